using System.Runtime.CompilerServices;
using Ogive.Estimation.Calibration.Arithmetic;
using Ogive.Estimation.Calibration.Model;
using Ogive.Estimation.Numerics;

namespace Ogive.Estimation.Calibration.Em;

/// <summary>Fits each block of parameters to the expected counts, by Fisher scoring with step halving.</summary>
internal sealed class MaximizationStep(CalibrationModel model, Points grid, AlignedRows counts, Workers workers)
{
    private const int MaxSteps = 25;
    private const int MaxHalvings = 12;

    /// <summary>A shorter step is taken on trust: it cannot overshoot far, and its gain may be lost in rounding.</summary>
    private const double SafeStep = 1e-3;

    /// <summary>Scoring ends at a step this much shorter than its first. The next cycle's counts make more precision pointless.</summary>
    private const double Settled = 1e-3;

    private readonly ScoreSums sums = new(model);

    /// <summary>The gradient of the marginal log-likelihood, without priors, at the values that the latest run started from.</summary>
    public double[] Gradient { get; } = new double[model.Size];

    public double[] Run(double[] start)
    {
        var values = (double[])start.Clone();
        var blocks = model.OwnBlocks;
        workers.Split(blocks.Length, Workers.Parts((double)model.Outcomes * grid.Length, 2_000), (_, from, to) =>
        {
            var rows = new TermRows(model, grid.Length);
            for (var block = from; block < to; block++)
            {
                Maximize(blocks[block], values, rows);
            }
        });

        if (model.Thresholds is { } thresholds)
        {
            Maximize(thresholds, values, new TermRows(model, grid.Length));
        }

        return values;
    }

    private void Maximize(ParameterBlock block, double[] values, TermRows rows)
    {
        var (objective, enough) = (double.NaN, 0.0);
        for (var step = 0; step < MaxSteps; step++)
        {
            foreach (var term in block.Terms)
            {
                Differentiate(term, values, rows);
                if (step == 0 && block != model.Thresholds)
                {
                    term.Of(sums.Gradient).CopyTo(term.Of(Gradient));
                }
            }

            var change = block.Step(values, sums);
            var length = Simd.MaxDistance(change, new double[change.Length]);
            enough = step == 0 ? Math.Max(Settled * length, 1e-7) : enough;
            if (length < SafeStep)
            {
                block.Move(values, change);
                objective = double.NaN;
            }
            else if (!Climb(block, values, change, rows, ref objective))
            {
                return;
            }

            if (length < enough)
            {
                return;
            }
        }
    }

    /// <summary>Moves by the change, halved until the objective is no lower. Returns false, unmoved, where that never happens.</summary>
    private bool Climb(ParameterBlock block, double[] values, double[] change, TermRows rows, ref double objective)
    {
        var before = double.IsNaN(objective) ? Objective(block, values, change, 0, rows) : objective;
        for (var (halving, fraction) = (0, 1.0); halving < MaxHalvings; halving++, fraction /= 2)
        {
            objective = Objective(block, values, change, fraction, rows);
            if (objective >= before)
            {
                block.Move(values, change, fraction);
                return true;
            }
        }

        return false;
    }

    [MethodImpl(Simd.Hot)]
    private void Differentiate(Term term, double[] values, TermRows rows)
    {
        term.Of(sums.Gradient).Clear();
        sums.InformationOf(term).Clear();
        var persons = rows.Spare;
        Array.Clear(persons);
        for (var outcome = 0; outcome < term.Outcomes; outcome++)
        {
            Simd.Add(persons, counts[term.FirstOutcome + outcome]);
        }

        for (var outcome = 0; outcome < term.Outcomes; outcome++)
        {
            term.Evaluate(term.Of(values), outcome, grid, rows.Probabilities, rows.Scores);
            sums.AddGradient(term, rows.Scores, counts[term.FirstOutcome + outcome]);

            // The information weighs each outcome by the count that the model expects of it.
            if (term is LatentTerm)
            {
                Simd.Scale(rows.Probabilities, Simd.Sum(persons));
            }
            else
            {
                Simd.Multiply(rows.Probabilities, rows.Probabilities, persons);
            }

            sums.AddInformation(term, rows.Scores, rows.Probabilities);
        }
    }

    /// <summary>The expected complete-data log-likelihood of the block, with priors, after a fraction of the change.</summary>
    [MethodImpl(Simd.Hot)]
    private double Objective(ParameterBlock block, double[] values, double[] change, double fraction, TermRows rows)
    {
        double sum = 0;
        foreach (var term in block.Terms)
        {
            var own = term.Of(values).ToArray();
            Simd.Add(own, change, fraction);
            sum += term.LogPrior(own);
            for (var outcome = 0; outcome < term.Outcomes; outcome++)
            {
                term.Evaluate(own, outcome, grid, rows.Probabilities, default);
                SimdMath.Log(rows.Probabilities);
                sum += Simd.Dot(counts[term.FirstOutcome + outcome], rows.Probabilities);
            }
        }

        return sum;
    }
}
