using System.Text;
using System.Text.RegularExpressions;
using Ogive.Files.Sources;

namespace Ogive.Files.Records.Json;

/// <summary>Tells JSON Lines, one array and an object that wraps its rows apart.</summary>
internal static partial class JsonFormat
{
    /// <summary>Returns what starts a pass over the file, or null if it is not JSON.</summary>
    public static Func<RecordReader>? Detect(InputFile file, Encoding encoding, string head)
    {
        var mayBeLines = JsonLine().IsMatch(head);
        if (JsonObject().IsMatch(head) && WrappedRows.Find(file, encoding, head, mayBeLines) is { } rows)
        {
            TextReader Open() => new JsonArrayLines(file, rows.Open(file, encoding));
            return rows.Header is [] ? JsonLinesRecords.Of(file, Open, flatten: true)
                : () => new JsonLinesRecords(file, Open(), new(rows.Header.Select(KeyValuePair.Create)), parents: null);
        }

        if (file.Options.RowsKey is not null)
        {
            return null;
        }

        if (mayBeLines)
        {
            return JsonLinesRecords.Of(file, () => file.OpenText(encoding), flatten: false);
        }

        if (JsonArray().IsMatch(head))
        {
            file.Warn("read as a JSON array, whose elements count as its lines.");
            return JsonLinesRecords.Of(file, () => new JsonArrayLines(file, file.OpenText(encoding)), flatten: false);
        }

        return null;
    }

    [GeneratedRegex("""\A\s*(?>(?:#|//|```).*\s+)*(?:\{[ \t]*"[^\r\n]*|\[[ \t]*["\d-][^\r\n]*\][ \t]*(?:[\r\n]|\z))""")]
    private static partial Regex JsonLine();

    [GeneratedRegex(@"\A\s*\[\s*[\[{]")]
    private static partial Regex JsonArray();

    [GeneratedRegex(@"\A\s*\{\s*""")]
    private static partial Regex JsonObject();
}
