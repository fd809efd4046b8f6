using Ogive.Estimation.Calibration.Arithmetic;
using Ogive.Estimation.Calibration.Model;
using Ogive.Estimation.Numerics;

namespace Ogive.Estimation.Calibration.Mhrm;

/// <summary>
/// MH-RM: each cycle draws every person's abilities once, and takes a scoring step on the completed data, shortened by a falling gain.
/// The estimate is the average of the later cycles, and the run ends when that average's Monte Carlo error is small beside sampling error.
/// </summary>
internal sealed class RobbinsMonro
{
    public const double DefaultTolerance = 1e-3;
    public const int DefaultMaxIterations = 10_000;

    /// <summary>Sweeps that let the chains find their posteriors before anything is estimated from them.</summary>
    private const int FirstSweeps = 10;

    private const int BurnIn = 100;
    private const double BurnInGain = 0.7;

    /// <summary>
    /// The fewest cycles to average. Small data, whose cycles are cheap and whose estimates mix slowly, gets up to ten times as many.
    /// </summary>
    private const int MinAveraged = 300;

    /// <summary>Small data is averaged until this many answers have been weighed.</summary>
    private const double MinAnswersAveraged = 3e7;

    /// <summary>The information changes slowly, and only scales the steps, so it is refreshed once in this many cycles.</summary>
    private const int InformationInterval = 8;

    /// <summary>The Monte Carlo error at the end, as a root mean square over the values, in their complete-data standard errors.</summary>
    private const double MaxNoise = 0.15;

    /// <summary>Small samples get several chains to a person: a cycle is cheap, and its noise would bias the average.</summary>
    private const int MinChains = 2_000;

    /// <summary>Counts are spread over at most this many chains, or one to a row.</summary>
    private const int MaxChains = 50_000;

    private readonly Problem problem;
    private readonly CalibrationModel model;
    private readonly IProgress<CalibrationProgress>? progress;
    private readonly ChainGroup[] groups;
    private readonly ItemTerm[][] itemsOn;
    private readonly ScoreSums sums;
    private readonly double weightToAChain;
    private readonly int minCycles;
    private Rescaling? rescaling;
    private int refreshes;

    public RobbinsMonro(Problem problem, IProgress<CalibrationProgress>? progress)
    {
        (this.problem, this.progress) = (problem, progress);
        (model, var responses, var options, var workers) = problem;
        var rows = responses.Persons.Length;
        weightToAChain =
            Math.Clamp(1, responses.TotalWeight / Math.Max(rows, MaxChains), responses.TotalWeight / Math.Max(rows, MinChains));
        var answers = responses.TotalWeight / weightToAChain * responses.Count / rows;
        minCycles = BurnIn + (int)Math.Clamp(MinAnswersAveraged / answers, MinAveraged, 10 * MinAveraged);
        groups = new ChainGroup[Workers.Parts(answers, Math.Max(16_000, 128.0 * model.Outcomes), model.SquareSize + model.Outcomes)];
        workers.Split(rows, groups.Length, (part, from, to) => groups[part] =
            new ChainGroup(model, new ChainAnswers(model, responses, from, to, weightToAChain), new SeededRandom(options.Seed, part)));
        itemsOn = [.. Enumerable.Range(0, model.Dimensions).Select(on => Array.FindAll(model.Items, item => item.Dimensions.Contains(on)))];
        sums = new ScoreSums(model);
    }

    public Fit Run(double[] values)
    {
        var maxIterations = problem.Options.MaxIterations ?? DefaultMaxIterations;
        for (var sweep = 0; sweep < FirstSweeps; sweep++)
        {
            Sweep(values, withInformation: false, tunes: true);
        }

        var average = new RunningAverage(model.Size);
        var (estimate, estimatedAt, fractionDone) = ((double[]?)null, 0, 0.0);
        for (var cycle = 1; cycle <= maxIterations; cycle++)
        {
            values = Cycle(values, cycle);
            if (cycle > BurnIn && average.Add(values))
            {
                var (mean, variance) = average.Summarize();
                model.Mend(mean, values);
                var drift = estimate is null ? double.MaxValue : Simd.MaxDistance(mean, estimate) / (cycle - estimatedAt);
                var excess = Noise(mean, variance) / (MaxNoise * MaxNoise);
                (estimate, estimatedAt) = (mean, cycle);
                if (cycle >= Math.Min(minCycles, maxIterations / 2) && excess <= 1 && drift < (problem.Options.Tolerance ?? DefaultTolerance))
                {
                    return new Fit(mean, cycle, Converged: true);
                }

                fractionDone = Math.Clamp(Math.Min(1 / excess, (double)cycle / minCycles), fractionDone, 1);
            }

            progress?.Report(new CalibrationProgress(cycle, fractionDone));
        }

        return new Fit(estimate ?? values, maxIterations, Converged: false);
    }

    /// <summary>Its sum diverges and the sum of its squares converges, as Robbins and Monro require.</summary>
    private static double Gain(int cycle) => BurnInGain * Math.Pow(Math.Max(1, (double)cycle / BurnIn), -0.55);

    private double[] Cycle(double[] values, int cycle)
    {
        var withInformation = cycle <= BurnIn / 4 || cycle % InformationInterval == 0;
        Sweep(values, withInformation, tunes: cycle <= BurnIn);
        Collect(informationGain: !withInformation ? 0 : cycle == 1 ? 1 : cycle <= BurnIn ? 0.5 : 1.0 / (2 + ++refreshes));

        var (next, gain) = ((double[])values.Clone(), Gain(cycle));
        foreach (var block in model.Blocks)
        {
            block.Move(next, block.Step(values, sums, gain));
        }

        if (!Rescaling.Suits(model, problem.Options, next))
        {
            return next;
        }

        var (means, products) = (new double[model.Dimensions], new double[model.Dimensions * model.Dimensions]);
        foreach (var group in groups)
        {
            Simd.Add(means, group.Totals, 1 / problem.Responses.TotalWeight);
            Simd.Add(products, group.Products, 1 / problem.Responses.TotalWeight);
        }

        rescaling = Rescaling.FromMoments(model.Latent, values, means, products, gain / 2);
        return rescaling.Apply(model, next);
    }

    private void Sweep(double[] values, bool withInformation, bool tunes)
    {
        var latent = model.Latent;
        var sweep = new Sweep(values, latent.Mean(latent.Of(values)), latent.Precision(latent.Of(values)), itemsOn, withInformation, tunes);
        problem.Workers.Split(groups.Length, groups.Length, (part, _, _) =>
        {
            if (rescaling is not null)
            {
                groups[part].Follow(rescaling);
            }

            groups[part].Sweep(sweep);
        });
        rescaling = null;
    }

    /// <summary>Adds up the groups' gradients, and moves the running information by the given gain towards theirs.</summary>
    private void Collect(double informationGain)
    {
        Array.Clear(sums.Gradient);
        Simd.Add(sums.Information, sums.Information, -informationGain);
        foreach (var group in groups)
        {
            Simd.Add(sums.Gradient, group.Sums.Gradient);
            if (informationGain > 0)
            {
                Simd.Add(sums.Information, group.Sums.Information, informationGain);
            }
        }
    }

    /// <summary>The mean, over the values, of their Monte Carlo variance over their complete-data sampling variance.</summary>
    private double Noise(double[] values, double[] variance)
    {
        double sum = 0;
        foreach (var term in model.Terms)
        {
            var information = sums.InformationOf(term).ToArray();
            for (var index = 0; index < term.Size; index++)
            {
                information[index * (term.Size + 1)] += Math.Abs(term.Prior(index, values[term.Offset + index]).Information);
            }

            var covariance = new Cholesky(information, term.Size).Inverse();
            for (var index = 0; index < term.Size; index++)
            {
                var sampling = covariance[index * (term.Size + 1)] * Math.Max(1, weightToAChain);
                sum += sampling > 0 ? variance[term.Offset + index] / sampling : 0;
            }
        }

        return sum / Math.Max(model.Size, 1);
    }
}
