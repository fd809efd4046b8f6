using System.Buffers.Text;
using System.Text.Json;

namespace Ogive.Contracts;

/// <summary>Pages by key: a token holds the last key of its page, so a page costs the same however deep it lies.</summary>
public static class Paging
{
    public const int DefaultSize = 50;
    public const int MaxSize = 1_000;
    private const int MaxTokenLength = 4_096;
    private static readonly JsonSerializerOptions Strict = new() { RespectNullableAnnotations = true, RespectRequiredConstructorParameters = true };

    /// <summary>The size to use: the default for zero, and the limit for anything above it.</summary>
    public static int Size(int requested, int limit = MaxSize, int byDefault = DefaultSize, string field = "page_size") => requested switch
    {
        < 0 => throw ServiceException.Invalid(field, $"{requested} is negative. Give 1 to {limit:N0}, or leave it out."),
        0 => Math.Min(byDefault, limit),
        _ => Math.Min(requested, limit),
    };

    /// <summary>The key after which a page starts, or <paramref name="first"/> for an empty token.</summary>
    public static TKey After<TKey>(string token, TKey first, string field = "page_token")
    {
        try
        {
            if (token.Length == 0)
            {
                return first;
            }

            if (token.Length <= MaxTokenLength && JsonSerializer.Deserialize<TKey>(Base64Url.DecodeFromChars(token), Strict) is { } key
                && !$"{key}".Contains('\0'))
            {
                return key;
            }
        }
        catch (Exception unreadable) when (unreadable is FormatException or JsonException)
        {
            // Refused below, like any other token that is not ours.
        }

        throw ServiceException.Invalid(
            field, $"This is not a token from the same list. Pass next_{field} unchanged, or start again without one.");
    }

    /// <summary>Trims rows fetched with a limit of <paramref name="size"/> + 1 to one page, and returns the next page's token, or "".</summary>
    public static string Trim<TRow, TKey>(List<TRow> rows, int size, Func<TRow, TKey> keyOf)
    {
        if (rows.Count <= size)
        {
            return "";
        }

        rows.RemoveRange(size, rows.Count - size);
        return TokenOf(keyOf(rows[^1]));
    }

    public static string TokenOf<TKey>(TKey key) => Base64Url.EncodeToString(JsonSerializer.SerializeToUtf8Bytes(key));
}
