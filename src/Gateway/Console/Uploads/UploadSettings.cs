using System.Text.Json;
using Microsoft.AspNetCore.Http;
using Ogive.Contracts;

namespace Ogive.Gateway.Console.Uploads;

/// <summary>
/// An upload's named values. They stand in its query or, where they may be too long for that, in a JSON object that
/// takes up the first <c>settings-bytes</c> of its body.
/// </summary>
internal sealed class UploadSettings(IQueryCollection query, Dictionary<string, JsonElement> body)
{
    public const int MaxBytes = 8 << 20;

    private const string LengthName = "settings-bytes";

    /// <summary>Leaves the body at the start of the file.</summary>
    public static async Task<UploadSettings> ReadAsync(HttpRequest request)
    {
        var inQuery = new UploadSettings(request.Query, []);
        if (inQuery.Number<int>(LengthName) is not { } length)
        {
            return inQuery;
        }

        var json = length is > 0 and <= MaxBytes ? new byte[length] : throw ServiceException.Invalid(
            LengthName, $"The settings must take from 1 byte to {MaxBytes >> 20} MB. Import with the ogive tool.");
        try
        {
            await request.Body.ReadExactlyAsync(json, request.HttpContext.RequestAborted);
            return new(request.Query, JsonSerializer.Deserialize<Dictionary<string, JsonElement>>(json) ?? []);
        }
        catch (Exception fault) when (fault is JsonException or EndOfStreamException)
        {
            throw ServiceException.Invalid(LengthName, "The body does not start with a JSON object of that length.");
        }
    }

    public string? Text(string name)
    {
        var text = body.GetValueOrDefault(name).ValueKind switch
        {
            JsonValueKind.Undefined or JsonValueKind.Null => query[name] is [var value] ? value : null,
            JsonValueKind.Number or JsonValueKind.True or JsonValueKind.False => body[name].GetRawText(),
            _ => As<string>(name),
        };
        return text is "" ? null : text;
    }

    public bool Switch(string name) => Text(name) == "true";

    /// <summary>An array, whose entries may hold commas, or one text with commas between them.</summary>
    public string[] List(string name) => IsArray(name)
        ? Each(name)
        : Text(name)?.Split(',', StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries) ?? [];

    /// <summary>The values of a setting that may be repeated.</summary>
    public string[] Each(string name)
    {
        IEnumerable<string?> values = IsArray(name) ? As<string?[]>(name)
            : body.ContainsKey(name) ? [Text(name)]
            : query[name].ToArray();
        return [.. values.OfType<string>().Where(value => value != "")];
    }

    public Dictionary<string, string> Map(string name) =>
        (body.ContainsKey(name) ? As<Dictionary<string, string?>>(name) : [])
        .Where(entry => !string.IsNullOrWhiteSpace(entry.Value))
        .ToDictionary(entry => entry.Key, entry => entry.Value!.Trim());

    /// <summary>A small file, in base64.</summary>
    public byte[]? Bytes(string name) => body.ContainsKey(name) ? As<byte[]>(name) : null;

    public T? Number<T>(string name)
        where T : struct, IParsable<T> =>
        Text(name) is not { } text ? null
        : T.TryParse(text, System.Globalization.CultureInfo.InvariantCulture, out var number) ? number
        : throw Unknown(name);

    public T? Choice<T>(string name)
        where T : struct, Enum =>
        Text(name)?.Replace("-", "", StringComparison.Ordinal) is not { } text ? null
        : Enum.TryParse<T>(text, ignoreCase: true, out var choice) && Enum.IsDefined(choice) ? choice
        : throw Unknown(name);

    private bool IsArray(string name) => body.GetValueOrDefault(name).ValueKind == JsonValueKind.Array;

    private T As<T>(string name)
    {
        try
        {
            return body[name].Deserialize<T>() ?? throw new JsonException();
        }
        catch (JsonException)
        {
            throw ServiceException.Invalid(name, $"The {name} is not of the right JSON type. Choose it again.");
        }
    }

    private ServiceException Unknown(string name) =>
        ServiceException.Invalid(name, $"The {name} cannot be '{Text(name)}'. Choose it again.");
}
