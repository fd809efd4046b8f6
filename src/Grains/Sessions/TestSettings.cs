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
        foreach (var path in FieldUpdates.PathsOf(mask, changes, Fields))
        {
            if (!Fields.Contains(path.Split('.')[0]) || !FieldMask.IsValid(Test.Descriptor, path))
            {
                throw ServiceException.Invalid(
                    "update_mask", $"'{path}' cannot be updated. Name {string.Join(", ", Fields)}, or a part such as design.stop.max_length.");
            }

            FieldUpdates.Copy(changes, updated, path);
        }

        return Complete(updated);
    }
}
