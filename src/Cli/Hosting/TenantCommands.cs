using System.CommandLine;
using System.Globalization;
using Google.Protobuf.Reflection;
using Ogive.Cli.Operations;
using Ogive.Cli.Terminal;
using Ogive.Estimation;
using Ogive.Grains.Tenants;
using Ogive.V1;

namespace Ogive.Cli.Hosting;

/// <summary>An operator's commands, which work on the store itself, whether or not servers are running on it.</summary>
internal static class TenantCommands
{
    /// <summary>A tenant's names are kept in one row.</summary>
    private const int MaxResources = 20_000;

    private static readonly Argument<string> Name = new("name") { Description = "Up to 64 letters, digits, hyphens, underscores and dots." };

    private static readonly (Option<string> Flag, int Field)[] QuotaFlags =
    [
        (QuotaFlag("--events-per-second", "Ratings, responses and answers a second"), Quotas.EventsPerSecondFieldNumber),
        (QuotaFlag("--requests-per-second", "Calls and stream messages a second"), Quotas.RequestsPerSecondFieldNumber),
        (QuotaFlag("--stored-events", "Entries in the logs of all pools and banks"), Quotas.StoredEventsFieldNumber),
        (QuotaFlag("--pools", "Pools", "1,000"), Quotas.PoolsFieldNumber),
        (QuotaFlag("--banks", "Banks", "1,000"), Quotas.BanksFieldNumber),
        (QuotaFlag("--tests", "Adaptive tests", "1,000"), Quotas.TestsFieldNumber),
    ];

    public static Command Create() =>
        new("tenant", "Create, list and delete tenants, and set their quotas.") { CreateTenant(), Update(), List(), DeleteTenantCommand.Create() };

    private static Command CreateTenant()
    {
        var command = WithQuotas(new Command("create", "Create a tenant, and print its admin key once.") { Name });
        command.SetAction(async (parsed, _) =>
        {
            var (tenant, quotas) = (Contracts.Names.Require(parsed.GetRequiredValue(Name), "tenant"), QuotasOf(parsed));
            await using var database = await StoreOptions.OpenAsync(parsed, creates: true);
            var key = (await new TenantRegistry(database, TimeProvider.System).CreateAsync(tenant, quotas)).Secret;
            Output.Result(parsed, new { tenant, key }, () => Output.Line($"Created the tenant {tenant}. Its admin key is shown once:\n{key}"));
        });
        return command;
    }

    private static Command Update()
    {
        var command = WithQuotas(new Command("update", "Change a tenant's quotas. Running servers follow within seconds.") { Name });
        command.SetAction(async (parsed, _) =>
        {
            var quotas = QuotasOf(parsed) ?? throw new InvalidInputException("No quota is given. See `ogive tenant update --help`.");
            await using var database = await StoreOptions.OpenAsync(parsed, creates: false);
            var tenant = await new TenantRegistry(database, TimeProvider.System).SetQuotasAsync(parsed.GetRequiredValue(Name), quotas);
            Output.Result(parsed, JsonOf(tenant), () => Print([tenant]));
        });
        return command;
    }

    private static Command List()
    {
        var command = new Command("list", "List the tenants with their quotas.");
        StoreOptions.AddTo(command);
        command.SetAction(async (parsed, cancellation) =>
        {
            await using var database = await StoreOptions.OpenAsync(parsed, creates: false);
            var registry = new TenantRegistry(database, TimeProvider.System);
            var tenants = await registry.ListAsync().Select(tenant => tenant.Describe()).ToListAsync(cancellation);
            Output.Result(parsed, new { tenants = tenants.Select(JsonOf) }, () => Print(tenants));
        });
        return command;
    }

    private static Option<string> QuotaFlag(string name, string what, string byDefault = "no limit") =>
        new(name) { HelpName = "N|default", Description = $"{what}. By default {byDefault}." };

    private static Command WithQuotas(Command command)
    {
        StoreOptions.AddTo(command);
        Array.ForEach(QuotaFlags, quota => command.Options.Add(quota.Flag));
        return command;
    }

    /// <summary>The change that the flags ask for, or null where there are none.</summary>
    private static Action<Quotas>? QuotasOf(ParseResult parsed)
    {
        Action<Quotas>? changes = null;
        foreach (var (flag, number) in QuotaFlags)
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

    private static object?[] ValuesOf(Quotas quotas) =>
    [
        .. QuotaFlags.Select(quota => Quotas.Descriptor.FindFieldByNumber(quota.Field).Accessor)
            .Select(field => field.HasValue(quotas) ? field.GetValue(quotas) : null),
    ];

    private static object JsonOf(Tenant tenant) => new
    {
        tenant = tenant.Name,
        createTime = tenant.CreateTime.ToDateTime(),
        quotas = QuotaFlags.Select(quota => Quotas.Descriptor.FindFieldByNumber(quota.Field).JsonName).Zip(ValuesOf(tenant.Quotas)).ToDictionary(),
    };

    private static void Print(List<Tenant> tenants)
    {
        var table = new TextTable("Tenant", "Created", "Events/s", "Requests/s", "Stored events", "Pools", "Banks", "Tests");
        tenants.ForEach(tenant => table.Add([tenant.Name, $"{tenant.CreateTime.ToDateTime():u}", .. ValuesOf(tenant.Quotas)]));
        table.Print();
    }
}
