using System.Text;
using System.Text.Json;

namespace Ogive.Files.Records.Json;

/// <summary>One streaming pass over a JSON object, which checks it and finds the arrays under its keys.</summary>
internal sealed class JsonSurvey
{
    private const int MaxArrays = 1000;
    private const int MaxKeys = 1000;
    private const int MaxKeyLength = 256;
    private const int MaxTokenBytes = 4 * FileLimits.MaxLineCharacters;

    private readonly string? wanted;
    private readonly List<string> path = [];
    private KeyedArray? array;
    private int arrayDepth;
    private long arrayStart;

    /// <param name="wanted">The only key to look for. With one, the pass goes on through any further objects.</param>
    public JsonSurvey(InputFile file, Encoding encoding, string? wanted)
    {
        this.wanted = wanted;
        using var bytes = BareNaN.AsNumber(OpenUtf8(file, encoding));
        try
        {
            Read(file, bytes);
        }
        catch (Exception failure) when (failure is JsonException or InvalidOperationException or FormatException)
        {
            FaultLine = ((failure as JsonException)?.LineNumber ?? 0) + 1;
        }
    }

    /// <summary>Those that hold objects or arrays, by key.</summary>
    public OrderedDictionary<string, KeyedArray> Arrays { get; } = [];

    /// <summary>The object's own keys that hold a text or a number.</summary>
    public HashSet<string> PlainKeys { get; } = [];

    /// <summary>The names under the object's own key <c>columns</c>, as pandas lists them above its rows.</summary>
    public List<string> ColumnNames { get; } = [];

    /// <summary>Whether the object's own key <c>index</c> holds labels for the rows that are not numbers.</summary>
    public bool HasRowLabels { get; private set; }

    public long? FaultLine { get; }

    /// <summary>Whether the first object was seen to its end.</summary>
    public bool IsClosed { get; private set; }

    /// <summary>Whether another value follows it.</summary>
    public bool IsFollowed { get; private set; }

    /// <summary>Whether rows were met, even in an array that was never closed.</summary>
    public bool HasRows => array?.Objects > 0 || Arrays.Count > 0;

    public static Stream OpenUtf8(InputFile file, Encoding encoding) => encoding is UTF8Encoding
        ? file.Bytes.Open()
        : Encoding.CreateTranscodingStream(file.Bytes.Open(), encoding, Encoding.UTF8);

    private static string KeyOf(ref Utf8JsonReader reader) => Wording.Shorten(reader.GetString(), MaxKeyLength);

    private void Read(InputFile file, Stream bytes)
    {
        var buffer = new byte[1 << 16];
        var state = new JsonReaderState(new() { AllowMultipleValues = true });
        long offset = 0;
        for (var kept = 0; ;)
        {
            var filled = kept + bytes.ReadAtLeast(buffer.AsSpan(kept), buffer.Length - kept, throwOnEndOfStream: false);
            var mark = offset == 0 && buffer.AsSpan().StartsWith(Encoding.UTF8.Preamble) ? 3 : 0;
            var reader = new Utf8JsonReader(buffer.AsSpan(mark..filled), filled < buffer.Length, state);
            while (reader.Read())
            {
                if ((IsFollowed = IsClosed) && wanted is null)
                {
                    return;
                }

                Take(ref reader, offset + mark + reader.TokenStartIndex);
            }

            if (filled < buffer.Length)
            {
                return;
            }

            var used = mark + (int)reader.BytesConsumed;
            (state, offset, kept) = (reader.CurrentState, offset + used, filled - used);
            buffer.AsSpan(used, kept).CopyTo(buffer);
            if (kept == buffer.Length)
            {
                Array.Resize(ref buffer, kept < MaxTokenBytes ? kept * 2 : throw file.Fault(
                    $"a text in it is longer than the limit of {FileLimits.MaxLineCharacters:N0} characters. "
                        + "Check for a missing closing quote."));
            }
        }
    }

    private void Take(ref Utf8JsonReader reader, long place)
    {
        var depth = reader.CurrentDepth;
        if (array is not null)
        {
            TakeInArray(ref reader, array, depth - arrayDepth, place);
            return;
        }

        switch (reader.TokenType)
        {
            case JsonTokenType.PropertyName:
                path.RemoveRange(depth - 1, path.Count - depth + 1);
                path.Add(KeyOf(ref reader));
                break;
            case JsonTokenType.StartArray:
                var key = string.Join('.', path.Take(depth));
                (array, arrayDepth, arrayStart) = (Arrays.GetValueOrDefault(key) ?? new(key), depth, place);
                break;
            case JsonTokenType.EndObject:
                IsClosed |= depth == 0;
                break;
            case JsonTokenType.String or JsonTokenType.Number when depth == 1 && PlainKeys.Count < MaxKeys:
                PlainKeys.Add(path[0]);
                break;
        }
    }

    private void TakeInArray(ref Utf8JsonReader reader, KeyedArray open, int depth, long place)
    {
        switch (reader.TokenType)
        {
            case JsonTokenType.EndArray when depth == 0:
                if (open.Rows > 0 && (wanted is null ? Arrays.Count < MaxArrays : open.Path == wanted))
                {
                    open.Places.Add((arrayStart, place + 1));
                    Arrays[open.Path] = open;
                }

                array = null;
                break;
            case JsonTokenType.StartObject when depth == 1:
                open.Objects++;
                break;
            case JsonTokenType.StartArray when depth == 1:
                open.Arrays++;
                break;
            case JsonTokenType.PropertyName when depth == 2 && open.Objects == 1 && open.Keys.Count < MaxKeys:
                open.Keys.Add(KeyOf(ref reader));
                break;
            case JsonTokenType.String or JsonTokenType.Number when depth == 1 && open.Path == "columns" && !IsClosed:
                if (ColumnNames.Count <= FileLimits.MaxColumns)
                {
                    var isText = reader.TokenType == JsonTokenType.String;
                    ColumnNames.Add(isText ? KeyOf(ref reader) : $"{reader.GetDouble()}");
                }

                break;
            case JsonTokenType.String when depth == 1 && open.Path == "index":
                HasRowLabels = true;
                break;
            case JsonTokenType.Number:
                open.HasNumbers = true;
                break;
        }
    }
}
