using Ogive.Contracts;
using Ogive.Contracts.Tenants;
using Ogive.V1;

namespace Ogive.Gateway.Security;

/// <summary>Who is making a call.</summary>
/// <param name="Actor">The name in the audit log.</param>
/// <param name="IsValid">Whether the credential still holds, given its tenant as it now stands.</param>
internal sealed record Caller(TenantGate Tenant, Role Role, string Actor, Func<TenantAccess, bool> IsValid)
{
    public const string Operator = "operator";

    /// <summary>Refuses a credential that has been revoked or has expired since the call began.</summary>
    public async ValueTask ConfirmAsync()
    {
        if (await Tenant.CurrentAsync() is not { } access || !IsValid(access))
        {
            throw new ServiceException(ErrorCode.Unauthenticated, "The credential has been revoked or has expired. Call again with a valid one.");
        }
    }
}
