using Ogive.Estimation.Ratings.Formats;
using Ogive.Estimation.Ratings.Updates;

namespace Ogive.Estimation.Ratings.Refinement;

/// <summary>Watches how far each sweep moves the products and the log loss.</summary>
internal sealed class Convergence(int productCount)
{
    /// <summary>The root mean square move of quality, in standard deviations of the population.</summary>
    private const double QualityTolerance = 0.003;

    private const double LossTolerance = 1e-4;

    private readonly double[] qualities = new double[productCount];
    private double loss;

    public int Sweeps { get; private set; }

    /// <summary>From 0 to 1, and never falling.</summary>
    public double Progress { get; private set; }

    public bool IsReached => Progress >= 1;

    /// <summary>Takes the end of a forward pass.</summary>
    public void Observe(Propagation propagation, PoolRules rules, double logLoss, int minSweeps)
    {
        var squares = 0.0;
        for (var product = 0; product < qualities.Length; product++)
        {
            var belief = propagation.Products[product].Earlier.ToBelief();
            var quality = rules.Admits(belief) ? (belief.Mean - rules.QualityPrior.Mean) / rules.QualityPrior.StandardDeviation : 0;
            squares += (quality - qualities[product]) * (quality - qualities[product]);
            qualities[product] = quality;
        }

        var excess = Math.Max(Math.Sqrt(squares / Math.Max(1, productCount)) / QualityTolerance, Math.Abs(logLoss - loss) / LossTolerance);
        (loss, Sweeps) = (logLoss, Sweeps + 1);

        // The moves shrink about geometrically, from a thousand times the tolerance.
        var estimate = Math.Max(1 - (Math.Log10(excess) / 3), (double)Sweeps / Refiner.MaxSweeps);
        Progress = (excess < 1 && Sweeps >= minSweeps) || Sweeps >= Refiner.MaxSweeps ? 1 : Math.Clamp(estimate, Progress, 0.99);
    }

    public void Write(BinaryWriter writer)
    {
        writer.Write(Sweeps);
        writer.WriteAll([Progress, loss]);
        writer.WriteAll(qualities);
    }

    public void Read(BinaryReader reader)
    {
        (Sweeps, Progress, loss) = (reader.ReadInt32(), reader.ReadDouble(), reader.ReadDouble());
        reader.ReadAll(qualities);
    }
}
