using Ogive.Contracts;
using Ogive.Contracts.Tenants;
using Ogive.Gateway.Limits;

namespace Ogive.Gateway.Security;

/// <summary>What one gateway knows of one tenant: its keys and quotas as last read, and what it is using of them.</summary>
internal sealed class TenantGate(string name, TenantGates gates, MemoryBudget memory, TimeProvider time)
{
    /// <summary>The calls and streams that one tenant may have open on one gateway.</summary>
    public const int MaxOpenCalls = 4_096;

    /// <summary>No call or message is admitted on keys read longer ago than this, which bounds the time that a revocation takes.</summary>
    public static readonly TimeSpan MaxAge = TimeSpan.FromSeconds(2);

    private static readonly TimeSpan BusyDelay = TimeSpan.FromMilliseconds(250);

    private readonly RateBucket requests = new(time);
    private readonly RateBucket events = new(time);
    private volatile Reading reading = new(null, 0);
    private int openCalls;

    public string Name => name;

    public MemoryBudget Memory => memory;

    public bool IsIdle => openCalls == 0 && time.GetElapsedTime(reading.AskedAt) > MaxAge;

    public void Update(TenantAccess? access, long askedAt) => reading = new Reading(access, askedAt);

    /// <summary>The tenant as it stood at most <see cref="MaxAge"/> before this call, or null if it has been deleted.</summary>
    public async ValueTask<TenantAccess?> CurrentAsync()
    {
        var seen = reading;
        var age = time.GetElapsedTime(seen.AskedAt);
        if (age >= MaxAge)
        {
            return (await gates.ReadAsync(name)).Access;
        }

        // Reading ahead spares a busy tenant's calls the wait. Should it fail, the reading ages and the next caller hears why.
        if (age >= MaxAge / 2 && seen.ClaimRenewal())
        {
            gates.ReadAsync(name).Ignore();
        }

        return seen.Access;
    }

    /// <summary>Counts a call as open until <see cref="Leave"/>, or refuses it.</summary>
    public void Enter()
    {
        AdmitRequest();
        if (Interlocked.Increment(ref openCalls) > MaxOpenCalls)
        {
            Leave();
            throw Exhausted($"This tenant has {MaxOpenCalls:N0} calls open on this gateway.", BusyDelay);
        }
    }

    public void Leave() => Interlocked.Decrement(ref openCalls);

    public void AdmitRequest()
    {
        if (reading.Access is { Quotas.HasRequestsPerSecond: true } access)
        {
            Take(requests, 1, access.Quotas.RequestsPerSecond, access.Gateways, "requests");
        }
    }

    public void AdmitEvents(int count, bool grows)
    {
        var access = reading.Access;
        if (grows && access is { IsFull: true })
        {
            throw new ServiceException(
                ErrorCode.ResourceExhausted,
                $"This tenant has stored its quota of {access.Quotas.StoredEvents:N0} events. "
                + "Delete a pool or bank, or ask the operator for more.");
        }

        if (access is { Quotas.HasEventsPerSecond: true })
        {
            Take(events, count, access.Quotas.EventsPerSecond, access.Gateways, "events");
        }
    }

    private static void Take(RateBucket bucket, int count, long quota, int gateways, string noun)
    {
        if (bucket.Take(count, (double)quota / Math.Max(gateways, 1)) is { } delay)
        {
            throw Exhausted($"This tenant's quota is {quota:N0} {noun} a second.", delay);
        }
    }

    private static ServiceException Exhausted(string cause, TimeSpan delay) =>
        new(ErrorCode.ResourceExhausted, $"{cause} Send again in {delay.TotalSeconds:0.###} s.") { RetryDelay = delay };

    private sealed class Reading(TenantAccess? access, long askedAt)
    {
        private int renewals;

        public TenantAccess? Access => access;

        public long AskedAt => askedAt;

        public bool ClaimRenewal() => Interlocked.Exchange(ref renewals, 1) == 0;
    }
}
