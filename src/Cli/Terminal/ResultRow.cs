using System.Text.Json;

namespace Ogive.Cli.Terminal;

/// <summary>The result of a command that has no table, as one row of CSV.</summary>
internal static class ResultRow
{
    /// <summary>The headers and the row. Lists of objects have no place in it.</summary>
    public static object?[][] Of(JsonElement result)
    {
        var fields = Flatten("", result).ToList();
        return [[.. fields.Select(field => field.Name)], [.. fields.Select(field => field.Value)]];
    }

    private static IEnumerable<(string Name, object? Value)> Flatten(string name, JsonElement value) =>
        value.ValueKind switch
        {
            JsonValueKind.Object =>
                value.EnumerateObject().SelectMany(field => Flatten(Joined(name, field.Name), field.Value)),
            JsonValueKind.Array when value.EnumerateArray().Any(item => item.ValueKind == JsonValueKind.Object) => [],
            JsonValueKind.Array => [(name, string.Join('|', value.EnumerateArray()))],
            JsonValueKind.Number => [(name, value.TryGetInt64(out var whole) ? whole : (object)value.GetDouble())],
            JsonValueKind.True or JsonValueKind.False => [(name, value.GetBoolean())],
            _ => [(name, value.GetString())],
        };

    private static string Joined(string outer, string inner) =>
        $"{outer}_{JsonNamingPolicy.SnakeCaseLower.ConvertName(inner)}".TrimStart('_');
}
