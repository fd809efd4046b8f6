using System.Numerics.Tensors;
using Ogive.Estimation.Items;
using Ogive.Estimation.Numerics;

namespace Ogive.Estimation.Scoring;

/// <summary>
/// The posterior of one ability by the trapezoid rule. Where it is too narrow for the table's grid, as after hundreds of
/// answers, it is worked out again on a grid that spans only its mass.
/// </summary>
internal readonly ref struct GridPosterior
{
    /// <summary>The rule's error on a normal curve whose deviation is this many spacings is 2 exp(−2π² × 0.8²), or 7e-6.</summary>
    private const double NarrowestDeviation = 0.8;

    /// <summary>A point this far below the peak, in log density, is left out of a closer grid.</summary>
    private const double Negligible = 30;

    private const int MaxZooms = 6;

    private readonly AbilityGrid grid;
    private readonly ReadOnlySpan<double> masses;
    private readonly double total;
    private readonly double logScale;

    private GridPosterior(AbilityGrid grid, Span<double> logDensities, Gaussian prior)
    {
        var peak = TensorPrimitives.Max<double>(logDensities);
        TensorPrimitives.Subtract(logDensities, peak, logDensities);

        // The floor keeps the vectorised exponential off its slow path for results that underflow.
        TensorPrimitives.Max(logDensities, -10 * Negligible, logDensities);
        TensorPrimitives.Exp(logDensities, logDensities);
        logDensities[0] *= grid.EndWeight;
        logDensities[^1] *= grid.EndWeight;
        this.grid = grid;
        masses = logDensities;
        total = TensorPrimitives.Sum(masses);
        logScale = peak - Normal.LogRootTwoPi - (0.5 * Math.Log(prior.Variance));

        var centre = TensorPrimitives.Dot(masses, Steps.AsSpan(0, masses.Length)) / total;
        Span<double> squares = stackalloc double[masses.Length];
        TensorPrimitives.Subtract(Steps.AsSpan(0, masses.Length), centre, squares);
        TensorPrimitives.Multiply(squares, squares, squares);
        Mean = grid.Lower + (centre * grid.Spacing);
        Variance = TensorPrimitives.Dot(masses, squares) / total * grid.Spacing * grid.Spacing;
    }

    public double Mean { get; }

    public double Variance { get; }

    /// <summary>The log probability of the answers under the prior.</summary>
    public double LogMarginal => logScale + Math.Log(total * grid.Spacing);

    private static double[] Steps { get; } = [.. Enumerable.Range(0, AbilityGrid.MaxPoints).Select(step => (double)step)];

    /// <summary>The result keeps <paramref name="buffer"/>, of <see cref="LikelihoodTable.BufferLength"/> values.</summary>
    public static GridPosterior Of(LikelihoodTable table, scoped ReadOnlySpan<ItemResponse> answers, Gaussian prior, Span<double> buffer)
    {
        var values = buffer[..table.Grid.Count];
        table.Grid.FillLogPrior(prior, values);
        table.AddLogLikelihood(answers, values);
        var posterior = new GridPosterior(table.Grid, values, prior);
        for (var zoom = 0; zoom < MaxZooms && Math.Sqrt(posterior.Variance) < NarrowestDeviation * posterior.grid.Spacing; zoom++)
        {
            var closer = posterior.CloserGrid();
            values = buffer[..closer.Count];
            closer.FillLogPrior(prior, values);
            foreach (var (item, category) in answers)
            {
                for (var point = 0; point < values.Length; point++)
                {
                    values[point] += table.Bank[item].LogProbability(closer[point], category);
                }
            }

            posterior = new GridPosterior(closer, values, prior);
        }

        return posterior;
    }

    public (double Third, double Fourth) CentralMoments()
    {
        var (spacing, start) = (grid.Spacing, grid.Lower - Mean);
        double third = 0, fourth = 0;
        for (var point = 0; point < masses.Length; point++)
        {
            var distance = start + (point * spacing);
            var cubed = masses[point] * distance * distance * distance;
            third += cubed;
            fourth += cubed * distance;
        }

        return (third / total, fourth / total);
    }

    /// <summary>A random ability: a grid point, spread over its cell, and drawn in by the variance that the spreading added.</summary>
    public double Draw(SeededRandom random)
    {
        var remaining = random.NextUniform() * total;
        var point = 0;
        while (point < masses.Length - 1 && (remaining -= masses[point]) > 0)
        {
            point++;
        }

        var spread = grid[point] + ((random.NextUniform() - 0.5) * grid.Spacing);
        return Mean + ((spread - Mean) * Math.Sqrt(Variance / (Variance + (grid.Spacing * grid.Spacing / 12))));
    }

    private AbilityGrid CloserGrid()
    {
        var least = Math.Exp(-Negligible);
        var (first, last) = (0, masses.Length - 1);
        while (masses[first] < least)
        {
            first++;
        }

        while (masses[last] < least)
        {
            last--;
        }

        return new AbilityGrid(grid[Math.Max(first - 1, 0)], grid[Math.Min(last + 1, masses.Length - 1)], AbilityGrid.MinPoints);
    }
}
