using Ogive.Contracts;
using Ogive.Contracts.Tenants;
using Ogive.Grains.State;
using Ogive.Storage.Databases;
using Ogive.Storage.State;
using Ogive.V1;

namespace Ogive.Grains.Tenants;

/// <summary>
/// An operator's way to tenants: straight to the store, so it needs no key and works whether or not servers are running.
/// They see a change within seconds.
/// </summary>
public sealed class TenantRegistry(Database database, TimeProvider time)
{
    private const int PageSize = 1_000;
    private const int MaxAttempts = 20;

    private readonly GrainStateTable table = new(database);

    public AuditLog Audit { get; } = new(database, time);

    /// <summary>Creates a tenant, and returns its first key, which has the admin role.</summary>
    public async Task<ApiKey> CreateAsync(string name, Action<Quotas>? setQuotas = null)
    {
        var key = await ChangeAsync(name, creates: true, tenant =>
        {
            // Embedded commands create the local tenant without a key, and it can still be claimed.
            if (tenant.Keys.Count > 0)
            {
                throw new ServiceException(
                    ErrorCode.AlreadyExists, $"The tenant {name} exists. For another key, run `ogive key create --tenant {name}`.");
            }

            setQuotas?.Invoke(tenant.Quotas);
            return tenant.CreateKey(new CreateKeyRequest { DisplayName = "first", Role = Role.Admin }, time.GetUtcNow());
        });
        await Audit.AddOperatorsAsync(name, "CreateTenant", $"key:{key.Id}");
        return key;
    }

    /// <summary>Gives the local tenant its first key, unless some tenant has one already.</summary>
    public async Task<ApiKey?> CreateFirstKeyAsync()
    {
        try
        {
            return await ListAsync().AnyAsync(tenant => tenant.Keys.Count > 0) ? null : await CreateAsync(TenantGrains.LocalTenant);
        }
        catch (ServiceException raced) when (raced.Code == ErrorCode.AlreadyExists)
        {
            return null;
        }
    }

    public async Task EnsureLocalAsync()
    {
        if (await FindAsync(TenantGrains.LocalTenant) is null)
        {
            await ChangeAsync(TenantGrains.LocalTenant, creates: true, tenant => tenant);
        }
    }

    public async Task<TenantRecord> ReadAsync(string name) => RecordOf(await FindAsync(name) ?? throw Unknown(name));

    /// <summary>Every tenant, by name.</summary>
    public async IAsyncEnumerable<TenantRecord> ListAsync()
    {
        for (var after = ""; await table.ListTenantsAsync(after, PageSize) is { Count: > 0 } rows; after = rows[^1].Tenant)
        {
            foreach (var row in rows)
            {
                yield return RecordOf(row);
            }
        }
    }

    /// <summary>Creates, revokes or rotates a key, and audits that as <paramref name="action"/>.</summary>
    public async Task<ApiKey> ChangeKeyAsync(string name, string action, Func<TenantRecord, DateTimeOffset, ApiKey> change)
    {
        var key = await ChangeAsync(name, creates: name == TenantGrains.LocalTenant, tenant => change(tenant, time.GetUtcNow()));
        await Audit.AddOperatorsAsync(name, action, $"key:{key.Id}");
        return key;
    }

    public async Task<Tenant> SetQuotasAsync(string name, Action<Quotas> change)
    {
        var changed = await ChangeAsync(name, creates: false, tenant =>
        {
            change(tenant.Quotas);
            return tenant.Describe();
        });
        await Audit.AddOperatorsAsync(name, "UpdateQuotas", "");
        return changed;
    }

    private async Task<T> ChangeAsync<T>(string name, bool creates, Func<TenantRecord, T> change)
    {
        for (var attempt = 0; attempt < MaxAttempts; attempt++)
        {
            var row = await FindAsync(name);
            var tenant = row is not null ? RecordOf(row)
                : creates ? new TenantRecord { Name = name, CreateTime = time.GetUtcNow() }
                : throw Unknown(name);
            var result = change(tenant);
            var next = new GrainStateRow(name, TenantRecord.StateName, TenantGrains.KeyOf(name), (row?.Version ?? 0) + 1, StateJson.Write(tenant));
            if (await table.TryWriteAsync(next))
            {
                return result;
            }
        }

        throw new ServiceException(ErrorCode.Aborted, $"Others keep changing the tenant {name}. Try again.");
    }

    private Task<GrainStateRow?> FindAsync(string name) =>
        table.FindAsync(Names.Require(name, "tenant"), TenantRecord.StateName, TenantGrains.KeyOf(name));

    private static TenantRecord RecordOf(GrainStateRow row) => StateJson.Read<TenantRecord>(row.Payload);

    private static ServiceException Unknown(string name) =>
        new(ErrorCode.NotFound, $"There is no tenant {name}. `ogive tenant list` shows those there are.");
}
