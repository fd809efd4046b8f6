using Ogive.Estimation.Ratings;

namespace Ogive.Grains.Ratings.Messages;

/// <summary>What a reader of a pool's stars should know, worded once for the tool, the console and the API.</summary>
internal static class PoolNotices
{
    public static IEnumerable<string> Of(PoolEngine engine)
    {
        if (engine.RatingCount > 0 && engine.RaterOverlap is { } overlap and < PoolEngine.MinRaterOverlap)
        {
            yield return "Raters overlap too little to be corrected for: "
                + $"only {Math.Floor(100 * overlap):0}% of the ratings "
                + "are by someone who has rated another product. These stars are close to a Bayesian mean.";
        }

        if (engine.Settings.Preset == RatingPreset.Auto && engine.Model.Method == RatingMethod.Plain)
        {
            yield return "This pool has the model of an earlier release, which neither bounds a rater's influence nor "
                + "watches for bursts. Its next refinement brings both.";
        }
    }
}
