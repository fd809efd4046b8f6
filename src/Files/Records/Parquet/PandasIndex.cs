using System.Text.Json;

namespace Ogive.Files.Records.Parquet;

/// <summary>The row labels of a data frame, which pandas stores after its columns or as a mere range.</summary>
/// <param name="Columns">The stored columns that are labels.</param>
/// <param name="Range">The name, start and step of labels that have a name and are not stored.</param>
internal sealed record PandasIndex(HashSet<string> Columns, (string Name, long Start, long Step)? Range)
{
    public static PandasIndex Of(string? metadata)
    {
        using var document = JsonDocument.Parse(metadata ?? "{}");
        List<JsonElement> levels = document.RootElement.TryGetProperty("index_columns", out var listed)
            ? [.. listed.EnumerateArray()]
            : [];
        var stored = levels.Where(level => level.ValueKind == JsonValueKind.String).Select(level => level.GetString()!);
        return levels is [{ ValueKind: JsonValueKind.Object } range]
            && range.GetProperty("name") is { ValueKind: JsonValueKind.String } name
            ? new([], (name.GetString()!, range.GetProperty("start").GetInt64(), range.GetProperty("step").GetInt64()))
            : new([.. stored], null);
    }

    /// <summary>The header that pandas gives a column in CSV, where labels without a name have none.</summary>
    public static string HeaderOf(string column) =>
        column.StartsWith("__index_level_", StringComparison.Ordinal) ? "" : column;
}
