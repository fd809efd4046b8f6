using System.Buffers;
using System.Globalization;
using Ogive.Files.Records;

namespace Ogive.Files;

/// <summary>Writes RFC 4180 CSV in which no text can be taken for a formula. Disposal flushes the writer and leaves it open.</summary>
public sealed class CsvWriter(TextWriter output) : IDisposable
{
    // Any of these could pass for the delimiter, here or in a spreadsheet set to another language.
    private static readonly SearchValues<char> NeedQuotes = SearchValues.Create(",;|:\t\"\r\n");

    /// <summary>Writes a row. Numbers keep their full precision; null and a number that is not finite are an empty cell.</summary>
    public void WriteRow(params ReadOnlySpan<object?> cells)
    {
        for (var column = 0; column < cells.Length; column++)
        {
            if (column > 0)
            {
                output.Write(',');
            }

            output.Write(cells[column] switch
            {
                null => "",
                double number when !double.IsFinite(number) => "",
                double or float or int or long or decimal => Convert.ToString(cells[column], CultureInfo.InvariantCulture),
                bool flag => flag ? "TRUE" : "FALSE",
                DateTimeOffset time => time.UtcDateTime.ToString("yyyy-MM-dd'T'HH:mm:ss.FFF'Z'", CultureInfo.InvariantCulture),
                var other => Quoted(FormulaGuard.Add(other.ToString() ?? "")),
            });
        }

        output.Write('\n');
    }

    public void Dispose() => output.Flush();

    private static string Quoted(string text) =>
        text.AsSpan().ContainsAny(NeedQuotes) ? $"\"{text.Replace("\"", "\"\"", StringComparison.Ordinal)}\"" : text;
}
