using System.CommandLine;
using Ogive.Cli.Terminal;
using Ogive.Client;
using Ogive.Estimation;
using Ogive.V1;

namespace Ogive.Cli.Tenants;

internal static class AuditCommand
{
    private const int MaxEntries = 1_000_000;

    public static Command Create()
    {
        var limit = Flag.Count("--limit", "How many entries to show.", byDefault: 50);
        var command = new Command("audit", "Show a tenant's admin actions, newest first.") { limit }.WithTenantTarget();
        command.SetAction(async (parsed, cancellation) =>
        {
            var wanted = parsed.GetValue(limit) is <= MaxEntries and var count
                ? count
                : throw new InvalidInputException($"--limit: {parsed.GetValue(limit)} is out of range. Give 1 to {MaxEntries:N0}.");
            var entries = await TenantTarget.RunAsync(
                parsed,
                server => ReadAsync(wanted, page => server.ListAuditEntriesAsync(page, cancellationToken: cancellation).ResponseAsync),
                async (store, tenant) =>
                {
                    var known = await store.ReadAsync(tenant);
                    return await ReadAsync(wanted, page => store.Audit.ListAsync(known.Name, page));
                },
                cancellation);
            Output.Result(parsed, new { entries = entries.Select(JsonOf) }, () => Print(entries));
        });
        return command;
    }

    private static Task<List<AuditEntry>> ReadAsync(int wanted, Func<ListAuditEntriesRequest, Task<ListAuditEntriesResponse>> list) =>
        OgiveClient.AllPagesAsync<AuditEntry>(async token =>
        {
            var page = await list(new ListAuditEntriesRequest { PageSize = wanted, PageToken = token });
            return (page.Entries, page.NextPageToken);
        }).Take(wanted).ToListAsync().AsTask();

    private static object JsonOf(AuditEntry entry) =>
        new { time = entry.Time.ToDateTime(), entry.Actor, entry.Peer, entry.Action, entry.Resource, entry.Outcome };

    private static void Print(List<AuditEntry> entries)
    {
        var table = new TextTable("time", "actor", "from", "action", "resource", "outcome");
        entries.ForEach(entry => table.Add(
            Figure.Second(entry.Time), entry.Actor, entry.Peer, entry.Action, entry.Resource, entry.Outcome));
        table.Print();
    }
}
