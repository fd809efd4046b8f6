using System.Globalization;
using System.IO.Compression;
using System.Text;
using System.Text.Json.Nodes;

namespace Ogive.Files.Tests;

/// <summary>One table, saved in each of the ways people save one. Cells are text, numbers or null, under a row of names.</summary>
internal static class Forms
{
    private static readonly Dictionary<string, Func<object[][], byte[]>> All = new()
    {
        ["clean"] = table => Utf8(Csv(table)),
        ["tabs"] = table => Utf8(Csv(table, "\t")),
        ["pipes"] = table => Utf8(Csv(table, "|")),
        ["semicolons and decimal commas"] = table => Utf8(Csv(table, ";", number => Plain(number).Replace('.', ','))),
        ["quoted decimal commas"] = table => Utf8(Csv(table, ",", number => $"\"{Plain(number).Replace('.', ',')}\"")),
        ["double colons"] = table => Utf8(Csv(table, "::", text: text => text)),
        ["spaces, as R's write.table"] = table => Utf8(Csv(table, " ", text: Quote, missing: "NA")),
        ["JSON Lines"] = table => Utf8(JsonLines(table, keepNulls: true)),
        ["JSON Lines without nulls"] = table => Utf8(JsonLines(table, keepNulls: false)),
        ["a JSON array"] = table => Utf8($"[{JsonLines(table, keepNulls: true).TrimEnd().Replace('\n', ',')}]"),
        ["a JSON array over many lines"] = table =>
            Utf8($"[\r\n{JsonLines(table, keepNulls: true).TrimEnd().Replace("\n", ",\r\n").Replace("{", "{\n")}\n]"),
        ["xlsx"] = table => Workbook.Of(("Sheet1", table)),
        ["xlsx under a title, after an empty sheet"] = table => Workbook.Of(("Notes", []), ("Data", [["Our survey"], [], .. table])),
        ["xlsx after a cover sheet"] = table => Workbook.Of(("Cover", [["Our survey"]]), ("Data", table)),
        ["gzip"] = table => Gzip(Utf8(Csv(table))),
        ["gzipped JSON Lines"] = table => Gzip(Utf8(JsonLines(table, keepNulls: true))),
        ["zip"] = table => Workbook.Zip(("data.csv", Csv(table)), ("__MACOSX/._data.csv", "fork")),
        ["UTF-8 with a mark"] = table => Marked(Encoding.UTF8, Csv(table)),
        ["UTF-16 with tabs"] = table => Marked(Encoding.Unicode, Csv(table, "\t").ReplaceLineEndings("\r\n")),
        ["UTF-16, big-endian"] = table => Marked(Encoding.BigEndianUnicode, Csv(table)),
        ["UTF-16 without a mark"] = table => Encoding.Unicode.GetBytes(Csv(table)),
        ["Windows-1252"] = table => CodePagesEncodingProvider.Instance.GetEncoding(1252).GetBytes(Csv(table)),
        ["CRLF"] = table => Utf8(Csv(table).ReplaceLineEndings("\r\n")),
        ["CR"] = table => Utf8(Csv(table).ReplaceLineEndings("\r")),
        ["mixed line ends"] = table => Utf8(string.Concat(Lines(table).Select((line, row) => line + new[] { "\r", "\r\n", "\n" }[row % 3]))),
        ["no last line end"] = table => Utf8(Csv(table).TrimEnd('\n')),
        ["everything quoted"] = table => Utf8(Csv(table, ",", number => Quote(Plain(number)), Quote, "\"\"")),
        ["spaces after commas"] = table => Utf8(Csv(table, ", ")),
        ["a delimiter after each row"] = table => Utf8(string.Concat(Lines(table).Select(line => $"{line},\n"))),
        ["a line that names the delimiter"] = table => Utf8($"sep=;\n{Csv(table, ";")}"),
        ["title rows"] = table => Utf8($"Results, spring 2024\nExported by,Ogive\nRows,{table.Length - 1}\n\n{Csv(table)}"),
        ["a title padded by a spreadsheet"] = table => Utf8($"Results{Commas(table)}\n{Commas(table)}\n{Csv(table)}{Commas(table)}\n"),
        ["empty rows"] = table => Utf8($"\n\n{string.Join("\n  \n", Lines(table))}\n\n"),
        ["two exports joined"] = table => [.. Marked(Encoding.UTF8, Csv(table[..2])), .. Marked(Encoding.UTF8, Csv([table[0], .. table[2..]]))],
        ["R's row names"] = table => Utf8(Csv(Numbered(table, "", row => $"{row}"), text: Quote, missing: "NA")),
        ["R's row names without a header cell"] = table => Utf8(Csv([table[0], .. Numbered(table, "", row => $"{row}")[1..]], "\t")),
        ["pandas' index"] = table => Utf8(Csv(Numbered(table, "", row => row - 1.0))),
        ["whole numbers with a point"] = table => Utf8(Csv(table, number: number => double.IsInteger(number) ? $"{number}.0" : Plain(number))),
        ["exponents"] = table => Utf8(Csv(table, number: number => number.ToString("E12", CultureInfo.InvariantCulture))),
        ["text kept from a spreadsheet by formulas"] = table => Utf8(Csv(table, text: text => text.Contains(',') ? Quote(text) : $"=\"{text}\"")),
        ["NaN"] = table => Utf8(Csv(table, missing: "NaN")),
        ["#N/A"] = table => Utf8(Csv(table, missing: "#N/A")),
        ["n/a"] = table => Utf8(Csv(table, missing: "n/a")),
        ["NULL"] = table => Utf8(Csv(table, missing: "NULL")),
        ["a point for a gap"] = table => Utf8(Csv(table, missing: ".")),
        ["a column of notes"] = table => Utf8(Csv([.. table.Select((row, index) => (object[])[.. row, index == 0 ? "remarks" : "seen; fine"])])),
    };

    public static TheoryData<string> Names => [.. All.Keys];

    public static InputFile Open(string form, object[][] table) => Saved.Bytes(Save(form, table));

    public static byte[] Save(string form, object[][] table) => All[form](table);

    public static byte[] Gzip(byte[] bytes)
    {
        var packed = new MemoryStream();
        using (var gzip = new GZipStream(packed, CompressionLevel.Optimal))
        {
            gzip.Write(bytes);
        }

        return packed.ToArray();
    }

    public static byte[] Utf8(string text) => Encoding.UTF8.GetBytes(text);

    private static byte[] Marked(Encoding encoding, string text) => [.. encoding.GetPreamble(), .. encoding.GetBytes(text)];

    private static string Plain(double number) => number.ToString(CultureInfo.InvariantCulture);

    private static string Quote(string text) => $"\"{text.Replace("\"", "\"\"")}\"";

    private static string Commas(object[][] table) => new(',', table[0].Length - 1);

    private static string[] Lines(object[][] table) => Csv(table).TrimEnd('\n').Split('\n');

    private static object[][] Numbered(object[][] table, string name, Func<int, object> number) =>
        [.. table.Select((row, index) => (object[])[index == 0 ? name : number(index), .. row])];

    private static string Csv(
        object[][] table, string delimiter = ",", Func<double, string> number = null, Func<string, string> text = null, string missing = "")
    {
        text ??= cell => cell.Contains(delimiter[0]) || cell.Contains('"') ? Quote(cell) : cell;
        return string.Concat(table.Select(row => string.Join(delimiter, row.Select(cell => cell switch
        {
            null => missing,
            string words => text(words),
            _ => (number ?? Plain)(Convert.ToDouble(cell, CultureInfo.InvariantCulture)),
        })) + "\n"));
    }

    private static string JsonLines(object[][] table, bool keepNulls) => string.Concat(table.Skip(1).Select(row =>
        new JsonObject(table[0].Zip(row).Where(cell => keepNulls || cell.Second is not null)
            .Select(cell => KeyValuePair.Create((string)cell.First, (JsonNode)JsonValue.Create(cell.Second)))).ToJsonString() + "\n"));
}
