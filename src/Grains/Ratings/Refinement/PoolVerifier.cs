using System.Text.Json;
using Ogive.Contracts;
using Ogive.Estimation.Ratings;
using Ogive.Storage.Ratings;
using Ogive.V1;

namespace Ogive.Grains.Ratings.Refinement;

/// <summary>Replays a pool's log from its baseline under the logged models, and compares the outcome with what is stored, bit for bit.</summary>
internal sealed class PoolVerifier(RatingStore store, PoolRecord pool)
{
    private const int PageSize = 10_000;
    private const int MaxProblems = 20;

    private readonly Replay replay = new();
    private readonly PoolVerification report = new();

    public static async Task<PoolVerification> VerifyAsync(RatingStore store, ResourceKey key)
    {
        var pool = await store.Pools.RequireAsync(key);
        var report = await new PoolVerifier(store, pool).RunAsync();
        return (await store.Pools.RequireAsync(key)).BaselineSequence == pool.BaselineSequence
            ? report
            : throw new ServiceException(ErrorCode.Aborted, $"Pool '{key.Name}' was refined, or a rater erased, during the check. Verify it again.");
    }

    private async Task<PoolVerification> RunAsync()
    {
        var raters = await LoadAsync(
            after => store.Raters.ListWithBaselinesAsync(pool, after, PageSize), rater => (rater.Id, rater.Sequence, rater.State), replay.Raters);
        var products = await LoadAsync(
            after => store.Products.ListWithBaselinesAsync(pool, after, PageSize), product => (product.Id, product.Sequence, product.State), replay.Products);
        try
        {
            report.EntryCount = await replay.RunAsync(store.Log, pool, pool.BaselineSequence, pool.RefinedSequence, await ReadModelsAsync());
        }
        catch (Exception impossible) when (impossible is ArgumentException or InvalidDataException)
        {
            report.Problems.Add($"The log cannot be replayed. {impossible.Message}");
            return report;
        }

        Compare("Rater", raters, replay.Raters, state => StoredBytes.Of(state));
        Compare("Product", products, replay.Products, state => StoredBytes.Of(state));
        return report;
    }

    /// <summary>Puts each baseline into the replay, and returns each present state, or null for one that has moved past the check.</summary>
    private async Task<Dictionary<string, TState?>> LoadAsync<TRecord, TState>(
        Func<string, Task<List<(TRecord Now, TState AtBaseline)>>> list,
        Func<TRecord, (string Id, long Sequence, TState State)> open,
        Dictionary<string, TState> baselines)
        where TState : struct
    {
        Dictionary<string, TState?> stored = [];
        for (var page = await list(""); page.Count > 0; page = await list(open(page[^1].Now).Id))
        {
            foreach (var (record, baseline) in page)
            {
                var (id, sequence, state) = open(record);
                (baselines[id], stored[id]) = (baseline, sequence <= pool.Sequence ? state : null);
            }
        }

        return stored;
    }

    private async Task<Func<long, PoolEngine>> ReadModelsAsync()
    {
        var models = new Queue<ModelRecord>(
        [
            .. await store.Pools.ListModelsAsync(pool.Scope, pool.BaselineSequence + 1, limit: 1),
            .. await store.Pools.ReadModelsAsync(pool.Scope, pool.BaselineSequence, pool.Sequence),
        ]);
        PoolEngine? engine = null;
        return sequence =>
        {
            while (models.TryPeek(out var next) && next.Sequence < sequence)
            {
                engine = PoolEngine.ForReplay(JsonSerializer.Deserialize<PoolSettings>(next.Settings)!, JsonSerializer.Deserialize<RatingModel>(next.Model)!);
                models.Dequeue();
            }

            return engine ?? throw new InvalidDataException($"No model is stored for entry {sequence}.");
        };
    }

    private void Compare<TState>(string kind, Dictionary<string, TState?> stored, Dictionary<string, TState> replayed, Func<TState, byte[]> bytesOf)
        where TState : struct
    {
        foreach (var (id, expected) in replayed)
        {
            var known = stored.TryGetValue(id, out var actual);
            report.PosteriorCount += actual is null ? 0 : 1;
            if ((!known || (actual is { } state && !bytesOf(state).SequenceEqual(bytesOf(expected)))) && report.Problems.Count < MaxProblems)
            {
                report.Problems.Add($"{kind} '{id}' is {(known ? "stored with a posterior that the log does not lead to" : "in the log, but not stored")}.");
            }
        }
    }
}
