using Ogive.V1;

namespace Ogive.Contracts.Tenants;

/// <summary>A tenant's record of admin actions.</summary>
[Alias("ogive.Audit")]
public interface IAuditGrain : IGrainWithStringKey
{
    /// <summary>Records that an action is about to run, and returns the entry's id.</summary>
    [Alias("Begin")]
    Task<string> BeginAsync(AuditEntry entry);

    [Alias("End")]
    Task EndAsync(string id, string resource, string outcome);

    [Alias("List")]
    Task<ListAuditEntriesResponse> ListAsync(ListAuditEntriesRequest request);
}
