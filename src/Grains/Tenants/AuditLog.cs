using Google.Protobuf.WellKnownTypes;
using Ogive.Contracts;
using Ogive.Storage.Databases;
using Ogive.Storage.Tenants;
using Ogive.V1;

namespace Ogive.Grains.Tenants;

/// <summary>Every tenant's record of admin actions.</summary>
public sealed class AuditLog(Database database, TimeProvider time)
{
    private readonly AuditTable table = new(database);

    /// <summary>Adds an entry at the present time, and returns its id.</summary>
    public async Task<string> AddAsync(string tenant, AuditEntry entry)
    {
        var row = new AuditRow(AuditRow.NewId(time.GetUtcNow()), entry.Actor, entry.Peer, entry.Action, entry.Resource, entry.Outcome);
        await table.AddAsync(tenant, row);
        return row.Id;
    }

    /// <summary>Records what an operator's command has done on the store itself.</summary>
    public Task AddOperatorsAsync(string tenant, string action, string resource) =>
        AddAsync(tenant, new AuditEntry { Actor = "operator", Action = action, Resource = resource, Outcome = "OK" });

    public Task EndAsync(string tenant, string id, string resource, string outcome) => table.EndAsync(tenant, id, resource, outcome);

    public async Task<ListAuditEntriesResponse> ListAsync(string tenant, ListAuditEntriesRequest request)
    {
        var size = Paging.Size(request.PageSize);
        var rows = await table.ListAsync(tenant, Paging.After(request.PageToken, AuditTable.End), size + 1);
        var page = new ListAuditEntriesResponse { NextPageToken = Paging.Trim(rows, size, row => row.Id) };
        page.Entries.AddRange(rows.Select(row => new AuditEntry
        {
            Time = row.Time.ToTimestamp(),
            Actor = row.Actor,
            Peer = row.Peer,
            Action = row.Action,
            Resource = row.Resource,
            Outcome = row.Outcome,
        }));
        return page;
    }
}
