using System.Text.Json;

namespace Ogive.Files.Records;

/// <summary>JSON Lines as a table: first a row of all the keys, then each object's values under them. An array is a row as it stands.</summary>
internal sealed class JsonLinesRecords(InputFile file, TextReader text, OrderedDictionary<string, int> keys) : LineRecords(file, text)
{
    private readonly List<string?> cells = [];
    private bool started;

    /// <summary>Finds the keys in a pass of their own, for one may first appear on the last line.</summary>
    public static OrderedDictionary<string, int> KeysOf(InputFile file, TextReader text)
    {
        var keys = new OrderedDictionary<string, int>(StringComparer.Ordinal);
        using var records = new JsonLinesRecords(file, text, keys);
        while (records.Read())
        {
        }

        return keys;
    }

    protected override bool Next()
    {
        cells.Clear();
        if (!started && keys.Count > 0)
        {
            cells.AddRange(keys.Keys);
        }
        else if (!NextLine(out var line))
        {
            return false;
        }
        else if (line.Trim().TrimStart('\uFEFF') is { IsEmpty: false } json)
        {
            Parse(json);
        }

        (started, Count) = (true, cells.Count);
        return true;
    }

    protected override ReadOnlySpan<char> Cell(int column) => cells[column];

    private static string? TextOf(JsonElement value) =>
        value.ValueKind is JsonValueKind.String or JsonValueKind.Null ? value.GetString() : value.GetRawText();

    private void Parse(ReadOnlyMemory<char> json)
    {
        try
        {
            using var document = JsonDocument.Parse(json);
            if (document.RootElement.ValueKind == JsonValueKind.Array)
            {
                cells.AddRange(document.RootElement.EnumerateArray().Select(TextOf));
                return;
            }

            foreach (var property in document.RootElement.EnumerateObject())
            {
                Set(property.Name, TextOf(property.Value));
            }
        }
        catch (Exception failure) when (failure is JsonException or InvalidOperationException or ArgumentException)
        {
            cells.Clear();
            cells.Add(json.ToString());
            Fault = "the line is not a JSON object. Correct it, or put each object on one line.";
        }
    }

    private void Set(string key, string? value)
    {
        if (!keys.TryGetValue(key, out var column))
        {
            RequireWidth(keys.Count + 1);
            keys.Add(key, column = keys.Count);
        }

        while (cells.Count <= column)
        {
            cells.Add(null);
        }

        Fault ??= cells[column] is null ? null : $"the key {Wording.Quote(key)} is there twice. Remove one.";
        cells[column] = value;
    }
}
