using Ogive.Storage.Databases;

namespace Ogive.Storage.Ratings;

/// <summary>Everything stored about pools, on either engine.</summary>
public sealed class RatingStore(Database database)
{
    public PoolStore Pools { get; } = new(database);

    public RatingLog Log { get; } = new(database);

    public RaterTable Raters { get; } = new(database);

    public ProductTable Products { get; } = new(database);

    public CatalogueTables Catalogue { get; } = new(database);

    public AlertTable Alerts { get; } = new(database);

    public RefinementChunks Refinements { get; } = new(database);

    /// <summary>Removes what the engine still keeps of deleted rows, as far as it lets us.</summary>
    public Task ScrubAsync() => database.ScrubAsync();
}
