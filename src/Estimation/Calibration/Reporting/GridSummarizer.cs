using System.Runtime.CompilerServices;
using Ogive.Estimation.Calibration.Arithmetic;
using Ogive.Estimation.Calibration.Em;
using Ogive.Estimation.Calibration.Model;
using Ogive.Estimation.Numerics;

namespace Ogive.Estimation.Calibration.Reporting;

/// <summary>Summarises a fit by quadrature, from an E-step that was last run at the final values.</summary>
internal sealed unsafe class GridSummarizer(Problem problem, ExpectationStep expectation, double[] values)
{
    private readonly CalibrationModel model = problem.Model;
    private readonly Points grid = expectation.Grid;

    /// <summary>Each outcome's scores on the grid, where errors are wanted.</summary>
    private readonly float[][] scores = new float[problem.Model.Outcomes][];

    public FitSummary Summarize(bool isWhole)
    {
        var rows = new TermRows(model, grid.Length);
        foreach (var term in problem.Options.StandardErrors ? model.Terms : [])
        {
            for (var outcome = 0; outcome < term.Outcomes; outcome++)
            {
                term.Evaluate(term.Of(values), outcome, grid, rows.Probabilities, rows.Scores);
                var narrowed = scores[term.FirstOutcome + outcome] = new float[term.Size * grid.Length];
                FloatRows.Narrow(rows.Scores.AsSpan(0, narrowed.Length), narrowed);
            }
        }

        var summary = FitSummary.Gather(problem, 5_000_000.0 / grid.Length, isWhole, (part, _, from, to) => AddPersons(part, from, to));
        summary.LogLikelihood = expectation.LogLikelihood;
        summary.EdgeShare = EdgeShare();
        var moments = new double[3 * grid.Length];
        foreach (var term in model.Terms)
        {
            AddCounts(summary, term, rows, moments);
        }

        return summary;
    }

    private void AddCounts(FitSummary summary, Term term, TermRows rows, double[] moments)
    {
        for (var outcome = 0; outcome < term.Outcomes && summary.Information is { Complete: var complete }; outcome++)
        {
            term.Evaluate(term.Of(values), outcome, grid, rows.Probabilities, rows.Scores);
            term.AddCurvature(
                term.Of(values), outcome, grid, expectation.Counts[term.FirstOutcome + outcome], rows, complete.InformationOf(term));
        }

        if (term is ItemTerm item)
        {
            ResidualSums.Expect(item, item.Of(values), grid, moments);
            for (var category = 0; category < item.Outcomes; category++)
            {
                summary.ResidualsOf(item).Add(category, expectation.Counts[item.FirstOutcome + category], moments);
            }
        }
    }

    [MethodImpl(Simd.Hot)]
    private void AddPersons(FitSummary summary, int from, int to)
    {
        var responses = problem.Responses;
        var row = new AlignedRows(1, grid.Length);
        var missing = summary.Information is { } information
            ? new MissingInformation(information, new PosteriorBasis(grid.Length, Narrow()), model, responses.ItemOf)
            : null;
        var buffer = new int[responses.MostAnswers];
        for (var person = from; person < to; person++)
        {
            var (first, end, sum, _) = expectation.Posteriors.Of(person, row.Start);
            var posterior = row[0][first..end];
            summary.AddPerson(grid, first, posterior, sum, responses.Weight(person));
            if (missing is null)
            {
                continue;
            }

            problem.Workers.StopIfCancelled();
            var outcomes = responses.OutcomesOf(person, buffer);
            missing.Begin(outcomes, posterior, first, responses.Weight(person));
            AddScores(missing, outcomes);
        }

        missing?.Flush();
    }

    [MethodImpl(Simd.Hot | MethodImplOptions.NoInlining)]
    private void AddScores(MissingInformation missing, ReadOnlySpan<int> outcomes)
    {
        var itemOf = problem.Responses.ItemOf;
        missing.AddScores(model.Latent, scores[0]);
        foreach (var outcome in outcomes)
        {
            missing.AddScores(itemOf[outcome], scores[outcome]);
        }
    }

    /// <summary>The widest posterior, in steps of the grid, across which even the steepest item's curve is as good as a quartic.</summary>
    private double Narrow() => model.Dimensions > 1 ? 0 : 1 / (model.Items.Max(Steepness) * (grid.Along(0)[1] - grid.Along(0)[0]));

    /// <summary>A partial credit item whose steps lie close together turns faster than its slope alone says.</summary>
    private double Steepness(ItemTerm item) =>
        item.Size == 0 ? 0 : Math.Abs(item.Slope(item.Of(values), 0)) * Math.Sqrt(item.Reach(item.Intercepts - 1));

    [MethodImpl(Simd.Hot)]
    private double EdgeShare()
    {
        var (bound, atEdge) = (-grid.Along(0)[0], 0.0);
        for (var point = 0; point < grid.Count; point++)
        {
            var isAtEdge = Math.Abs(grid.Along(0)[point]) == bound || Math.Abs(grid.Along(grid.Dimensions - 1)[point]) == bound;
            atEdge += isAtEdge ? expectation.Counts[0][point] : 0;
        }

        return atEdge / problem.Responses.TotalWeight;
    }
}
