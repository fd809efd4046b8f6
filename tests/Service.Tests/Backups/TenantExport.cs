using System.Text.Json.Nodes;
using System.Text.RegularExpressions;
using Google.Protobuf;
using Ogive.Client;

namespace Ogive.Service.Tests.Backups;

/// <summary>All that the API shows of a small tenant, as JSON by subject. Numbers keep every bit.</summary>
internal sealed partial class TenantExport(OgiveClient client)
{
    private const int PageSize = 1_000;

    private readonly JsonObject parts = [];

    /// <param name="except">A pool to leave out.</param>
    public static async Task<JsonObject> ReadAsync(TestTenant tenant, string except = null)
    {
        var client = new OgiveClient(tenant.Invoker, RetryPolicy.None);
        var export = new TenantExport(client);
        export.Add("keys", await tenant.Admin.ListKeysAsync(new()));

        // An admin's listings are audited too, and so would make each export differ from the last.
        var audit = await tenant.Admin.ListAuditEntriesAsync(new() { PageSize = PageSize });
        var changes = audit.Entries.Where(entry => !entry.Action.Contains("List", StringComparison.Ordinal));
        export.Add("audit", new V1.ListAuditEntriesResponse { Entries = { changes } });
        foreach (var pool in (await client.Pools.ListPoolsAsync(new())).Pools.Where(pool => pool.Name != except))
        {
            await export.AddPoolAsync(pool.Name);
        }

        foreach (var bank in (await client.Banks.ListBanksAsync(new())).Banks)
        {
            await export.AddBankAsync(bank.Name);
        }

        return export.parts;
    }

    /// <summary>An export without what two equal runs differ in: times, the ids made up for sessions' answers, keys and the audit log.</summary>
    public static JsonObject Repeatable(JsonObject export)
    {
        var copy = JsonNode.Parse(Unrepeatable().Replace(export.ToJsonString(), "$1:null")).AsObject();
        copy.Remove("keys");
        copy.Remove("audit");
        return copy;
    }

    /// <summary>Requires a log that replays to the stored posteriors, in every pool and bank.</summary>
    public static async Task VerifyAsync(TestTenant tenant)
    {
        var client = new OgiveClient(tenant.Invoker, RetryPolicy.None);
        foreach (var pool in (await client.Pools.ListPoolsAsync(new())).Pools)
        {
            Assert.Empty((await client.Pools.VerifyPoolAsync(new() { Pool = pool.Name })).Problems);
        }

        foreach (var bank in (await client.Banks.ListBanksAsync(new())).Banks)
        {
            Assert.Empty((await client.Banks.VerifyBankAsync(new() { Bank = bank.Name })).Problems);
        }
    }

    public static void AssertIdentical(JsonObject expected, JsonObject actual) => Assert.Equal(expected.ToJsonString(), actual.ToJsonString());

    [GeneratedRegex("""("(?:time|\w+Time|eventId)"):"[^"]*"+""")]
    private static partial Regex Unrepeatable();

    private async Task AddPoolAsync(string pool)
    {
        Add($"{pool}", await client.Pools.GetPoolAsync(new() { Pool = pool }));
        Add($"{pool} models", await client.Pools.ListPoolModelsAsync(new() { Pool = pool, PageSize = PageSize }));
        Add($"{pool} products", await client.Products.ListTopProductsAsync(new() { Pool = pool, PageSize = PageSize }));
        Add($"{pool} raters", await client.Raters.ListRatersAsync(new() { Pool = pool, PageSize = PageSize }));
        Add($"{pool} p1", await client.Products.GetProductAsync(new() { Pool = pool, Product = "p1" }));
        Add($"{pool} p1 history", await client.Products.GetProductHistoryAsync(new() { Pool = pool, Product = "p1", MaxSteps = 5, MaxMovers = 2 }));
        Add($"{pool} alerts", await client.Alerts.ListAlertsAsync(new() { Pool = pool }));
        Add($"{pool} jobs", await client.Jobs.ListJobsAsync(new() { Pool = pool }));
    }

    private async Task AddBankAsync(string bank)
    {
        Add($"{bank}", await client.Banks.GetBankAsync(new() { Bank = bank }));
        Add($"{bank} items", await client.Banks.ListBankItemsAsync(new() { Bank = bank, PageSize = PageSize }));
        Add($"{bank} responses", await client.Responses.ListResponsesAsync(new() { Bank = bank, PageSize = PageSize }));
        Add($"{bank} examinees", await client.Examinees.ListExamineesAsync(new() { Bank = bank, PageSize = PageSize }));
        Add($"{bank} population", await client.Populations.GetPopulationAsync(new() { Bank = bank }));
        Add($"{bank} jobs", await client.Jobs.ListJobsAsync(new() { Bank = bank }));
        foreach (var version in (await client.Versions.ListBankVersionsAsync(new() { Bank = bank })).Versions)
        {
            Add($"{bank} version {version.Version}", await client.Versions.GetBankVersionAsync(new() { Bank = bank, Version = version.Version }));
        }

        foreach (var test in (await client.Tests.ListTestsAsync(new() { Bank = bank })).Tests)
        {
            Add($"{bank} {test.Name}", test);
            Add($"{bank} {test.Name} exposures", await client.Tests.ListExposuresAsync(new() { Bank = bank, Test = test.Name }));
            foreach (var session in (await client.Sessions.ListSessionsAsync(new() { Bank = bank, Test = test.Name })).Sessions)
            {
                Add($"{bank} {test.Name} {session.Id}",
                    await client.Sessions.GetSessionAsync(new() { Bank = bank, Test = test.Name, Session = session.Id }));
            }
        }
    }

    private void Add(string subject, IMessage message) => parts.Add(subject, JsonNode.Parse(JsonFormatter.Default.Format(message)));
}
