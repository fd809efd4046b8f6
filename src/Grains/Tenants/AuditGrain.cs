using Ogive.Contracts.Tenants;
using Ogive.V1;
using Orleans.Concurrency;

namespace Ogive.Grains.Tenants;

[StatelessWorker(maxLocalWorkers: 1)]
[Reentrant]
[GrainType("audit")]
internal sealed class AuditGrain(AuditLog log) : Grain, IAuditGrain
{
    private string Tenant => TenantGrains.TenantOf(this.GetPrimaryKeyString());

    public Task<string> BeginAsync(AuditEntry entry) => log.AddAsync(Tenant, entry);

    public Task EndAsync(string id, string resource, string outcome) => log.EndAsync(Tenant, id, resource, outcome);

    public Task<ListAuditEntriesResponse> ListAsync(ListAuditEntriesRequest request) => log.ListAsync(Tenant, request);
}
