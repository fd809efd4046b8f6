using System.Text.Json;
using System.Text.Json.Serialization;
using Google.Protobuf;
using Google.Protobuf.WellKnownTypes;

namespace Ogive.Cli.Terminal;

/// <summary>
/// Writes the API's messages as the tool's JSON. Unlike protobuf's own mapping, every field is present,
/// 64-bit integers are numbers, choices are spelled as on the command line, and durations are seconds.
/// Only a product with no ratings lacks some: as in the API, it has no stars.
/// </summary>
internal sealed class MessageJsonConverter : JsonConverter<IMessage>
{
    public override bool CanConvert(System.Type typeToConvert) => typeof(IMessage).IsAssignableFrom(typeToConvert);

    public override IMessage Read(ref Utf8JsonReader reader, System.Type typeToConvert, JsonSerializerOptions options) =>
        throw new NotSupportedException("The tool only writes messages as JSON.");

    public override void Write(Utf8JsonWriter writer, IMessage value, JsonSerializerOptions options)
    {
        switch (value)
        {
            case Timestamp time:
                writer.WriteStringValue(time.ToDateTime());
                return;
            case Duration duration:
                writer.WriteNumberValue(duration.ToTimeSpan().TotalSeconds);
                return;
        }

        writer.WriteStartObject();
        foreach (var field in value.Descriptor.Fields.InFieldNumberOrder())
        {
            if (value is V1.Product { Count: 0 } && field.JsonName is "stars" or "starsInterval" or "starProbabilities")
            {
                continue;
            }

            writer.WritePropertyName(field.JsonName);
            JsonSerializer.Serialize(writer, field.HasPresence && !field.Accessor.HasValue(value) ? null : field.Accessor.GetValue(value), options);
        }

        writer.WriteEndObject();
    }
}
