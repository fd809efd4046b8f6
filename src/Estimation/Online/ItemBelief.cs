using Ogive.Estimation.Items;

namespace Ogive.Estimation.Online;

/// <summary>A bivariate normal belief about a binary item, F(slope θ + intercept). A Rasch item's slope has no variance.</summary>
public readonly record struct ItemBelief(Gaussian Slope, Gaussian Intercept, double Covariance = 0)
{
    /// <summary>An item flatter than this has its difficulty worked out at this slope, which keeps it finite.</summary>
    private const double LeastSlope = 0.05;

    public bool IsProper =>
        Intercept.IsProper && double.IsFinite(Slope.Mean) && double.IsFinite(Slope.Variance)
        && Covariance * Covariance <= Slope.Variance * Intercept.Variance;

    /// <summary>−intercept / slope, with its variance by the delta method.</summary>
    public Gaussian Difficulty
    {
        get
        {
            var slope = Math.CopySign(Math.Max(Math.Abs(Slope.Mean), LeastSlope), Slope.Mean);
            var difficulty = (0 - Intercept.Mean) / slope;
            return new Gaussian(difficulty, At(difficulty).Variance / (slope * slope));
        }
    }

    /// <summary>The item at its posterior means.</summary>
    public Item ToItem(string id, OnlineSettings settings) => new(id, settings.Model, [Slope.Mean], [Intercept.Mean], link: settings.Link);

    /// <summary>The belief about slope θ + intercept at a known θ.</summary>
    internal Gaussian At(double theta) =>
        new((Slope.Mean * theta) + Intercept.Mean, (Slope.Variance * theta * theta) + (2 * Covariance * theta) + Intercept.Variance);
}
