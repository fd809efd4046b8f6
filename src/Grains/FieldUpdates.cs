using Google.Protobuf;
using Google.Protobuf.WellKnownTypes;

namespace Ogive.Grains;

/// <summary>What an update mask means, alike for pools, banks and tests.</summary>
internal static class FieldUpdates
{
    /// <summary>The paths that the mask names or, where there is none, those of <paramref name="fields"/> that the request fills.</summary>
    public static IEnumerable<string> PathsOf(FieldMask? mask, IMessage changes, IEnumerable<string> fields) =>
        mask is { Paths.Count: > 0 } ? mask.Paths : fields.Where(field => Only(changes, field).CalculateSize() > 0);

    /// <summary>Replaces the target's field at a valid path, or clears it where the request leaves it empty.</summary>
    public static void Copy(IMessage changes, IMessage target, string path) => Copy(changes, target, path.Split('.'));

    /// <summary>Protobuf's own merge by mask fails on a map, and cannot clear an optional number.</summary>
    private static void Copy(IMessage? source, IMessage target, ReadOnlySpan<string> path)
    {
        var field = target.Descriptor.FindFieldByName(path[0]);
        if (path.Length == 1)
        {
            field.Accessor.Clear(target);
            target.MergeFrom(source is null ? [] : Only(source, path[0]).ToByteArray());
            return;
        }

        var part = (IMessage?)field.Accessor.GetValue(target) ?? field.MessageType.Parser.ParseFrom(ByteString.Empty);
        Copy(source is null ? null : (IMessage?)field.Accessor.GetValue(source), part, path[1..]);
        field.Accessor.SetValue(target, part);
    }

    private static IMessage Only(IMessage message, string field)
    {
        var copy = message.Descriptor.Parser.WithDiscardUnknownFields(true).ParseFrom(message.ToByteArray());
        foreach (var other in copy.Descriptor.Fields.InDeclarationOrder().Where(other => other.Name != field))
        {
            other.Accessor.Clear(copy);
        }

        return copy;
    }
}
