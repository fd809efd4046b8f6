using Ogive.Contracts;
using Ogive.Estimation.Ratings;
using Ogive.Grains.Ratings.Writing;
using Ogive.Storage.Ratings;
using Ogive.V1;

namespace Ogive.Grains.Ratings.Refinement;

/// <summary>The writer's part of a refinement: bring the job's result up to date, and replace every posterior in one commit.</summary>
internal static class RefinementSwap
{
    public static ServiceException Outdated() =>
        new(ErrorCode.Aborted, "A rater was erased while the pool was being refined, so the refinement starts again.");

    public static async Task<int> ApplyAsync(PoolChange change, string job)
    {
        var (pool, engine, options) = (change.Pool, change.Engine, PoolOptions.Of(change.Pool));
        if (options.LastRefinement == job)
        {
            return engine.Model.Version;
        }

        var blob = await change.Store.Refinements.ReadAsync(pool.Scope, StagedRefinement.BlobOf(job)) ?? throw Outdated();

        // Off the grain's scheduler, which goes on answering reads. None of them looks at the engine.
        var refined = await Task.Run(() => StagedRefinement.Read(blob));
        var posteriors = await Task.Run(() => CatchUpAsync(change, refined));
        change.Alerts.Reconcile(refined.Bursts, refined.Through);
        var sequence = change.LogModel(ModelCause.Refinement);
        await change.CommitAsync(commit => commit with
        {
            After = commit.After with
            {
                BaselineSequence = sequence,
                RefinedSequence = sequence,
                Options = (options with { LastRefinement = job }).ToJson(),
            },
            Raters = [.. posteriors.Raters.Select(rater => new RaterRecord(rater.Key, sequence, rater.Value))],
            Products = [.. posteriors.Products.Select(product => new ProductRecord(product.Key, sequence, product.Value))],
        });
        return engine.Model.Version;
    }

    private static async Task<Replay> CatchUpAsync(PoolChange change, StagedRefinement refined)
    {
        var engine = change.Engine;
        engine.Adopt(refined.Summary);
        var bursts = refined.Bursts.ToLookup(found => found.Product, found => found.Burst);
        refined.Posteriors.PreviousWeight = (entry, previous) => previous.Sequence > refined.Through
            ? entry.PreviousWeight
            : RefinedWeight(bursts[previous.Product], previous);
        await refined.Posteriors.RunAsync(change.Store.Log, change.Pool, refined.Through, refinedSequence: change.Pool.Sequence, _ => engine);
        if (engine.Settings.AnchorProduct is { } anchor)
        {
            engine.Orient(refined.Posteriors.Products.GetValueOrDefault(anchor));
        }

        return refined.Posteriors;
    }

    /// <summary>The refinement found its own bursts, which need not be those of the live alerts.</summary>
    private static double? RefinedWeight(IEnumerable<FoundBurst> bursts, LogEntry rating) =>
        bursts.FirstOrDefault(burst => burst.From <= rating.Dated && rating.Dated <= burst.To)?.Weight;
}
