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
    /// <summary>Null for a product the pool does not know.</summary>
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

    public async Task<Product?> GetAsync(PoolSight sight, long stamp) =>
        await Posterior.GetAsync(sight.Scope, sight.Sequence, stamp) is { } product ? sight.View.Show(product) : null;

    public async Task<ProductBelief> GetBeliefAsync(PoolSight sight, long stamp) => new(Id, StoredBytes.Of((await ReadAsync(sight, stamp)).State));

    public async Task<Product?> WaitAsync(long sequence)
    {
        var writer = GrainFactory.GetGrain<IPoolWriter>(ResourceKey.Parse(this.GetPrimaryKeyString()).ToString());
        var now = await writer.LookAsync([], [Id]);
        if (await ChangedAsync(now, sequence) is { } changed)
        {
            return changed;
        }

        // However many watch this product, one call waits at the writer.
        if (nextChange is not { IsCompleted: false })
        {
            nextChange = writer.WaitForProductAsync(Id, now.Sight.Sequence);
        }

        return await ChangedAsync(await nextChange, sequence);
    }

    private async Task<Product?> ChangedAsync(PoolGlance glance, long sequence) =>
        await ReadAsync(glance.Sight, glance.ProductStamps[0]) is var product && product.Sequence > sequence ? glance.Sight.View.Show(product) : null;

    private async Task<ProductRecord> ReadAsync(PoolSight sight, long stamp) =>
        await Posterior.GetAsync(sight.Scope, sight.Sequence, stamp) ?? new ProductRecord(Id, 0, default);
}
