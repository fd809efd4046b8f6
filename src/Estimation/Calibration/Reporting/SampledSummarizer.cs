using System.Runtime.CompilerServices;
using Ogive.Estimation.Calibration.Arithmetic;
using Ogive.Estimation.Calibration.Model;
using Ogive.Estimation.Numerics;

namespace Ogive.Estimation.Calibration.Reporting;

/// <summary>
/// Summarises a fit of too many dimensions for a grid, by importance sampling: each person's draws stand in for its points.
/// </summary>
internal sealed class SampledSummarizer(Problem problem, double[] values)
{
    /// <summary>Shared among the persons, within the limits for one.</summary>
    private const int TotalDraws = 500_000;

    private const int MinDraws = 64;
    private const int MaxDraws = 4096;

    private readonly CalibrationModel model = problem.Model;
    private readonly int draws =
        Simd.Padded(Math.Clamp(TotalDraws / Math.Max(problem.Responses.Persons.Length, 1), MinDraws, MaxDraws), 16);

    public FitSummary Summarize(bool isWhole)
    {
        var summary = FitSummary.Gather(problem, 1_000_000.0 / draws, isWhole, AddPersons);
        if (summary.Information is { Complete: var complete })
        {
            // A normal distribution's curvature depends on the draws only through their mean and covariance.
            var (latent, outline) = (model.Latent, summary.Outline());
            var weights = new double[outline.Length];
            weights.AsSpan(0, outline.Count).Fill(problem.Responses.TotalWeight / outline.Count);
            latent.AddCurvature(
                latent.Of(values), 0, outline, weights, new TermRows(model, outline.Length), complete.InformationOf(latent));
        }

        return summary;
    }

    [MethodImpl(Simd.Hot)]
    private void AddPersons(FitSummary summary, int part, int from, int to)
    {
        var responses = problem.Responses;
        var random = new SeededRandom(problem.Options.Seed, Workers.MaxParts + part);
        var sampler = new ImportanceSampler(model, responses.ItemOf, values, draws, random);
        var missing = summary.Information is { } information
            ? new MissingInformation(information, new PosteriorBasis(draws), model, responses.ItemOf)
            : null;
        var (rows, moments) = (new TermRows(model, draws), new double[3 * draws]);
        var (buffer, narrowed) = (new int[responses.MostAnswers], new float[model.LargestTerm * draws]);
        summary.MonteCarloVariance = 0;
        for (var person = from; person < to; person++)
        {
            problem.Workers.StopIfCancelled();
            var outcomes = responses.OutcomesOf(person, buffer);
            var weight = responses.Weight(person);
            var (logLikelihood, variance) = sampler.Sample(outcomes);
            summary.LogLikelihood += weight * logLikelihood;
            summary.MonteCarloVariance += weight * weight * variance;
            summary.AddPerson(sampler.Draws, 0, sampler.Weights, 1, weight);

            missing?.Begin(outcomes, sampler.Weights, 0, weight);
            Simd.Scale(sampler.Weights, weight);
            AddInformation(model.Latent, 0);
            foreach (var outcome in outcomes)
            {
                var item = responses.ItemOf[outcome];
                AddInformation(item, outcome - item.FirstOutcome);
                ResidualSums.Expect(item, item.Of(values), sampler.Draws, moments);
                summary.ResidualsOf(item).Add(outcome - item.FirstOutcome, sampler.Weights, moments);
            }
        }

        missing?.Flush();

        [MethodImpl(Simd.Hot)]
        void AddInformation(Term term, int outcome)
        {
            if (missing is not null && term.Size > 0)
            {
                term.Evaluate(term.Of(values), outcome, sampler.Draws, rows.Probabilities, rows.Scores);
                FloatRows.Narrow(rows.Scores.AsSpan(0, term.Size * draws), narrowed);
                missing.AddScores(term, narrowed);
                (term as ItemTerm)?.AddCurvature(
                    term.Of(values), outcome, sampler.Draws, sampler.Weights, rows, summary.Information!.Complete.InformationOf(term));
            }
        }
    }
}
