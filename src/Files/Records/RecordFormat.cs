using System.Text;
using System.Text.RegularExpressions;
using Ogive.Files.Sources;

namespace Ogive.Files.Records;

/// <summary>Tells a file's form from its content.</summary>
internal static partial class RecordFormat
{
    private const int HeadCharacters = 1 << 17;
    private const int HeadLines = 100;

    // Rarer marks first: where two split every line alike, the comma is the one that is also found inside cells.
    private static readonly string[] Delimiters = ["\t", "::", ";", "|", ","];

    /// <summary>Returns what starts a pass over the file.</summary>
    public static Func<RecordReader> Detect(InputFile file)
    {
        if (file.Bytes.IsWorkbook)
        {
            return () => new WorkbookRecords(file);
        }

        var encoding = TextEncoding.Detect(file);
        using var text = file.OpenText(encoding);
        var buffer = new char[HeadCharacters];
        var head = new string(buffer, 0, text.ReadBlock(buffer));
        if (file.Options.Delimiter is null && JsonLinesIn(file, encoding, head) is { } open)
        {
            var keys = JsonLinesRecords.KeysOf(file, open());
            return () => new JsonLinesRecords(file, open(), keys);
        }

        return (file.Options.Delimiter ?? DelimiterOf(head)) switch
        {
            ("::" or " ") and var mark => () => new SplitRecords(file, file.OpenText(encoding), mark),
            [var mark] when mark is not ('"' or '\r' or '\n') && char.IsAscii(mark) && !char.IsLetterOrDigit(mark) =>
                () => new DelimitedRecords(file, file.OpenText(encoding), mark),
            var other => throw file.Fault($"{Wording.Quote(other)} cannot part cells. Give --delimiter one punctuation mark, tab, space or ::."),
        };
    }

    private static Func<TextReader>? JsonLinesIn(InputFile file, Encoding encoding, string head)
    {
        if (JsonLine().IsMatch(head))
        {
            return () => file.OpenText(encoding);
        }

        if (JsonArray().IsMatch(head))
        {
            file.Warn("read as a JSON array, whose elements count as its lines.");
            return () => new JsonArrayLines(file, file.OpenText(encoding));
        }

        return JsonObject().IsMatch(head)
            ? throw file.Fault("this is one JSON object, not a table. Save its rows as an array, or each on a line of its own.")
            : null;
    }

    // The mark that gives the most lines the same number of cells.
    private static string DelimiterOf(string head)
    {
        if (SeparatorLine().Match(head) is { Success: true } declared)
        {
            return declared.Groups[1].Value;
        }

        var lines = QuotedCell().Replace(head, "q").Split(['\r', '\n']).Where(line => !string.IsNullOrWhiteSpace(line)).Take(HeadLines).ToList();
        int Agreement(string mark) => lines
            .Select(line => mark == " " ? line.Split(' ', StringSplitOptions.RemoveEmptyEntries).Length - 1 : line.AsSpan().Count(mark))
            .Where(marks => marks > 0).CountBy(marks => marks).Select(alike => alike.Value).DefaultIfEmpty().Max();

        // A mark on every line is the delimiter even where rows are ragged, unless the other is on every line too.
        int Score(string mark) => Agreement(mark) + (2 * lines.Count(line => line.Contains(mark, StringComparison.Ordinal)));

        var best = Delimiters.MaxBy(Score)!;
        return Agreement(best) * 4 < lines.Count && Agreement(" ") * 4 > lines.Count * 3 ? " " : Agreement(best) > 0 ? best : ",";
    }

    [GeneratedRegex("""\A\s*(?>(?:#|//|```).*\s+)*(?:\{[ \t]*"[^\r\n]*|\[[ \t]*["\d-][^\r\n]*\][ \t]*(?:[\r\n]|\z))""")]
    private static partial Regex JsonLine();

    [GeneratedRegex(@"\A\s*\[\s*[\[{]")]
    private static partial Regex JsonArray();

    [GeneratedRegex(@"\A\s*\{\s*""")]
    private static partial Regex JsonObject();

    [GeneratedRegex("""\A"?sep=([^\w"\r\n])"?[\r\n]""", RegexOptions.IgnoreCase)]
    private static partial Regex SeparatorLine();

    [GeneratedRegex("""(?<=^|[\r\t,;|: ])"(?>[^"]+|"")*"(?=$|[\r\t,;|: ])""", RegexOptions.Multiline)]
    private static partial Regex QuotedCell();
}
