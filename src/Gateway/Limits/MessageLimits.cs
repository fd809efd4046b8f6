using System.Buffers;
using System.Text.Json;
using Google.Protobuf;
using Google.Protobuf.Reflection;
using Ogive.Contracts;

namespace Ogive.Gateway.Limits;

/// <summary>
/// The size of a request. Two bytes can stand for an object of a hundred, so a request's values are counted before any is built.
/// </summary>
internal static class MessageLimits
{
    public const int MaxBytes = 4 << 20;

    /// <summary>Strings, lists and nested messages. The largest batch of events has about 50,000.</summary>
    public const int MaxValues = 200_000;

    private const int MaxDepth = 64;

    public static ServiceException TooLarge() =>
        new(ErrorCode.ResourceExhausted, $"The request is larger than {MaxBytes >> 20} MB. Send it in smaller batches.");

    public static ServiceException Malformed() =>
        new(ErrorCode.InvalidArgument, "The request is not a valid message of this method. Generate the client from this server's .proto files.");

    /// <summary>Every value takes two bytes at least, so a small request needs no count.</summary>
    public static void CheckProtobuf(in ReadOnlySequence<byte> message, MessageDescriptor type)
    {
        if (message.Length > 2 * MaxValues)
        {
            var reader = new SequenceReader<byte>(message);
            var values = 0;
            Count(ref reader, message.Length, type, 0, ref values);
        }
    }

    /// <inheritdoc cref="CheckProtobuf"/>
    public static void CheckJson(in ReadOnlySequence<byte> message)
    {
        if (message.Length <= 2 * MaxValues)
        {
            return;
        }

        var json = new SequenceReader<byte>(message);
        json.IsNext("\uFEFF"u8, advancePast: true);
        var reader = new Utf8JsonReader(json.UnreadSequence);
        var values = 0;
        try
        {
            while (reader.Read())
            {
                if (reader.TokenType is JsonTokenType.StartObject or JsonTokenType.StartArray or JsonTokenType.String && ++values > MaxValues)
                {
                    throw TooManyValues();
                }
            }
        }
        catch (JsonException malformed)
        {
            throw new ServiceException(ErrorCode.InvalidArgument, $"The request is not valid JSON: {malformed.Message}");
        }
    }

    private static void Count(ref SequenceReader<byte> reader, long end, MessageDescriptor type, int depth, ref int values)
    {
        while (reader.Consumed < end)
        {
            var tag = (uint)ReadVarint(ref reader);
            var wireType = WireFormat.GetTagWireType(tag);
            var length = wireType switch
            {
                WireFormat.WireType.Varint or WireFormat.WireType.LengthDelimited => ReadVarint(ref reader),
                WireFormat.WireType.Fixed32 => 4UL,
                WireFormat.WireType.Fixed64 => 8UL,
                _ => throw Malformed(),
            };
            if (wireType == WireFormat.WireType.Varint)
            {
                continue;
            }

            if (length > (ulong)Math.Max(end - reader.Consumed, 0) || depth > MaxDepth)
            {
                throw Malformed();
            }

            if (wireType == WireFormat.WireType.LengthDelimited && ++values > MaxValues)
            {
                throw TooManyValues();
            }

            if (wireType == WireFormat.WireType.LengthDelimited
                && type.FindFieldByNumber(WireFormat.GetTagFieldNumber(tag)) is { FieldType: FieldType.Message } field)
            {
                Count(ref reader, reader.Consumed + (long)length, field.MessageType, depth + 1, ref values);
            }
            else
            {
                reader.Advance((long)length);
            }
        }
    }

    private static ulong ReadVarint(ref SequenceReader<byte> reader)
    {
        var value = 0UL;
        for (var shift = 0; shift < 64 && reader.TryRead(out var next); shift += 7)
        {
            value |= (ulong)(next & 0x7F) << shift;
            if (next < 0x80)
            {
                return value;
            }
        }

        throw Malformed();
    }

    private static ServiceException TooManyValues() =>
        new(ErrorCode.InvalidArgument, $"The request holds more than {MaxValues:N0} values. Send it in smaller batches.");
}
