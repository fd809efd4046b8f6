using System.CommandLine;
using System.Globalization;
using Google.Protobuf.Reflection;
using Ogive.Cli.Terminal;
using Ogive.Estimation;
using Ogive.V1;

namespace Ogive.Cli.Tenants;

/// <summary>The flags that set a tenant's quotas.</summary>
internal static class QuotaFlags
{
    /// <summary>A tenant's names are kept in one row.</summary>
    private const int MaxResources = 20_000;

    private static readonly (Option<string> Flag, int Field)[] Known =
    [
        (QuotaFlag("--events-per-second", "Ratings, responses and answers a second"), Quotas.EventsPerSecondFieldNumber),
        (QuotaFlag("--requests-per-second", "Calls and stream messages a second"), Quotas.RequestsPerSecondFieldNumber),
        (QuotaFlag("--stored-events", "Entries in the logs of all pools and banks"), Quotas.StoredEventsFieldNumber),
        (QuotaFlag("--pools", "Pools", "1,000"), Quotas.PoolsFieldNumber),
        (QuotaFlag("--banks", "Banks", "1,000"), Quotas.BanksFieldNumber),
        (QuotaFlag("--tests", "Adaptive tests", "1,000"), Quotas.TestsFieldNumber),
    ];

    public static IEnumerable<Option> All => Known.Select(quota => quota.Flag);

    /// <summary>The change that the flags ask for, or null where there are none.</summary>
    public static Action<Quotas>? Read(ParseResult parsed)
    {
        Action<Quotas>? changes = null;
        foreach (var (flag, number) in Known)
        {
            var field = Quotas.Descriptor.FindFieldByNumber(number);
            var most = field.FieldType == FieldType.Int32 ? MaxResources : long.MaxValue;
            changes += parsed.GetValue(flag) switch
            {
                null => null,
                "default" => field.Accessor.Clear,
                var text when long.TryParse(text, CultureInfo.InvariantCulture, out var value) && value > 0 && value <= most =>
                    quotas => field.Accessor.SetValue(quotas, field.FieldType == FieldType.Int32 ? (object)(int)value : value),
                var text => throw new InvalidInputException(
                    $"{flag.Name}: \"{text}\" cannot be a quota. "
                    + $"Give a whole number from 1{(most == MaxResources ? $" to {most:N0}" : "")}, or default."),
            };
        }

        return changes;
    }

    /// <summary>Each quota by its JSON name, in the order of the flags. Null is the default.</summary>
    public static IEnumerable<(string Name, object? Value)> ValuesOf(Quotas quotas) => Known
        .Select(quota => Quotas.Descriptor.FindFieldByNumber(quota.Field))
        .Select(field => (field.JsonName, field.Accessor.HasValue(quotas) ? field.Accessor.GetValue(quotas) : null));

    private static Option<string> QuotaFlag(string name, string what, string byDefault = "no limit") =>
        Flag.Of<string>(name, "N|default", $"{what}. By default {byDefault}.");
}
