using System.Runtime.CompilerServices;
using Ogive.Estimation.Calibration.Model;
using Ogive.Estimation.Numerics;

namespace Ogive.Estimation.Calibration.Reporting;

/// <summary>
/// Weighted draws from one person's posterior at a time, in mirrored pairs about its peak. Most come from the normal distribution with the
/// posterior's curvature. The rest come from a wider one, without which the posterior's longer tails would give a few draws all the weight.
/// </summary>
internal sealed class ImportanceSampler
{
    private const int PairsToAWidePair = 4;
    private const double Widening = 1.4;

    /// <summary>
    /// The product of probabilities moves into the logarithms before the next answer, at least 1e-115, could underflow it.
    /// </summary>
    private const double MinProduct = 1e-180;

    private readonly CalibrationModel model;
    private readonly ItemTerm[] itemOf;
    private readonly double[] values;
    private readonly SeededRandom random;
    private readonly PosteriorMode mode;
    private readonly double[] priorPrecision;
    private readonly double[] pulls;
    private readonly double[] lengths;
    private readonly double[] product;
    private readonly double[] probabilities;

    /// <summary>The number of draws must be a multiple of 16.</summary>
    public ImportanceSampler(CalibrationModel model, ItemTerm[] itemOf, double[] values, int draws, SeededRandom random)
    {
        (this.model, this.itemOf, this.values, this.random) = (model, itemOf, values, random);
        mode = new PosteriorMode(model, itemOf, values);
        priorPrecision = model.Latent.Precision(model.Latent.Of(values));
        Draws = new Points(model.Dimensions, draws);
        pulls = new double[model.Dimensions * draws];
        (Weights, lengths, product, probabilities) = (new double[draws], new double[draws], new double[draws], new double[draws]);
    }

    public Points Draws { get; }

    /// <summary>The draws' posterior probabilities.</summary>
    public double[] Weights { get; }

    /// <summary>Draws anew, and returns the person's log-likelihood with its Monte Carlo variance.</summary>
    [MethodImpl(Simd.Hot)]
    public (double LogLikelihood, double Variance) Sample(ReadOnlySpan<int> outcomes)
    {
        var (peak, precision) = mode.Find(outcomes);
        Draw(peak, precision);
        model.Latent.LogDensity(model.Latent.Of(values), priorPrecision, Draws, Weights, pulls);
        DivideByProposal();
        foreach (var outcome in outcomes)
        {
            var item = itemOf[outcome];
            item.Evaluate(item.Of(values), outcome - item.FirstOutcome, Draws, probabilities, default);
            Simd.Multiply(product, product, probabilities);
            if (Simd.AnyBelow(product, MinProduct))
            {
                MoveProductIntoLogs();
            }
        }

        MoveProductIntoLogs();
        var top = Simd.Max(Weights);
        SimdMath.Exp(Weights, factor: 1, shift: -top, limit: 300);
        var sum = Simd.Sum(Weights);
        Simd.Scale(Weights, 1 / sum);

        // The logarithm of a noisy mean is too low by half its relative variance.
        var variance = RelativeVariance();
        var logScale = (0.5 * model.Dimensions * Math.Log(Math.Tau)) - precision.LogDeterminant();
        return (top + Math.Log(sum / Draws.Count) + logScale + (variance / 2), variance);
    }

    /// <summary>
    /// Draw i and draw i + half are a pair, and the first pairs are the wide ones. Leaves their squared standard lengths.
    /// </summary>
    [MethodImpl(Simd.Hot)]
    private void Draw(double[] peak, Cholesky precision)
    {
        var half = Draws.Count / 2;
        Array.Clear(lengths);
        for (var row = peak.Length - 1; row >= 0; row--)
        {
            var along = Draws.Along(row);
            for (var pair = 0; pair < half; pair++)
            {
                var draw = random.NextNormal() * (pair < half / PairsToAWidePair ? Widening : 1);
                (along[pair], along[half + pair]) = (draw, -draw);
                lengths[half + pair] = lengths[pair] += draw * draw;
            }

            for (var later = row + 1; later < peak.Length; later++)
            {
                Simd.Add(along, Draws.Along(later), -precision[later, row]);
            }

            Simd.Scale(along, 1 / precision[row, row]);
        }

        for (var row = 0; row < peak.Length; row++)
        {
            Simd.Scale(Draws.Along(row), 1, peak[row]);
        }
    }

    /// <summary>
    /// Takes the mixture's density, but for its constant, out of the weights: the wide normal's from the logs, the rest from the product.
    /// </summary>
    [MethodImpl(Simd.Hot)]
    private void DivideByProposal()
    {
        const double WideShare = 1.0 / PairsToAWidePair, WideRate = 0.5 / (Widening * Widening);
        Simd.Add(Weights, lengths, WideRate);
        SimdMath.Exp(lengths, factor: WideRate - 0.5, shift: 0);
        var wide = WideShare / Math.Pow(Widening, model.Dimensions);
        for (var draw = 0; draw < product.Length; draw++)
        {
            product[draw] = 1 / (wide + ((1 - WideShare) * lengths[draw]));
        }
    }

    [MethodImpl(Simd.Hot)]
    private void MoveProductIntoLogs()
    {
        SimdMath.Log(product);
        Simd.Add(Weights, product);
        product.AsSpan().Fill(1);
    }

    /// <summary>The variance of the weights' sum, from the spread of the pairs within each of the two normals.</summary>
    [MethodImpl(Simd.Hot)]
    private double RelativeVariance()
    {
        var half = Draws.Count / 2;
        return Spread(0, half / PairsToAWidePair) + Spread(half / PairsToAWidePair, half);

        [MethodImpl(Simd.Hot)]
        double Spread(int from, int to)
        {
            double sum = 0, squares = 0;
            for (var pair = from; pair < to; pair++)
            {
                var weight = Weights[pair] + Weights[half + pair];
                (sum, squares) = (sum + weight, squares + (weight * weight));
            }

            return Math.Max(0, ((squares * (to - from)) - (sum * sum)) / (to - from - 1));
        }
    }
}
