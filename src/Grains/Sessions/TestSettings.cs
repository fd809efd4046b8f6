using Google.Protobuf;
using Google.Protobuf.WellKnownTypes;
using Ogive.Contracts;
using Ogive.Contracts.Events;
using Ogive.V1;

namespace Ogive.Grains.Sessions;

/// <summary>The fields of a test that its owner sets.</summary>
internal static class TestSettings
{
    private const int MaxDesignBytes = 64 << 10;

    private static readonly TimeSpan DefaultLifetime = TimeSpan.FromDays(7);
    private static readonly string[] Fields = ["display_name", "design", "bank_version", "session_lifetime"];

    /// <summary>A checked copy of those fields, with their defaults. The design is yet to be held against the bank.</summary>
    public static Test Complete(Test test)
    {
        EventFields.CheckText("display_name", test.DisplayName).OrRefuse();
        if (test.Design?.CalculateSize() > MaxDesignBytes)
        {
            throw ServiceException.Invalid("design", $"It is larger than {MaxDesignBytes >> 10} KB. List fewer pretest items or content groups.");
        }

        return new Test
        {
            Name = test.Name,
            DisplayName = test.DisplayName,
            Design = test.Design ?? new TestDesign(),
            BankVersion = test.BankVersion,
            SessionLifetime = Duration.FromTimeSpan(
                test.SessionLifetime is null ? DefaultLifetime : DesignMessages.ToTimeSpan(test.SessionLifetime, "session lifetime")),
        };
    }

    public static Test Update(Test current, Test changes, FieldMask? mask)
    {
        var updated = current.Clone();
        var filled = Fields.Where(field => Only(changes, field).CalculateSize() > 0);
        foreach (var path in mask is { Paths.Count: > 0 } ? mask.Paths : filled)
        {
            if (!Fields.Contains(path.Split('.')[0]) || !FieldMask.IsValid(Test.Descriptor, path))
            {
                throw ServiceException.Invalid(
                    "update_mask", $"'{path}' cannot be updated. Name {string.Join(", ", Fields)}, or a part such as design.stop.max_length.");
            }

            Copy(changes, updated, path.Split('.'));
        }

        return Complete(updated);
    }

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
