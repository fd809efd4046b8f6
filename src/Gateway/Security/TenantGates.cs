using System.Collections.Concurrent;
using Ogive.Contracts;
using Ogive.Contracts.Events;
using Ogive.Contracts.Tenants;
using Ogive.Gateway.Limits;

namespace Ogive.Gateway.Security;

/// <summary>The tenants that this gateway has served. However many calls ask about a tenant, one reading of it is in flight.</summary>
internal sealed class TenantGates
{
    /// <summary>Past this many tenants, the idle ones are forgotten.</summary>
    private const int MaxTenants = 10_000;

    /// <summary>The readings in flight of tenants not seen before, whose names anyone can make up.</summary>
    private const int MaxStrangers = 128;

    private const int MaxWaitingCalls = 2 * TenantGate.MaxOpenCalls;

    private readonly ConcurrentDictionary<string, TenantGate> gates = new();
    private readonly Coalescer<string, bool, (TenantGate?, TenantAccess?)> readings;
    private readonly MemoryBudget memory = MemoryBudget.OfProcess();
    private readonly Guid gateway = Guid.NewGuid();
    private readonly IGrainFactory grains;
    private readonly TimeProvider time;
    private int strangers;

    public TenantGates(IGrainFactory grains, TimeProvider time)
    {
        (this.grains, this.time) = (grains, time);
        readings = new(async (tenant, calls) => [.. Enumerable.Repeat(await AskAsync(tenant), calls.Length)], MaxWaitingCalls, MaxWaitingCalls);
    }

    /// <summary>A tenant's gate and recent state, both null where there is no such tenant.</summary>
    public async ValueTask<(TenantGate? Gate, TenantAccess? Access)> FindAsync(string tenant) =>
        gates.TryGetValue(tenant, out var gate) ? (gate, await gate.CurrentAsync()) : await ReadAsync(tenant);

    /// <summary>As <see cref="FindAsync"/>, from a reading that begins after this call.</summary>
    public async Task<(TenantGate? Gate, TenantAccess? Access)> ReadAsync(string tenant) => (await readings.SubmitAsync(tenant, [true]))[0];

    private async Task<(TenantGate?, TenantAccess?)> AskAsync(string tenant)
    {
        var askedAt = time.GetTimestamp();
        var access = gates.TryGetValue(tenant, out var gate) ? await grains.Keys(tenant).AccessAsync(gateway) : await AskOfStrangerAsync(tenant);
        if (access is null)
        {
            gate?.Update(null, askedAt);
            gates.TryRemove(tenant, out _);
            return default;
        }

        if (gate is null)
        {
            ForgetIdleTenants();
            gate = new TenantGate(tenant, this, memory.Part(), time);
        }

        gate.Update(access, askedAt);
        return (gates[tenant] = gate, access);
    }

    private async Task<TenantAccess?> AskOfStrangerAsync(string tenant)
    {
        try
        {
            return Interlocked.Increment(ref strangers) <= MaxStrangers
                ? await grains.Keys(tenant).AccessAsync(gateway)
                : throw new ServiceException(ErrorCode.ResourceExhausted, "Too many new credentials are being checked. Try again shortly.")
                {
                    RetryDelay = TimeSpan.FromMilliseconds(250),
                };
        }
        finally
        {
            Interlocked.Decrement(ref strangers);
        }
    }

    private void ForgetIdleTenants()
    {
        if (gates.Count >= MaxTenants)
        {
            foreach (var idle in gates.Where(known => known.Value.IsIdle))
            {
                gates.TryRemove(idle);
            }
        }
    }
}
