using System.Runtime.CompilerServices;
using Ogive.Estimation.Calibration.Model;
using Ogive.Estimation.Numerics;

namespace Ogive.Estimation.Calibration.Reporting;

/// <summary>
/// The sampling covariance of a model's values: the inverse of the observed information about its free parameters, priors included.
/// A parameter at a bound counts as fixed. Where the information is not whole, each block is inverted alone.
/// </summary>
internal sealed class ParameterCovariance
{
    /// <summary>Below this share of the information that known abilities would give, what is observed is numerical error.</summary>
    private const double MinObservedShare = 3e-4;

    private readonly List<Mover>[] movers;
    private readonly Cholesky[] factors;

    public ParameterCovariance(CalibrationModel model, double[] values, InformationMatrix information)
    {
        movers = new List<Mover>[model.Size];
        for (var index = 0; index < movers.Length; index++)
        {
            movers[index] = [];
        }

        List<double>[] complete = information.IsWhole ? [[]] : Array.ConvertAll(model.Blocks, _ => new List<double>());
        for (var block = 0; block < model.Blocks.Length; block++)
        {
            var group = information.IsWhole ? 0 : block;
            AddMovers(model.Blocks[block], values, information.Complete, group, complete[group]);
        }

        var sizes = Array.ConvertAll(complete, parameters => parameters.Count);
        var matrices = Array.ConvertAll(sizes, size => new double[size * size]);
        foreach (var term in model.Terms)
        {
            Project(term, values, information, matrices, sizes);
        }

        factors = [.. matrices.Select((matrix, group) => new Cholesky(matrix, sizes[group], MinObservedShare, [.. complete[group]]))];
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

    /// <summary>Numbers the block's parameters within their group, and lists the complete-data information of each.</summary>
    private void AddMovers(ParameterBlock block, double[] values, ScoreSums sums, int group, List<double> complete)
    {
        var (first, own) = (block.Terms[0], block.OwnInformation(values, sums));
        for (var parameter = 0; parameter < own.Length; parameter++)
        {
            var direction = block.Directions[parameter];
            int[] moved = [.. Enumerable.Range(0, first.Size).Where(index => direction[index] != 0)];
            if (Array.Exists(moved, index => first.BoundReached(index, values[first.Offset + index]) != 0))
            {
                continue;
            }

            foreach (var term in block.Terms)
            {
                foreach (var index in moved)
                {
                    movers[term.Offset + index].Add(new Mover(group, complete.Count, direction[index]));
                }
            }

            complete.Add(own[parameter]);
        }
    }

    /// <summary>Carries the term's rows of the information about values over to the free parameters.</summary>
    [MethodImpl(Simd.Hot)]
    private void Project(Term term, double[] values, InformationMatrix information, double[][] matrices, int[] sizes)
    {
        var complete = information.Complete.InformationOf(term);
        for (var row = term.Offset; row < term.Offset + term.Size; row++)
        {
            for (var column = information.IsWhole ? 0 : term.Offset; column <= row; column++)
            {
                var cell = (column < term.Offset ? 0 : complete[((row - term.Offset) * term.Size) + column - term.Offset])
                    - information.Missing(row, column);

                // A diagonal cell is halved, since every cell is added both as it is and mirrored.
                cell = column < row ? cell : (cell + term.Prior(row - term.Offset, values[row]).Information) / 2;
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
