using System.Runtime.CompilerServices;
using Ogive.Estimation.Calibration.Arithmetic;
using Ogive.Estimation.Calibration.Model;

namespace Ogive.Estimation.Calibration.Reporting;

/// <summary>
/// The sampling covariance of a model's values: the inverse of the observed information about its free parameters, priors included.
/// A parameter at a bound counts as fixed. Where the information is not whole, each block is inverted alone.
/// </summary>
internal sealed class ParameterCovariance
{
    /// <summary>Where the others leave a parameter less than this share of its information, the rest is numerical error.</summary>
    private const double MinOwnShare = 1e-4;

    private readonly List<Mover>[] movers;
    private readonly Cholesky[] factors;

    public ParameterCovariance(CalibrationModel model, double[] values, InformationMatrix information)
    {
        movers = new List<Mover>[model.Size];
        for (var index = 0; index < movers.Length; index++)
        {
            movers[index] = [];
        }

        var sizes = new int[information.IsWhole ? 1 : model.Blocks.Length];

        // The latent block goes last, so that where it and the items leave each other open, it is the one that shows it.
        for (var block = 0; block < model.Blocks.Length; block++)
        {
            var group = information.IsWhole ? 0 : block;
            AddMovers(model.Blocks[(block + (model.Latent.Size > 0 ? 1 : 0)) % model.Blocks.Length], values, group, ref sizes[group]);
        }

        var matrices = Array.ConvertAll(sizes, size => new double[size * size]);
        foreach (var term in model.Terms)
        {
            Project(term, values, information, matrices, sizes);
        }

        factors = [.. matrices.Select((matrix, group) => new Cholesky(matrix, sizes[group], MinOwnShare))];
        IsSingular = Array.Exists(factors, factor => factor.IsSingular);
    }

    public bool IsSingular { get; }

    /// <summary>Whether the data determine all the term's free parameters.</summary>
    public bool Determines(Term term)
    {
        for (var index = term.Offset; index < term.Offset + term.Size; index++)
        {
            foreach (var mover in movers[index])
            {
                if (factors[mover.Group].Dropped(mover.Parameter))
                {
                    return false;
                }
            }
        }

        return true;
    }

    /// <summary>The variance of the value at an index, less the value at another if one is given; null where that is fixed.</summary>
    public double? Variance(int index, int less = -1)
    {
        List<Mover> all = less < 0 ? movers[index] : [.. movers[index], .. movers[less].Select(mover => mover with { Rate = -mover.Rate })];
        double variance = 0;
        foreach (var group in all.Select(mover => mover.Group).Distinct())
        {
            var rates = new double[factors[group].Size];
            foreach (var mover in all)
            {
                if (mover.Group == group)
                {
                    rates[mover.Parameter] += mover.Rate;
                }
            }

            factors[group].Whiten(rates);
            variance += Simd.Dot(rates, rates);
        }

        return variance > 0 && double.IsFinite(variance) ? variance : null;
    }

    private void AddMovers(ParameterBlock block, double[] values, int group, ref int parameters)
    {
        var first = block.Terms[0];
        foreach (var direction in block.Directions)
        {
            int[] moved = [.. Enumerable.Range(0, first.Size).Where(index => direction[index] != 0)];
            if (Array.Exists(moved, index => first.BoundReached(index, values[first.Offset + index]) != 0))
            {
                continue;
            }

            foreach (var term in block.Terms)
            {
                foreach (var index in moved)
                {
                    movers[term.Offset + index].Add(new Mover(group, parameters, direction[index]));
                }
            }

            parameters++;
        }
    }

    /// <summary>Carries the term's rows of the information about values over to the free parameters.</summary>
    [MethodImpl(Simd.Hot)]
    private void Project(Term term, double[] values, InformationMatrix information, double[][] matrices, int[] sizes)
    {
        for (var row = term.Offset; row < term.Offset + term.Size; row++)
        {
            for (var column = information.IsWhole ? 0 : term.Offset; column <= row; column++)
            {
                // A diagonal cell is halved, since every cell is added both as it is and mirrored.
                var cell = column < row ? information[row, column]
                    : (information[row, row] + term.Prior(row - term.Offset, values[row]).Information) / 2;
                foreach (var (group, down, downRate) in movers[row])
                {
                    foreach (var (other, across, acrossRate) in movers[column])
                    {
                        if (other == group)
                        {
                            matrices[group][(down * sizes[group]) + across] += downRate * acrossRate * cell;
                            matrices[group][(across * sizes[group]) + down] += downRate * acrossRate * cell;
                        }
                    }
                }
            }
        }
    }

    /// <summary>A free parameter, and how fast a value changes with it.</summary>
    private sealed record Mover(int Group, int Parameter, double Rate);
}
