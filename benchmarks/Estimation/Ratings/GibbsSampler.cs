using Ogive.Estimation.Numerics;
using Ogive.Estimation.Ratings;

namespace Ogive.Estimation.Benchmarks.Ratings;

/// <summary>
/// The baseline for refinement: Albert and Chib's sampler for the ordinal probit model with a noise scale per rater and no drift.
/// It draws every latent rating, then each rater's (α, β) jointly and ln s by a Metropolis step, then each product's θ.
/// </summary>
internal sealed class GibbsSampler(RatingModel model, RatingData data)
{
    private readonly SeededRandom random = new(1);
    private readonly double[] bounds = [double.NegativeInfinity, .. model.Cutpoints, double.PositiveInfinity];
    private readonly double[] latent = new double[data.Ratings.Length];
    private readonly Rater[] raters =
        [.. Enumerable.Repeat(new Rater(model.LeniencyPrior.Mean, model.DiscriminationPrior.Mean, 1, 1), data.Raters)];
    private readonly Regression[] regressions = new Regression[data.Raters];
    private readonly (double Precision, double Shift)[] evidence = new (double, double)[data.Products];

    public double[] Qualities { get; } = new double[data.Products];

    public void Iterate()
    {
        DrawLatentRatings();
        for (var rater = 0; rater < raters.Length; rater++)
        {
            raters[rater] = DrawRater(raters[rater], regressions[rater]);
        }

        DrawQualities();
    }

    /// <summary>The probability of a rating under the present draw.</summary>
    public double ChanceOf(IndexedRating rating)
    {
        var rater = raters[rating.Rater];
        var mean = rater.Leniency + (rater.Discrimination * Qualities[rating.Product]);
        return TruncatedNormal.Between((bounds[rating.Level] - mean) / rater.Noise, (bounds[rating.Level + 1] - mean) / rater.Noise)
            .Probability;
    }

    private void DrawLatentRatings()
    {
        Array.Clear(regressions);
        var ratings = data.Ratings;
        for (var index = 0; index < ratings.Length; index++)
        {
            var rating = ratings[index];
            var (rater, quality) = (raters[rating.Rater], Qualities[rating.Product]);
            var mean = rater.Leniency + (rater.Discrimination * quality);
            var error =
                DrawBetween((bounds[rating.Level] - mean) * rater.InverseNoise, (bounds[rating.Level + 1] - mean) * rater.InverseNoise);
            var latent = this.latent[index] = mean + (rater.Noise * error);
            ref var sums = ref regressions[rating.Rater];
            sums = new(
                sums.Count + 1, sums.X + quality, sums.XX + (quality * quality),
                sums.Y + latent, sums.XY + (quality * latent), sums.YY + (latent * latent));
        }
    }

    // By inversion, in the lower half, where the distribution function keeps its digits.
    private double DrawBetween(double lower, double upper)
    {
        var sign = lower + upper > 0 ? -1 : 1;
        (lower, upper) = sign < 0 ? (-upper, -lower) : (lower, upper);
        var below = double.IsFinite(lower) ? Normal.Cdf(lower) : 0;
        return sign * Normal.Quantile(below + (random.NextUniform() * (Normal.Cdf(upper) - below)));
    }

    private Rater DrawRater(Rater rater, Regression sums)
    {
        var (weight, alphaPrior, betaPrior) = (rater.InverseNoise * rater.InverseNoise, model.LeniencyPrior, model.DiscriminationPrior);
        var (aa, ab, bb) =
            ((1 / alphaPrior.Variance) + (weight * sums.Count), weight * sums.X, (1 / betaPrior.Variance) + (weight * sums.XX));
        var (a, b) =
            ((alphaPrior.Mean / alphaPrior.Variance) + (weight * sums.Y), (betaPrior.Mean / betaPrior.Variance) + (weight * sums.XY));
        var beta = Draw(bb - (ab * ab / aa), b - (ab * a / aa));
        var alpha = Draw(aa, a - (ab * beta));

        var squares = sums.YY - (2 * ((alpha * sums.Y) + (beta * sums.XY) - (alpha * beta * sums.X))) + (alpha * alpha * sums.Count)
            + (beta * beta * sums.XX);
        var present = Math.Log(rater.Noise);
        var proposed = present + (2.4 * random.NextNormal() / Math.Sqrt((2 * sums.Count) + (1 / model.LogNoisePrior.Variance)));
        var noise = Math.Log(random.NextUniform()) < LogPosterior(proposed) - LogPosterior(present) ? Math.Exp(proposed) : rater.Noise;
        return new(alpha, beta, noise, 1 / noise);

        double LogPosterior(double logNoise) => (-sums.Count * logNoise) - (squares * Math.Exp(-2 * logNoise) / 2)
            - ((logNoise - model.LogNoisePrior.Mean) * (logNoise - model.LogNoisePrior.Mean) / (2 * model.LogNoisePrior.Variance));
    }

    private void DrawQualities()
    {
        Array.Fill(this.evidence, (1 / model.QualityPrior.Variance, model.QualityPrior.Mean / model.QualityPrior.Variance));
        var ratings = data.Ratings;
        for (var index = 0; index < ratings.Length; index++)
        {
            var rater = raters[ratings[index].Rater];
            var weight = rater.Discrimination * rater.InverseNoise * rater.InverseNoise;
            ref var evidence = ref this.evidence[ratings[index].Product];
            evidence = (evidence.Precision + (weight * rater.Discrimination), evidence.Shift + (weight * (latent[index] - rater.Leniency)));
        }

        for (var product = 0; product < Qualities.Length; product++)
        {
            Qualities[product] = Draw(this.evidence[product].Precision, this.evidence[product].Shift);
        }
    }

    private double Draw(double precision, double shift) => random.NextNormal(new Gaussian(shift / precision, 1 / precision));

    private readonly record struct Rater(double Leniency, double Discrimination, double Noise, double InverseNoise);

    /// <summary>The sums for regressing a rater's latent ratings (Y) on quality (X).</summary>
    private readonly record struct Regression(double Count, double X, double XX, double Y, double XY, double YY);
}
