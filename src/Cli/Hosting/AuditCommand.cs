using System.CommandLine;
using Ogive.Cli.Terminal;
using Ogive.Estimation;
using Ogive.V1;

namespace Ogive.Cli.Hosting;

internal static class AuditCommand
{
    private const int MaxEntries = 1_000_000;

    public static Command Create()
    {
        var limit = new Option<int>("--limit") { Description = "How many entries to show.", DefaultValueFactory = _ => 50 };
        var command = new Command("audit", "Show a tenant's admin actions, newest first.") { limit }.WithTenantTarget();
        command.SetAction(async (parsed, cancellation) =>
        {
            var wanted = parsed.GetValue(limit) is > 0 and <= MaxEntries and var count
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

    private static async Task<List<AuditEntry>> ReadAsync(int wanted, Func<ListAuditEntriesRequest, Task<ListAuditEntriesResponse>> list)
    {
        var (entries, token) = (new List<AuditEntry>(), "");
        do
        {
            var page = await list(new ListAuditEntriesRequest { PageSize = wanted - entries.Count, PageToken = token });
            entries.AddRange(page.Entries);
            token = page.NextPageToken;
        }
        while (token.Length > 0 && entries.Count < wanted);
        return entries;
    }

    private static object JsonOf(AuditEntry entry) =>
        new { time = entry.Time.ToDateTime(), entry.Actor, entry.Peer, entry.Action, entry.Resource, entry.Outcome };

    private static void Print(List<AuditEntry> entries)
    {
        var table = new TextTable("Time", "Actor", "From", "Action", "Resource", "Outcome");
        entries.ForEach(entry => table.Add($"{entry.Time.ToDateTime():u}", entry.Actor, entry.Peer, entry.Action, entry.Resource, entry.Outcome));
        table.Print();
    }
}
