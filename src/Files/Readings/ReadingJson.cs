using System.Text.Encodings.Web;
using System.Text.Json;
using System.Text.Json.Nodes;
using System.Text.Json.Serialization;
using Ogive.Estimation;
using Ogive.Files.Codings;
using Ogive.Files.Sources;
using Ogive.Files.Tables;

namespace Ogive.Files.Readings;

/// <summary>A reading as a small file that people edit: JSON with one column or coding to a line.</summary>
public static class ReadingJson
{
    private const int MaxCharacters = 16 << 20;

    private static readonly string[] Roles =
    [
        ColumnReading.Values, ColumnReading.None, ColumnReading.Consulted, .. ColumnRole.All.Select(role => role.Name),
    ];

    // A mistyped field is refused, since passing over it would undo the user's edit.
    internal static JsonSerializerOptions Format { get; } = new()
    {
        PropertyNamingPolicy = JsonNamingPolicy.CamelCase,
        PropertyNameCaseInsensitive = true,
        DefaultIgnoreCondition = JsonIgnoreCondition.WhenWritingNull,
        UnmappedMemberHandling = JsonUnmappedMemberHandling.Disallow,
        RespectNullableAnnotations = true,
        RespectRequiredConstructorParameters = true,
        AllowDuplicateProperties = false,
        AllowTrailingCommas = true,
        ReadCommentHandling = JsonCommentHandling.Skip,
        Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping,
        Converters = { new JsonStringEnumConverter(JsonNamingPolicy.KebabCaseLower, allowIntegerValues: false) },
    };

    public static JsonObject ToJson(Reading reading)
    {
        var json = JsonSerializer.SerializeToNode(reading, Format)!.AsObject();
        foreach (var unset in json.Where(field => field.Value?.GetValueKind() == JsonValueKind.False).ToList())
        {
            json.Remove(unset.Key);
        }

        return json;
    }

    public static void Write(TextWriter output, Reading reading)
    {
        var fields = ToJson(reading).Select(field => $"  {Named(field.Key, Spread(field.Value!))}");
        output.Write($"{{\n{string.Join(",\n", fields)}\n}}\n");
    }

    /// <exception cref="InvalidInputException">It is no reading.</exception>
    public static Reading Read(InputFile file)
    {
        using var reader = file.OpenText(TextEncoding.Detect(file));
        var text = new StringWriter();
        var block = new char[1 << 14];
        for (int read; (read = reader.ReadBlock(block)) > 0;)
        {
            text.Write(block, 0, read);
            if (text.GetStringBuilder().Length > MaxCharacters)
            {
                throw file.Fault(
                    $"it is larger than the limit of {MaxCharacters >> 20} MB for a reading. Check the path.");
            }
        }

        return Parse(text.ToString(), file.Name);
    }

    /// <param name="json">The reading.</param>
    /// <param name="name">What messages call it.</param>
    /// <exception cref="InvalidInputException">It is no reading.</exception>
    public static Reading Parse(string json, string name)
    {
        try
        {
            return Checked(JsonSerializer.Deserialize<Reading>(json, Format) ?? throw new JsonException());
        }
        catch (JsonException fault)
        {
            var place = fault.Path is ['$', '.', .. var path] ? $" at {Wording.Quote(path)}" : "";
            var line = (fault.LineNumber ?? 0) + 1;
            throw new InvalidInputException(
                $"{name}, line {line}: the reading has an unknown, missing or malformed field{place}. "
                + "Correct it, or save it again with `ogive inspect FILE --save-reading`.",
                fault);
        }
        catch (InvalidInputException fault)
        {
            throw new InvalidInputException($"{name}: {fault.Message}", fault);
        }
    }

    private static string Named(string name, string value) => $"{JsonSerializer.Serialize(name, Format)}: {value}";

    private static string Spread(JsonNode value) => value switch
    {
        JsonArray { Count: > 0 } list when list[0] is JsonObject =>
            $"[\n{string.Join(",\n", list.Select(entry => $"    {Compact(entry)}"))}\n  ]",
        JsonObject map =>
            $"{{\n{string.Join(",\n", map.Select(entry => $"    {Named(entry.Key, Compact(entry.Value))}"))}\n  }}",
        _ => Compact(value),
    };

    private static string Compact(JsonNode? value) => value switch
    {
        JsonArray list => $"[{string.Join(", ", list.Select(Compact))}]",
        JsonObject map => $"{{{string.Join(", ", map.Select(entry => Named(entry.Key, Compact(entry.Value))))}}}",
        _ => JsonSerializer.Serialize(value, Format),
    };

    private static Reading Checked(Reading reading)
    {
        if (reading.Format != Reading.LatestFormat)
        {
            throw new InvalidInputException(
                $"it is a reading of format {reading.Format}. Use the release that saved it.");
        }

        if (reading.Columns.Contains(null) || reading.Missing?.Contains(null) == true)
        {
            throw new InvalidInputException("one of its lists has a null in it. Remove that.");
        }

        if (reading.Columns.FirstOrDefault(column => !Roles.Contains(column.Role)) is { } odd)
        {
            throw new InvalidInputException(
                $"the column {Wording.Quote(odd.Name)} has the role {Wording.Quote(odd.Role)}. "
                + $"Use one of {string.Join(", ", Roles)}.");
        }

        var single = reading.Columns.Where(column => ColumnRole.All.Any(role => role.Name == column.Role));
        if (single.GroupBy(column => column.Role).FirstOrDefault(same => same.Count() > 1) is { } rivals)
        {
            throw new InvalidInputException(
                $"{Wording.List([.. rivals.Select(column => column.Name)])} all have the role {rivals.Key}. Keep one.");
        }

        foreach (var (item, coding) in reading.Codings ?? new Dictionary<string, Coding>())
        {
            CodingJson.Check(coding, item);
        }

        return reading;
    }
}
