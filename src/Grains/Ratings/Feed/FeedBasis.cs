using Ogive.Grains.Ratings.Reading;

namespace Ogive.Grains.Ratings.Feed;

/// <summary>All that moves a product's figures without an entry in a log that names the product.</summary>
/// <param name="Baseline">Moved by a refinement, and by an erasure, whose entries leave the log.</param>
/// <param name="ModelVersion">Every row names it, and its prior places the curve's samples.</param>
internal sealed record FeedBasis(long Baseline, int ModelVersion, bool Mirrored, ushort[] Curve)
{
    public static FeedBasis Of(PoolSight pool) =>
        new(pool.BaselineSequence, pool.View.Model.Version, pool.View.Mirrored, StarCurve.Of(pool.View));

    public bool IsCloseTo(FeedBasis other) =>
        (Baseline, ModelVersion, Mirrored) == (other.Baseline, other.ModelVersion, other.Mirrored)
        && StarCurve.AreClose(Curve, other.Curve);
}
