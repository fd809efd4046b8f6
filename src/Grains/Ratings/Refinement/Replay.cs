using System.Runtime.InteropServices;
using Ogive.Estimation.Ratings;
using Ogive.Grains.Ratings.Writing;
using Ogive.Storage.Ratings;

namespace Ogive.Grains.Ratings.Refinement;

/// <summary>All of a pool's posteriors in memory, to be carried forward through a stretch of its log.</summary>
internal sealed class Replay
{
    public Dictionary<string, RaterState> Raters { get; } = [];

    public Dictionary<string, ProductState> Products { get; } = [];

    /// <summary>
    /// The weight that a superseded entry has in these posteriors, given the entry that supersedes it.
    /// </summary>
    public Func<LogEntry, LogEntry, double?> PreviousWeight { get; set; } = (entry, _) => entry.PreviousWeight;

    /// <summary>Applies the entries after a position, up to the pool's last, and returns how many there were.</summary>
    /// <param name="refinedSequence">Entries up to here have traces that describe other posteriors than these.</param>
    /// <param name="engineAt">The engine that holds the model in force at a position. It is asked in rising order.</param>
    public async Task<long> RunAsync(RatingLog log, PoolRecord pool, long after, long refinedSequence, Func<long, PoolEngine> engineAt)
    {
        var count = 0L;
        await foreach (var page in log.ReadAsync(pool.Scope, after, pool.Sequence))
        {
            var superseded = (await log.FindAsync(pool.Scope, [.. page.Select(entry => entry.Previous).OfType<long>()]))
                .ToDictionary(entry => entry.Sequence);
            foreach (var entry in page)
            {
                Apply(engineAt(entry.Sequence), entry, entry.Previous is { } previous ? superseded.GetValueOrDefault(previous) : null, refinedSequence);
            }

            count += page.Count;
        }

        return count;
    }

    private void Apply(PoolEngine engine, LogEntry entry, LogEntry? previous, long refinedSequence)
    {
        ref var rater = ref CollectionsMarshal.GetValueRefOrAddDefault(Raters, entry.Rater, out _);
        ref var product = ref CollectionsMarshal.GetValueRefOrAddDefault(Products, entry.Product, out _);
        var weight = previous is null ? null : PreviousWeight(entry, previous);
        engine.Withdraw(ref rater, ref product, previous, weight, refinedSequence);
        if (entry.Counts)
        {
            var standing = new RatingStanding(entry.Weight, entry.IsRestated);
            engine.Reapply(ref rater, ref product, entry.Level, entry.Dated, standing);
        }
    }
}
