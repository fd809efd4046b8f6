using System.Buffers;
using System.Collections.Concurrent;
using Google.Protobuf;
using Microsoft.Extensions.DependencyInjection;
using Orleans.Serialization;
using Orleans.Serialization.Buffers;
using Orleans.Serialization.Cloning;
using Orleans.Serialization.Codecs;
using Orleans.Serialization.Serializers;
using Orleans.Serialization.WireProtocol;

namespace Ogive.Contracts;

/// <summary>
/// Lets grain calls carry the API's own messages, in protobuf's encoding. Within one process a message is passed on
/// uncopied, so neither side may change one after sending or receiving it: clone it first.
/// </summary>
[Alias("ogive.Protobuf")]
public sealed class ProtobufCodec : IGeneralizedCodec, IGeneralizedCopier, ITypeFilter
{
    private static readonly ConcurrentDictionary<Type, MessageParser> Parsers = new();

    public bool IsSupportedType(Type type) => type == typeof(ProtobufCodec) || IsMessage(type);

    public bool? IsTypeAllowed(Type type) => IsMessage(type) || (type.IsEnum && type.Assembly == typeof(V1.Estimate).Assembly) ? true : null;

    public object? DeepCopy(object? input, CopyContext context) => input;

    public void WriteField<TBufferWriter>(ref Writer<TBufferWriter> writer, uint fieldIdDelta, Type? expectedType, object? value)
        where TBufferWriter : IBufferWriter<byte>
    {
        if (ReferenceCodec.TryWriteReferenceField(ref writer, fieldIdDelta, expectedType, value))
        {
            return;
        }

        writer.WriteFieldHeader(fieldIdDelta, expectedType, typeof(ProtobufCodec), WireType.TagDelimited);
        TypeSerializerCodec.WriteField(ref writer, 0, value!.GetType());
        ByteArrayCodec.WriteField(ref writer, 1, ((IMessage)value).ToByteArray());
        writer.WriteEndObject();
    }

    public object? ReadValue<TInput>(ref Reader<TInput> reader, Field field)
    {
        if (field.IsReference)
        {
            return ReferenceCodec.ReadReference(ref reader, field.FieldType);
        }

        var reference = ReferenceCodec.CreateRecordPlaceholder(reader.Session);
        var type = TypeSerializerCodec.ReadValue(ref reader, reader.ReadFieldHeader())!;
        var bytes = ByteArrayCodec.ReadValue(ref reader, reader.ReadFieldHeader());
        if (!reader.ReadFieldHeader().IsEndBaseOrEndObject)
        {
            throw new InvalidDataException($"A {type} is followed by fields that this version does not know.");
        }

        var message = Parsers.GetOrAdd(type, ParserOf).ParseFrom(bytes);
        ReferenceCodec.RecordObject(reader.Session, message, reference);
        return message;
    }

    private static bool IsMessage(Type type) => type.IsClass && typeof(IMessage).IsAssignableFrom(type);

    private static MessageParser ParserOf(Type type) =>
        IsMessage(type)
            ? ((IMessage)Activator.CreateInstance(type)!).Descriptor.Parser
            : throw new InvalidDataException($"{type} is not a protobuf message.");
}

public static class ProtobufCodecRegistration
{
    public static IServiceCollection AddProtobufMessages(this IServiceCollection services)
    {
        var codec = new ProtobufCodec();
        return services.AddSingleton<IGeneralizedCodec>(codec).AddSingleton<IGeneralizedCopier>(codec).AddSingleton<ITypeFilter>(codec);
    }
}
