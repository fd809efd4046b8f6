using Ogive.Estimation.Ratings;
using Ogive.Storage.Bulk;
using Ogive.Storage.Ratings;

namespace Ogive.Grains.Ratings.Reading;

/// <summary>A pool at one committed position: all that a rater's or product's grain needs beside its own posterior.</summary>
[GenerateSerializer]
[Immutable]
[Alias("ogive.PoolSight")]
internal sealed class PoolSight
{
    [NonSerialized]
    private PoolView? view;

    [Id(0)]
    public required string Tenant { get; init; }

    [Id(1)]
    public required long PoolId { get; init; }

    [Id(2)]
    public required long Sequence { get; init; }

    [Id(3)]
    public required byte[] SavedView { get; init; }

    [Id(4)]
    public required long BaselineSequence { get; init; }

    public Scope Scope => new(Tenant, PoolId);

    public PoolView View => view ??= PoolView.Load(SavedView);

    public static PoolSight Of(PoolRecord pool)
    {
        var view = PoolEngine.Load(pool.Engine).View;
        return new PoolSight
        {
            Tenant = pool.Scope.Tenant,
            PoolId = pool.Scope.Owner,
            Sequence = pool.Sequence,
            BaselineSequence = pool.BaselineSequence,
            SavedView = view.Save(),
            view = view,
        };
    }
}

/// <summary>A sight of the pool, with a stamp for each id asked about: a copy read at or after its stamp is current.</summary>
[GenerateSerializer]
[Immutable]
[Alias("ogive.PoolGlance")]
internal sealed record PoolGlance(PoolSight Sight, long[] RaterStamps, long[] ProductStamps);
