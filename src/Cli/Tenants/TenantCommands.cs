using System.CommandLine;
using Ogive.Cli.Hosting;
using Ogive.Cli.Terminal;
using Ogive.Estimation;
using Ogive.Grains.Tenants;
using Ogive.V1;

namespace Ogive.Cli.Tenants;

/// <summary>An operator's commands, which work on the store itself, whether or not servers are running on it.</summary>
internal static class TenantCommands
{
    private static readonly Argument<string> Name = new("name") { Description = "Up to 64 letters, digits, hyphens, underscores and dots." };

    public static Command Create() =>
        new("tenant", "Create, list and delete tenants, and set their quotas.") { CreateTenant(), Update(), List(), DeleteTenantCommand.Create() };

    private static Command CreateTenant()
    {
        var command = WithQuotas(new Command("create", "Create a tenant, and print its admin key once.") { Name });
        command.SetAction(async (parsed, _) =>
        {
            var (tenant, quotas) = (Contracts.Names.Require(parsed.GetRequiredValue(Name), "tenant"), QuotaFlags.Read(parsed));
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
            var quotas = QuotaFlags.Read(parsed) ?? throw new InvalidInputException("No quota is given. See `ogive tenant update --help`.");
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

    private static Command WithQuotas(Command command)
    {
        StoreOptions.AddTo(command);
        return command.With(QuotaFlags.All);
    }

    private static object JsonOf(Tenant tenant) => new
    {
        tenant = tenant.Name,
        createTime = tenant.CreateTime.ToDateTime(),
        quotas = QuotaFlags.ValuesOf(tenant.Quotas).ToDictionary(),
    };

    private static void Print(List<Tenant> tenants)
    {
        var table = new TextTable("tenant", "created", "events/s", "requests/s", "stored events", "pools", "banks", "tests");
        tenants.ForEach(tenant => table.Add(
        [
            tenant.Name,
            Figure.Second(tenant.CreateTime),
            .. QuotaFlags.ValuesOf(tenant.Quotas).Select(quota => quota.Value),
        ]));
        table.Print();
    }
}
