using System.Text;
using System.Text.RegularExpressions;
using Ogive.Files.Records.FixedWidth;
using Ogive.Files.Records.Json;
using Ogive.Files.Records.Parquet;
using Ogive.Files.Records.Spss;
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
    public static Func<RecordReader> Of(InputFile file) =>
        file.HasItemsInRows ? TransposedTable.Read(file, Detect(file)).Open : Detect(file);

    private static Func<RecordReader> Detect(InputFile file)
    {
        if (file.Bytes.Container != Container.Text && (file.Options.FixedWidth ?? file.Options.RowsKey) is not null)
        {
            var flag = file.Options.FixedWidth is null ? "--rows-key" : FixedWidthLayout.Flag;
            throw file.Fault($"{flag} is for text, and this file has columns of its own. Leave the flag out.");
        }

        return file.Bytes.Container switch
        {
            Container.Workbook => WorkbookRecords.Of(file),
            Container.Parquet => ParquetRecords.Of(file),
            Container.Spss => SpssRecords.Of(file),
            _ => DetectText(file),
        };
    }

    private static Func<RecordReader> DetectText(InputFile file)
    {
        var encoding = TextEncoding.Detect(file);
        using var text = file.OpenText(encoding);
        var buffer = new char[HeadCharacters];
        var head = new string(buffer, 0, text.ReadBlock(buffer));
        if (file.Options.Delimiter is null && file.Options.FixedWidth is null
            && JsonFormat.Detect(file, encoding, head) is { } json)
        {
            return json;
        }

        if (file.Options.RowsKey is not null)
        {
            throw file.Fault("--rows-key is for a JSON object, and this file is not read as one. Leave the flag out.");
        }

        if (FixedWidthOf(file, encoding, head) is { } layout)
        {
            return () => new FixedWidthRecords(file, file.OpenText(encoding), layout);
        }

        return (file.Options.Delimiter ?? DelimiterOf(head)) switch
        {
            ("::" or " ") and var mark => () => new SplitRecords(file, file.OpenText(encoding), mark),
            [var mark] when mark is not ('"' or '\r' or '\n') && char.IsAscii(mark) && !char.IsLetterOrDigit(mark) =>
                () => new DelimitedRecords(file, file.OpenText(encoding), mark),
            var other => throw file.Fault(
                $"{Wording.Quote(other)} cannot part cells. Give --delimiter one punctuation mark, tab, space or ::."),
        };
    }

    private static FixedWidthLayout? FixedWidthOf(InputFile file, Encoding encoding, string head)
    {
        if (file.Options.FixedWidth is { } places)
        {
            return FixedWidthLayout.Parse(file, places);
        }

        if (file.Options.Delimiter is not null)
        {
            return null;
        }

        if (WinstepsControl.Starts(head))
        {
            return WinstepsControl.Read(file, file.OpenText(encoding));
        }

        // Only a command's main file can hold responses.
        if (!file.Options.ColumnsAreHints && FixedWidthGuess.Advice(head, head.Length < HeadCharacters) is { } advice)
        {
            throw file.Fault(advice);
        }

        return null;
    }

    // The mark that gives the most lines the same number of cells.
    private static string DelimiterOf(string head)
    {
        if (SeparatorLine().Match(head) is { Success: true } declared)
        {
            return declared.Groups[1].Value;
        }

        var lines = QuotedCell().Replace(head, "q").Split(['\r', '\n'])
            .Where(line => !string.IsNullOrWhiteSpace(line)).Take(HeadLines).ToList();
        int Agreement(string mark) => lines
            .Select(line => mark == " "
                ? line.Split(' ', StringSplitOptions.RemoveEmptyEntries).Length - 1
                : line.AsSpan().Count(mark))
            .Where(marks => marks > 0).CountBy(marks => marks).Select(alike => alike.Value).DefaultIfEmpty().Max();

        // A mark on every line is the delimiter even where rows are ragged, unless the other is on every line too.
        int Score(string mark) =>
            Agreement(mark) + (2 * lines.Count(line => line.Contains(mark, StringComparison.Ordinal)));

        var best = Delimiters.MaxBy(Score)!;
        return Agreement(best) * 4 < lines.Count && Agreement(" ") * 4 > lines.Count * 3 ? " "
            : Agreement(best) > 0 ? best : ",";
    }

    [GeneratedRegex("""\A"?sep=([^\w"\r\n])"?[\r\n]""", RegexOptions.IgnoreCase)]
    private static partial Regex SeparatorLine();

    [GeneratedRegex("""(?<=^|[\r\t,;|: ])"(?>[^"]+|"")*"(?=$|[\r\t,;|: ])""", RegexOptions.Multiline)]
    private static partial Regex QuotedCell();
}
