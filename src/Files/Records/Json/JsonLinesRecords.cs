using System.Text.Json;

namespace Ogive.Files.Records.Json;

/// <summary>
/// JSON Lines as a table: first a row of all the keys, then each object's values under them. An array is a row as it
/// stands.
/// </summary>
/// <param name="parents">
/// The keys that hold objects, if the keys within those are columns such as <c>user.id</c>.
/// </param>
internal sealed class JsonLinesRecords(
    InputFile file, TextReader text, OrderedDictionary<string, int> keys, HashSet<string>? parents)
    : LineRecords(file, text)
{
    private const int MaxNestedKeyLength = 1024;

    private readonly List<string?> cells = [];
    private bool started;

    /// <summary>Returns what starts a pass. A nested column that a flag names is reason enough to flatten.</summary>
    public static Func<RecordReader> Of(InputFile file, Func<TextReader> open, bool flatten)
    {
        HashSet<string>? parents = flatten ? [] : null;
        var keys = KeysOf(file, open(), parents);
        var named = file.Options.Columns.Values.Concat(file.Options.ValueColumns);
        var nested = named.Where(name => name.Contains('.') && !keys.ContainsKey(name));
        if (!flatten && nested.Any(name => keys.ContainsKey(name.Split('.')[0])))
        {
            return Of(file, open, flatten: true);
        }

        // A null in place of an object is no column, which shows only once the object has been met.
        if (parents?.Overlaps(keys.Keys) == true)
        {
            keys = KeysOf(file, open(), parents);
        }

        return () => new JsonLinesRecords(file, open(), keys, parents);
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

    // In a pass of their own, for a key may first appear on the last line.
    private static OrderedDictionary<string, int> KeysOf(InputFile file, TextReader text, HashSet<string>? parents)
    {
        var keys = new OrderedDictionary<string, int>(StringComparer.Ordinal);
        using var records = new JsonLinesRecords(file, text, keys, parents);
        while (records.Read())
        {
        }

        return keys;
    }

    private static string? TextOf(JsonElement value) =>
        value.ValueKind is JsonValueKind.String or JsonValueKind.Null ? value.GetString() : value.GetRawText();

    private void Parse(ReadOnlyMemory<char> json)
    {
        try
        {
            using var document = JsonDocument.Parse(BareNaN.AsNull(json));
            if (document.RootElement.ValueKind == JsonValueKind.Array)
            {
                cells.AddRange(document.RootElement.EnumerateArray().Select(TextOf));
                return;
            }

            SetAll(document.RootElement, prefix: "");
        }
        catch (Exception failure) when (failure is JsonException or InvalidOperationException or ArgumentException)
        {
            cells.Clear();
            cells.Add(json.ToString());
            Fault = "the line is not a JSON object. Correct it, or put each object on one line.";
        }
    }

    private void SetAll(JsonElement values, string prefix)
    {
        foreach (var property in values.EnumerateObject())
        {
            var (key, value) = (prefix + property.Name, property.Value);
            if (parents is not null && value.ValueKind == JsonValueKind.Object && key.Length <= MaxNestedKeyLength)
            {
                parents.Add(key);
                RequireWidth(parents.Count);
                SetAll(value, $"{key}.");
            }
            else if (value.ValueKind != JsonValueKind.Null || parents?.Contains(key) != true)
            {
                Set(key, TextOf(value));
            }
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
