using MathNet.Numerics;
using Ogive.Estimation.Ratings;

namespace Ogive.Estimation.Tests.Ratings;

/// <summary>One update without bounds, against plain numerical integration of the model as it is defined.</summary>
public sealed class MomentMatchingTests
{
    private static readonly double[] Cutpoints = [-2, -0.9, 0.1, 1.4];

    private static readonly (Gaussian Leniency, Gaussian Discrimination, Gaussian Quality)[] Priors =
    [
        (new(0, 0.25), new(0.6, 0.1), new(0, 1)),
        (new(0.4, 0.05), new(1.2, 0.03), new(-1.1, 0.1)),
        (new(-0.5, 0.6), new(1, 0.5), new(1.3, 0.5)),
    ];

    [Theory]
    [InlineData(ModelForm.Ordinal, LinkFunction.Probit, true)]
    [InlineData(ModelForm.Ordinal, LinkFunction.Probit, false)]
    [InlineData(ModelForm.Ordinal, LinkFunction.Logistic, true)]
    [InlineData(ModelForm.Ordinal, LinkFunction.Logistic, false)]
    [InlineData(ModelForm.Muraki, LinkFunction.Probit, false)]
    [InlineData(ModelForm.Muraki, LinkFunction.Logistic, false)]
    public void An_update_agrees_with_numerical_integration(ModelForm form, LinkFunction link, bool raterNoise)
    {
        var errors = (from prior in Priors
                      from level in Enumerable.Range(0, 5)
                      let pins = new ModelPins
                      {
                          Cutpoints = Cutpoints,
                          LeniencyPrior = prior.Leniency,
                          DiscriminationPrior = prior.Discrimination,
                          QualityPrior = prior.Quality,
                          LogNoisePrior = new(0, 0.06),
                      }
                      select Errors(
                          new() { Form = form, Link = link, RaterNoise = raterNoise, Drift = DriftClock.Off, Pins = pins }, level)).ToList();

        var worst = new Error(
            errors.Max(e => e.Probability), errors.Max(e => e.Mean), errors.Max(e => e.Deviation), errors.Max(e => e.SlopeDeviation));
        Figures.Report(
            $"{worst.Probability:P2}, means {worst.Mean:F4}, SDs {worst.Deviation:P2}, SD of discrimination {worst.SlopeDeviation:P2}");
        Assert.InRange(worst.Probability, 0, 0.005);
        Assert.InRange(worst.Mean, 0, 0.015);
        Assert.InRange(worst.Deviation, 0, 0.025);

        // In Muraki's form the moments are matched in ln β, and those of β follow from the log-normal shape.
        Assert.InRange(worst.SlopeDeviation, 0, form == ModelForm.Muraki ? 0.1 : 0.025);
    }

    [Theory]
    [InlineData(LinkFunction.Probit)]
    [InlineData(LinkFunction.Logistic)]
    public void The_one_parameter_model_is_two_levels_with_discrimination_pinned_at_one(LinkFunction link)
    {
        var pins =
            new ModelPins { Cutpoints = [0], LeniencyPrior = new(0.7, 1), DiscriminationPrior = new(1, 1e-12), QualityPrior = new(-0.3, 1) };
        var settings = new PoolSettings { Scale = new(0, 1), Link = link, RaterNoise = false, Drift = DriftClock.Off, Pins = pins };

        Assert.All([Errors(settings, 0), Errors(settings, 1)],
            error => Assert.InRange(error.Probability + error.Mean + error.Deviation, 0, 0.001));
    }

    [Fact]
    public void A_rating_far_beyond_every_node_still_pulls_the_right_way()
    {
        var pins = new ModelPins { Cutpoints = [60, 61, 62, 63] };
        var pool = new RatingPool(new() { Pins = pins });

        pool.Rate("rater", "product", 5);

        Assert.InRange(pool.LogLoss, 100, 2_000);
        Assert.InRange(pool.Product("product").Quality.Mean, 1, 100);
    }

    private static Error Errors(PoolSettings settings, int level)
    {
        var (engine, rater, product) =
            (new PoolEngine(settings with { TrustsRaters = true }), default(RaterState), default(ProductState));
        var trace = engine.Apply(ref rater, ref product, level, time: null);
        Gaussian[] actual =
            [engine.View.LeniencyOf(rater), engine.View.DiscriminationOf(rater), engine.View.QualityOf(product), rater.LogNoise];
        Gaussian[] priors =
            [settings.Pins.LeniencyPrior.Value, settings.Pins.DiscriminationPrior.Value, settings.Pins.QualityPrior.Value, new(0, 0.06)];
        var (probability, expected) = Integrate(settings, priors, level);
        var varying = Enumerable.Range(0, settings.HasRaterNoise ? 4 : 3).Where(index => priors[index].Variance > 1e-6).ToList();
        return new(
            Math.Abs((Math.Exp(trace.LogProbability) / probability) - 1),
            varying.Max(index => Math.Abs(actual[index].Mean - expected[index].Mean) / priors[index].StandardDeviation),
            varying.Where(index => index != 1).Max(DeviationError),
            varying.Contains(1) ? DeviationError(1) : 0);

        double DeviationError(int index) => Math.Abs((actual[index].StandardDeviation / expected[index].StandardDeviation) - 1);
    }

    private static (double Probability, Gaussian[] Posteriors) Integrate(PoolSettings settings, Gaussian[] priors, int level)
    {
        double[] bounds = [double.NegativeInfinity, .. settings.Pins.Cutpoints, double.PositiveInfinity];
        var isMuraki = settings.Form == ModelForm.Muraki;
        var logVariance = Math.Log(1 + (priors[1].Variance / Math.Pow(priors[1].Mean, 2)));
        var slopes = isMuraki
            ? Grid(new(Math.Log(priors[1].Mean) - (logVariance / 2), logVariance), 25)
                .Select(point => (Value: Math.Exp(point.Value), point.Weight))
            : Grid(priors[1], 21);
        var points = from alpha in Grid(priors[0], isMuraki ? 41 : 13)
                     from beta in slopes
                     from theta in Grid(priors[2], isMuraki ? 41 : 21)
                     from logNoise in settings.HasRaterNoise ? Grid(priors[3], 11) : [(0, 1)]
                     select (Values: new[] { alpha.Value, beta.Value, theta.Value, logNoise.Value },
                         Weight: alpha.Weight * beta.Weight * theta.Weight * logNoise.Weight);

        var (total, sums, squares) = (0.0, new double[4], new double[4]);
        foreach (var (values, prior) in points)
        {
            var weight = prior * (Above(bounds[level], values) - Above(bounds[level + 1], values));
            total += weight;
            for (var index = 0; index < 4; index++)
            {
                sums[index] += weight * values[index];
                squares[index] += weight * values[index] * values[index];
            }
        }

        return (total, [.. sums.Zip(squares, (sum, square) => new Gaussian(sum / total, (square / total) - Math.Pow(sum / total, 2)))]);

        double Above(double cutpoint, double[] at)
        {
            var x = isMuraki ? at[1] * (at[2] + at[0] - cutpoint) : (at[0] + (at[1] * at[2]) - cutpoint) / Math.Exp(at[3]);
            return settings.Link == LinkFunction.Logistic ? 1 / (1 + Math.Exp(-x)) : SpecialFunctions.Erfc(-x / Math.Sqrt(2)) / 2;
        }
    }

    // The trapezoid rule over ±5.5 standard deviations.
    private static (double Value, double Weight)[] Grid(Gaussian prior, int count)
    {
        var nodes = Generate.LinearSpaced(count, -5.5, 5.5);
        var total = nodes.Sum(z => Math.Exp(-z * z / 2));
        return Array.ConvertAll(nodes, z => (prior.Mean + (z * prior.StandardDeviation), Math.Exp(-z * z / 2) / total));
    }

    /// <summary>Relative errors, except that of the means, which is in prior standard deviations.</summary>
    private sealed record Error(double Probability, double Mean, double Deviation, double SlopeDeviation);
}
