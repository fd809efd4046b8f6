using System.Text.Json;
using System.Text.Json.Serialization;
using Google.Protobuf;

namespace Ogive.Grains.State;

/// <summary>The stored form of grain state: JSON with enums by name, and any protobuf message in protobuf's own JSON.</summary>
public static class StateJson
{
    private static readonly JsonSerializerOptions Format = new(JsonSerializerDefaults.General)
    {
        PropertyNamingPolicy = JsonNamingPolicy.CamelCase,
        IncludeFields = true,
        Converters = { new JsonStringEnumConverter(), new MessageConverters() },
    };

    // A later version's field must not make a row unreadable while a cluster is being upgraded.
    private static readonly JsonParser MessageParser = new(JsonParser.Settings.Default.WithIgnoreUnknownFields(true));

    public static byte[] Write<T>(T state) => JsonSerializer.SerializeToUtf8Bytes(state, Format);

    public static T Read<T>(ReadOnlySpan<byte> json) => JsonSerializer.Deserialize<T>(json, Format)!;

    private sealed class MessageConverters : JsonConverterFactory
    {
        public override bool CanConvert(Type typeToConvert) => typeToConvert.IsClass && typeToConvert.IsAssignableTo(typeof(IMessage));

        public override JsonConverter CreateConverter(Type typeToConvert, JsonSerializerOptions options) =>
            (JsonConverter)Activator.CreateInstance(typeof(MessageConverter<>).MakeGenericType(typeToConvert))!;
    }

    private sealed class MessageConverter<T> : JsonConverter<T>
        where T : IMessage, new()
    {
        public override T Read(ref Utf8JsonReader reader, Type typeToConvert, JsonSerializerOptions options) =>
            MessageParser.Parse<T>(JsonElement.ParseValue(ref reader).GetRawText());

        public override void Write(Utf8JsonWriter writer, T value, JsonSerializerOptions options) =>
            writer.WriteRawValue(JsonFormatter.Default.Format(value));
    }
}
