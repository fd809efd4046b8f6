using System.Collections.Concurrent;
using System.Diagnostics.Metrics;
using Ogive.V1;

namespace Ogive.Grains.Jobs;

/// <summary>Reports the age of the oldest unfinished job of each kind on this silo.</summary>
internal sealed class JobAges
{
    private readonly ConcurrentDictionary<Tracked, bool> unfinished = new();

    public JobAges(IMeterFactory meters, TimeProvider clock) =>
        meters.Create("Ogive").CreateObservableGauge(
            "ogive.job.age",
            () => Enum.GetValues<JobKind>().Where(kind => kind != JobKind.Unspecified).Select(kind => new Measurement<double>(
                unfinished.Keys.Where(job => job.Kind == kind).Select(job => (clock.GetUtcNow() - job.Created).TotalSeconds).DefaultIfEmpty().Max(),
                new KeyValuePair<string, object?>("kind", kind.ToString().ToLowerInvariant()))),
            unit: "s",
            description: "The age of the oldest unfinished job.");

    public IDisposable Track(JobKind kind, DateTimeOffset created)
    {
        var job = new Tracked(this, kind, created);
        unfinished[job] = true;
        return job;
    }

    private sealed class Tracked(JobAges owner, JobKind kind, DateTimeOffset created) : IDisposable
    {
        public JobKind Kind => kind;

        public DateTimeOffset Created => created;

        public void Dispose() => owner.unfinished.TryRemove(this, out _);
    }
}
