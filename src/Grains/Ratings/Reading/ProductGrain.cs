using Ogive.Contracts;
using Ogive.Grains.Events;
using Ogive.Grains.Ratings.Messages;
using Ogive.Grains.Ratings.Writing;
using Ogive.Storage.Ratings;
using Ogive.V1;
using Orleans.Concurrency;

namespace Ogive.Grains.Ratings.Reading;

/// <summary>Holds one product's posterior, and answers reads and watches of it. Its key is a member of the pool's.</summary>
[Alias("ogive.Product")]
internal interface IProductGrain : IGrainWithStringKey
{
    /// <summary>Null for a product that is unknown or deleted. A merged one answers for its survivor.</summary>
    [Alias("Get")]
    Task<Product?> GetAsync(PoolSight sight, long stamp);

    [Alias("GetBelief")]
    Task<ProductBelief> GetBeliefAsync(PoolSight sight, long stamp);

    /// <summary>The product once it has changed after <paramref name="sequence"/>, or null if it has not within some seconds.</summary>
    [Alias("Wait")]
    Task<Product?> WaitAsync(long sequence);
}

/// <summary>A product's posterior in its stored form.</summary>
[GenerateSerializer]
[Immutable]
[Alias("ogive.ProductBelief")]
internal sealed record ProductBelief(string Id, byte[] State);

[GrainType("product")]
[Reentrant]
[CollectionAgeLimit(Minutes = 2)]
internal sealed class ProductGrain(PosteriorLoader<ProductRecord> loader) : Grain, IProductGrain
{
    private Task<PoolGlance>? nextChange;

    private string Id => field ??= ResourceKey.ParseMember(this.GetPrimaryKeyString());

    private HeldPosterior<ProductRecord> Posterior => field ??= new(loader, Id);

    private ResourceKey Pool => ResourceKey.Parse(this.GetPrimaryKeyString());

    private IPoolWriter Writer => GrainFactory.GetGrain<IPoolWriter>(Pool.ToString());

    public async Task<Product?> GetAsync(PoolSight sight, long stamp)
    {
        var product = await Posterior.GetAsync(sight.Scope, sight.Sequence, stamp);
        if (product?.MergedInto is { } survivor)
        {
            var now = await Writer.LookAsync([], [survivor]);
            return await GrainOf(survivor).GetAsync(now.Sight, now.ProductStamps[0]);
        }

        return product is { Deleted: false } ? sight.View.Show(product) : null;
    }

    public async Task<ProductBelief> GetBeliefAsync(PoolSight sight, long stamp)
    {
        var product = await ReadAsync(sight, stamp);
        if (product.MergedInto is { } survivor)
        {
            var now = await Writer.LookAsync([], [survivor]);
            return await GrainOf(survivor).GetBeliefAsync(now.Sight, now.ProductStamps[0]) with { Id = Id };
        }

        return new ProductBelief(Id, StoredBytes.Of(product.State));
    }

    public async Task<Product?> WaitAsync(long sequence)
    {
        var now = await Writer.LookAsync([], [Id]);
        if ((await ReadAsync(now.Sight, now.ProductStamps[0])).MergedInto is { } survivor)
        {
            return await GrainOf(survivor).WaitAsync(sequence);
        }

        if (await ChangedAsync(now, sequence) is { } changed)
        {
            return changed;
        }

        // However many watch this product, one call waits at the writer.
        if (nextChange is not { IsCompleted: false })
        {
            nextChange = Writer.WaitForProductAsync(Id, now.Sight.Sequence);
        }

        return await ChangedAsync(await nextChange, sequence);
    }

    private IProductGrain GrainOf(string id) => GrainFactory.GetGrain<IProductGrain>(Pool.Member(id));

    /// <summary>Null too for a product that has just been merged, whose watchers go on to the survivor.</summary>
    private async Task<Product?> ChangedAsync(PoolGlance glance, long sequence)
    {
        var product = await ReadAsync(glance.Sight, glance.ProductStamps[0]);
        return product.Sequence > sequence && product.MergedInto is null ? glance.Sight.View.Show(product) : null;
    }

    private async Task<ProductRecord> ReadAsync(PoolSight sight, long stamp) =>
        await Posterior.GetAsync(sight.Scope, sight.Sequence, stamp) ?? new ProductRecord(Id, 0, default);
}
