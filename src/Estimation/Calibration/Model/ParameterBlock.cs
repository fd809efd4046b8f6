using System.Runtime.CompilerServices;
using Ogive.Estimation.Numerics;

namespace Ogive.Estimation.Calibration.Model;

/// <summary>
/// Free parameters that are improved together. Each is a direction in the values of the block's terms. Most blocks are one term with a
/// parameter to each value; a rating scale item has one that shifts all its intercepts, and the thresholds move all such items alike.
/// </summary>
internal sealed class ParameterBlock(Term[] terms, double[][] directions)
{
    /// <summary>The furthest a value moves in one step. Whole Newton steps diverge from poor starting values.</summary>
    private const double MaxStep = 2;

    private const int MaxHalvings = 30;

    public Term[] Terms { get; } = terms;

    public double[][] Directions { get; } = directions;

    /// <summary>One parameter for each of the first <paramref name="count"/> values.</summary>
    public static ParameterBlock OfValues(Term[] terms, int count)
    {
        var directions = new double[count][];
        for (var index = 0; index < count; index++)
        {
            directions[index] = new double[terms[0].Size];
            directions[index][index] = 1;
        }

        return new ParameterBlock(terms, directions);
    }

    /// <summary>The Fisher scoring step, priors included, as a change to each term's values that keeps them allowed.</summary>
    [MethodImpl(Simd.Hot)]
    public double[] Step(double[] values, ScoreSums sums, double gain = 1)
    {
        var count = Directions.Length;
        var (gradient, information) = Project(values, sums);
        var (step, change) = (new double[count], new double[Terms[0].Size]);
        for (var attempt = 0; attempt <= count; attempt++)
        {
            gradient.CopyTo(step, 0);
            new Cholesky((double[])information.Clone(), count).Solve(step);
            var blocked = FirstBlocked(values, step);
            if (blocked < 0)
            {
                break;
            }

            information[blocked * (count + 1)] = 0;
        }

        for (var parameter = 0; parameter < count; parameter++)
        {
            Simd.Add(change, Directions[parameter], gain * step[parameter]);
        }

        Shorten(values, change);
        return change;
    }

    /// <summary>The information about each parameter that those before it leave, priors included. Infinite where there is none.</summary>
    public double[] OwnInformation(double[] values, ScoreSums sums)
    {
        var factor = new Cholesky(Project(values, sums).Information, Directions.Length);
        return [.. Directions.Select((_, parameter) => factor[parameter, parameter] * factor[parameter, parameter])];
    }

    [MethodImpl(Simd.Hot)]
    public void Move(double[] values, ReadOnlySpan<double> change, double fraction = 1)
    {
        foreach (var term in Terms)
        {
            Simd.Add(term.Of(values), change, fraction);
        }
    }

    [MethodImpl(Simd.Hot)]
    private (double[] Gradient, double[] Information) Project(double[] values, ScoreSums sums)
    {
        var (size, count) = (Terms[0].Size, Directions.Length);
        var (byValue, square) = (new double[size], new double[size * size]);
        foreach (var term in Terms)
        {
            Simd.Add(square, sums.InformationOf(term));
            for (var index = 0; index < size; index++)
            {
                var prior = term.Prior(index, values[term.Offset + index]);
                byValue[index] += sums.Gradient[term.Offset + index] + prior.Gradient;
                square[index * (size + 1)] += Math.Abs(prior.Information);
            }
        }

        var (gradient, information) = (new double[count], new double[count * count]);
        for (var row = 0; row < count; row++)
        {
            gradient[row] = Simd.Dot(Directions[row], byValue);
            for (var index = 0; index < size; index++)
            {
                for (var column = 0; column <= row && Directions[row][index] != 0; column++)
                {
                    information[(row * count) + column] +=
                        Directions[row][index] * Simd.Dot(Directions[column], square.AsSpan(index * size));
                }
            }
        }

        return (gradient, information);
    }

    /// <summary>A parameter whose step pushes a value against the bound it has reached, or −1.</summary>
    [MethodImpl(Simd.Hot)]
    private int FirstBlocked(double[] values, double[] step)
    {
        var term = Terms[0];
        for (var index = 0; index < term.Size; index++)
        {
            var side = term.BoundReached(index, values[term.Offset + index]);
            for (var parameter = 0; side != 0 && parameter < step.Length; parameter++)
            {
                if (side * step[parameter] * Directions[parameter][index] > 0)
                {
                    return parameter;
                }
            }
        }

        return -1;
    }

    [MethodImpl(Simd.Hot)]
    private void Shorten(double[] values, double[] change)
    {
        var term = Terms[0];
        var own = term.Of(values);
        double fraction = 1;
        for (var index = 0; index < change.Length; index++)
        {
            var (lower, upper) = term.Bounds(index);
            var room = (change[index] > 0 ? upper - own[index] : own[index] - lower) - 1e-12;
            fraction = change[index] == 0 ? fraction : Math.Min(fraction, Math.Clamp(room, 0, MaxStep) / Math.Abs(change[index]));
        }

        var moved = new double[change.Length];
        for (var halving = 0; halving < MaxHalvings; halving++, fraction /= 2)
        {
            own.CopyTo(moved);
            Simd.Add(moved, change, fraction);
            if (term.Allows(moved))
            {
                foreach (ref var value in change.AsSpan())
                {
                    value *= fraction;
                }

                return;
            }
        }

        Array.Clear(change);
    }
}
