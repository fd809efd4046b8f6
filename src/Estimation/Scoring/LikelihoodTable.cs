using Ogive.Estimation.Items;
using Ogive.Estimation.Numerics;

namespace Ogive.Estimation.Scoring;

/// <summary>
/// Each item's log probabilities and information on a grid, so that a likelihood is a sum of rows. A row is worked out when
/// first used; threads that race to do so store equal rows.
/// </summary>
internal sealed class LikelihoodTable(ItemBank bank, AbilityGrid grid)
{
    private readonly double[]?[]?[] logProbabilities = new double[]?[]?[bank.Count];
    private readonly double[]?[] information = new double[]?[bank.Count];

    public ItemBank Bank => bank;

    public AbilityGrid Grid => grid;

    /// <summary>Room for this grid, or for a closer one.</summary>
    public int BufferLength => Math.Max(grid.Count, AbilityGrid.MinPoints);

    public void AddLogLikelihood(ReadOnlySpan<ItemResponse> answers, Span<double> sums)
    {
        foreach (var answer in answers)
        {
            var rows = logProbabilities[answer.Item] ??= new double[]?[bank[answer.Item].Categories];
            Simd.Add(sums, rows[answer.Category] ??= TabulateLogProbability(answer));
        }
    }

    public void AddInformation(ReadOnlySpan<ItemResponse> answers, Span<double> sums)
    {
        foreach (var answer in answers)
        {
            Simd.Add(sums, information[answer.Item] ??= Tabulate(bank[answer.Item].Information));
        }
    }

    private double[] TabulateLogProbability(ItemResponse answer) =>
        Tabulate(theta => bank[answer.Item].LogProbability(theta, answer.Category));

    private double[] Tabulate(Func<double, double> function)
    {
        var row = new double[grid.Count];
        for (var point = 0; point < row.Length; point++)
        {
            row[point] = function(grid[point]);
        }

        return row;
    }
}
