using System.Runtime.CompilerServices;
using Ogive.Estimation.Calibration.Arithmetic;
using Ogive.Estimation.Calibration.Coding;
using Ogive.Estimation.Calibration.Model;
using Ogive.Estimation.Numerics;

namespace Ogive.Estimation.Calibration.Em;

/// <summary>Turns the answers into the expected number of persons with each outcome at each point of the grid.</summary>
internal sealed unsafe class ExpectationStep
{
    /// <summary>The most outcomes times grid points. Each of a few tables then takes up to 512 MB.</summary>
    private const long MaxCells = 64 << 20;

    /// <summary>Each part clears and adds up a table of its own, so it must visit each row about this often to be worth that.</summary>
    private const int VisitsToARow = 128;

    private readonly CodedResponses responses;
    private readonly Workers workers;
    private readonly Part[] parts;

    public ExpectationStep(Problem problem)
    {
        (var model, responses, var options, workers) = problem;
        var answersEach = responses.Count / Math.Max(responses.Persons.Length, 1);
        var size = options.QuadraturePoints ?? (model.Dimensions > 1 || answersEach <= 150 ? 61 : answersEach <= 600 ? 121 : 241);
        if (model.Outcomes * Math.Pow(size, model.Dimensions) > MaxCells)
        {
            throw new InvalidInputException(
                $"{model.Items.Length:N0} items on a grid of {size} points to a dimension need too much memory. Use fewer quadrature points.");
        }

        // What a panel leaves out must stay far below the changes that the tolerance is to tell apart.
        Negligible = Math.Clamp(1e-4 * (options.Tolerance ?? 1), 1e-16, 1e-8);
        Grid = Points.Grid(model.Dimensions, size, options.QuadratureBound, Panel.Points);
        Posteriors = new GridPosteriors(model, responses, Grid, Negligible, workers);
        Counts = new AlignedRows(model.Outcomes, Grid.Length);

        var answers = Posteriors.Answers;
        var leastVisits = Math.Max(VisitsToARow * (double)answers.Rows, 500_000.0 / Grid.Length);
        parts = new Part[Workers.Parts(answers.Count, leastVisits, (long)answers.Rows * Counts.Stride)];
        for (var part = 0; part < parts.Length; part++)
        {
            parts[part] = new Part(new AlignedRows(answers.Rows, Grid.Length), new AlignedRows(1, Grid.Length));
        }
    }

    public Points Grid { get; }

    public GridPosteriors Posteriors { get; }

    /// <summary>The most that a person's likelihood can be short by, as a share.</summary>
    public double Negligible { get; }

    /// <summary>One row to each of the model's outcomes, from the latest run.</summary>
    public AlignedRows Counts { get; }

    public double LogLikelihood { get; private set; }

    /// <summary>The table entries that the latest run multiplied in. It made as many additions to the counts.</summary>
    public long EntriesVisited => parts.Sum(part => part.Entries);

    public void Run(double[] values)
    {
        Posteriors.Tabulate(values);
        workers.Split(responses.Persons.Length, parts.Length, (part, from, to) => Count(parts[part], from, to));
        var bundles = Posteriors.Answers.Bundles;
        workers.Split(bundles.Length, Workers.Parts((double)Posteriors.Answers.Rows * Grid.Length * parts.Length, 100_000), (_, from, to) =>
        {
            for (var bundle = from; bundle < to; bundle++)
            {
                Collect(bundles[bundle]);
            }
        });

        LogLikelihood = 0;
        foreach (var part in parts)
        {
            LogLikelihood += part.LogLikelihood;
        }
    }

    [MethodImpl(Simd.Hot)]
    private void Count(Part part, int from, int to)
    {
        part.Patterns.Range(0, part.Patterns.Count).Clear();
        double* counts = part.Patterns.Start, row = part.Posterior.Start;
        var (logLikelihood, entries) = (0.0, 0L);
        for (var person = from; person < to; person++)
        {
            var posterior = Posteriors.Of(person, row);
            var answers = Posteriors.Answers.Of(person);
            var weight = responses.Weight(person);
            for (var point = posterior.From; point < posterior.To; point += Panel.Points)
            {
                Panel.Spread(counts + point, answers, row + point, weight / posterior.Sum);
            }

            logLikelihood += weight * (Math.Log(posterior.Sum) + posterior.LogScale);
            entries += (answers.Length + 1L) * (posterior.To - posterior.From);
        }

        (part.LogLikelihood, part.Entries) = (logLikelihood, entries);
    }

    private void Collect(Bundle bundle)
    {
        var total = parts[0].Patterns;
        for (var part = 1; part < parts.Length; part++)
        {
            Simd.Add(total.Range(bundle.FirstRow, bundle.Rows), parts[part].Patterns.Range(bundle.FirstRow, bundle.Rows));
        }

        bundle.Unbundle(total, Counts);
    }

    private sealed record Part(AlignedRows Patterns, AlignedRows Posterior)
    {
        public double LogLikelihood { get; set; }

        public long Entries { get; set; }
    }
}
