using System.Runtime.CompilerServices;
using Ogive.Estimation.Ratings.Formats;

namespace Ogive.Estimation.Ratings.Updates;

/// <summary>How many raters, products and ratings count in a pool, and the sums of its raters' posterior moments.</summary>
internal struct Census
{
    private Sums sums;

    public long Raters { get; private set; }

    public long Products { get; private set; }

    public long Ratings { get; private set; }

    public static Census Of(RaterState[] raters, ProductState[] products)
    {
        Census census = default;
        Array.ForEach(raters, rater => census.Count(rater, +1));
        Array.ForEach(products, product => census.Count(product, +1));
        return census;
    }

    public static Census Read(BinaryReader reader)
    {
        var census = new Census { Raters = reader.ReadInt64(), Products = reader.ReadInt64(), Ratings = reader.ReadInt64() };
        reader.ReadAll(census.sums);
        return census;
    }

    public readonly void Write(BinaryWriter writer)
    {
        writer.Write(Raters);
        writer.Write(Products);
        writer.Write(Ratings);
        writer.WriteAll(sums);
    }

    /// <summary>Counts a rater in with a sign of 1, or out with −1.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Count(in RaterState rater, int sign)
    {
        if (rater.Count > 0)
        {
            Raters += sign;
            Ratings += sign * rater.Count;
            Add(rater.Belief, sign);
        }
    }

    /// <summary>Counts a product in with a sign of 1, or out with −1.</summary>
    public void Count(in ProductState product, int sign) => Products += product.Count > 0 ? sign : 0;

    /// <summary>The belief about a rater drawn at random from the pool, with the mean and covariance of all its raters together.</summary>
    public readonly RaterBelief RandomRater(in RaterBelief prior)
    {
        var leniency = Moments(sums[0], sums[1]);
        var discrimination = Moments(sums[2], sums[3]);
        var limit = 0.999 * Math.Sqrt(leniency.Variance * discrimination.Variance);
        var covariance = (sums[4] / Raters) - (leniency.Mean * discrimination.Mean);
        return Raters == 0 ? prior : new(leniency, discrimination, Math.Clamp(covariance, -limit, limit), Moments(sums[5], sums[6]));
    }

    private readonly Gaussian Moments(double sum, double sumOfSquares) =>
        new(sum / Raters, Math.Max((sumOfSquares - (sum * sum / Raters)) / Raters, ModelParts.FixedVariance));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Add(in RaterBelief rater, double sign)
    {
        var (leniency, discrimination, logNoise) = (rater.Leniency, rater.Discrimination, rater.LogNoise);
        sums[0] += sign * leniency.Mean;
        sums[1] += sign * ((leniency.Mean * leniency.Mean) + leniency.Variance);
        sums[2] += sign * discrimination.Mean;
        sums[3] += sign * ((discrimination.Mean * discrimination.Mean) + discrimination.Variance);
        sums[4] += sign * ((leniency.Mean * discrimination.Mean) + rater.Covariance);
        sums[5] += sign * logNoise.Mean;
        sums[6] += sign * ((logNoise.Mean * logNoise.Mean) + logNoise.Variance);
    }

    [InlineArray(7)]
    private struct Sums
    {
        private double first;
    }
}
