using Ogive.Contracts;
using Ogive.Estimation.Ratings;
using Ogive.Grains.Events;
using Ogive.Grains.Ratings.Messages;
using Ogive.Grains.Ratings.Writing;
using Ogive.Storage.Ratings;
using Ogive.V1;
using Orleans.Concurrency;

namespace Ogive.Grains.Ratings.Reading;

/// <summary>Holds one rater's posterior, and answers reads and predictions about them. Its key is a member of the pool's.</summary>
[Alias("ogive.Rater")]
internal interface IRaterGrain : IGrainWithStringKey
{
    /// <summary>Null for a rater the pool does not know.</summary>
    [Alias("Get")]
    Task<Rater?> GetAsync(PoolSight sight, long stamp);

    [Alias("Predict")]
    [return: Immutable]
    Task<Prediction[]> PredictAsync(PoolSight sight, long stamp, [Immutable] ProductBelief[] products);
}

[GrainType("rater")]
[Reentrant]
[CollectionAgeLimit(Minutes = 2)]
internal sealed class RaterGrain(PosteriorLoader<RaterRecord> loader) : Grain, IRaterGrain
{
    private string Id => field ??= ResourceKey.ParseMember(this.GetPrimaryKeyString());

    private HeldPosterior<RaterRecord> Posterior => field ??= new(loader, Id);

    public async Task<Rater?> GetAsync(PoolSight sight, long stamp)
    {
        var rater = await Posterior.GetAsync(sight.Scope, sight.Sequence, stamp);
        if (rater?.MergedInto is { } id)
        {
            var (survivor, now) = await FindAsync(id);
            return await survivor.GetAsync(now.Sight, now.RaterStamps[0]);
        }

        return rater is null ? null : sight.View.Show(rater);
    }

    public async Task<Prediction[]> PredictAsync(PoolSight sight, long stamp, ProductBelief[] products)
    {
        var rater = await Posterior.GetAsync(sight.Scope, sight.Sequence, stamp) ?? new RaterRecord(Id, 0, default);
        if (rater.MergedInto is { } id)
        {
            var (survivor, now) = await FindAsync(id);
            var predictions = await survivor.PredictAsync(now.Sight, now.RaterStamps[0], products);
            return Array.ConvertAll(predictions, prediction => new Prediction(prediction) { Rater = Id });
        }

        return Array.ConvertAll(products, product => sight.View.Predict(rater, product.Id, ProductState.Read(product.State)));
    }

    /// <summary>The grain of another rater of the pool, with a stamp to read it by.</summary>
    private async Task<(IRaterGrain Grain, PoolGlance Now)> FindAsync(string id)
    {
        var pool = ResourceKey.Parse(this.GetPrimaryKeyString());
        var now = await GrainFactory.GetGrain<IPoolWriter>(pool.ToString()).LookAsync([id], []);
        return (GrainFactory.GetGrain<IRaterGrain>(pool.Member(id)), now);
    }
}
