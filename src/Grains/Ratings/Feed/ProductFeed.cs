using Ogive.Contracts;
using Ogive.Grains.Ratings.Messages;
using Ogive.Grains.Ratings.Reading;
using Ogive.Storage.Ratings;
using Ogive.V1;

namespace Ogive.Grains.Ratings.Feed;

/// <summary>
/// Makes the pages of a pool's change feed. The logs tell which products have changed; when the basis of their
/// figures moves, a full pass sends them all. A pass always runs to its end, and the logs take over from its start.
/// </summary>
internal sealed class ProductFeed(RatingStore store, PoolSight pool)
{
    /// <summary>The most positions of the logs that one page reads.</summary>
    private const int MaxRange = 20_000;

    private readonly FeedBasis basis = FeedBasis.Of(pool);

    public async Task<ProductChanges> ReadAsync(ListProductChangesRequest request)
    {
        var size = Paging.Size(request.PageSize, byDefault: Paging.MaxSize);
        var token = request.Token.Length == 0 ? null : Accept(request);
        if (token is null || (!token.InFullPass && NeedsFullPass(token)))
        {
            token = new FeedToken(pool.PoolId, pool.Sequence, basis) { InFullPass = true };
        }

        var (rows, next) = await (token.InFullPass ? ReadAllAsync(token, size) : ReadChangedAsync(token, size));
        return new ProductChanges
        {
            Changes = { rows.Select(Show) },
            NextToken = next.ToString(),
            More = next.InFullPass || next.Position < pool.Sequence || NeedsFullPass(next),
            InFullPass = next.InFullPass,
        };
    }

    private FeedToken Accept(ListProductChangesRequest request)
    {
        var token = FeedToken.Parse(request.Token);
        if (token.PoolId != pool.PoolId || Math.Max(token.Position, token.Through) > pool.Sequence)
        {
            throw ServiceException.Invalid(
                "token",
                $"This token is from another pool, or from before pool '{request.Pool}' was deleted or restored. "
                + "Empty your table, and start again without a token.");
        }

        return token;
    }

    private bool NeedsFullPass(FeedToken token) => token.IsOutdated || !token.Basis.IsCloseTo(basis);

    private async Task<(List<ProductRecord> Rows, FeedToken Next)> ReadAllAsync(FeedToken token, int size)
    {
        var rows = await store.Products.ListAllAsync(pool.Scope, token.AfterId, size + 1);
        var next = token with { IsOutdated = NeedsFullPass(token) };
        return rows.Count > size
            ? (rows[..size], next with { AfterId = rows[size - 1].Id })
            : (rows, next with { InFullPass = false, AfterId = "" });
    }

    private async Task<(List<ProductRecord> Rows, FeedToken Next)> ReadChangedAsync(FeedToken token, int size)
    {
        if (token.Position == pool.Sequence)
        {
            return ([], token);
        }

        var through = Math.Min(token.Through > 0 ? token.Through : pool.Sequence, token.Position + MaxRange);
        var ids = await store.Catalogue.ListChangedAsync(pool.Scope, token.Position, through, token.AfterId, size + 1);
        var rows = await store.Products.FindAsync(pool.Scope, [.. ids.Take(size)]);
        rows.Sort((one, other) => string.CompareOrdinal(one.Id, other.Id));
        return ids.Count > size
            ? (rows, token with { Through = through, AfterId = ids[size - 1] })
            : (rows, token with { Position = through, Through = 0, AfterId = "" });
    }

    private ProductChange Show(ProductRecord row) => row switch
    {
        { IsListed: true } => new() { Id = row.Id, Product = pool.View.Show(row) },
        { MergedInto: { } survivor } => new() { Id = row.Id, Removal = Removal.Merged, MergedInto = survivor },
        { Deleted: true } => new() { Id = row.Id, Removal = Removal.Deleted },
        { Hidden: true } => new() { Id = row.Id, Removal = Removal.Hidden },
        _ => new() { Id = row.Id, Removal = Removal.NoRatings },
    };
}
