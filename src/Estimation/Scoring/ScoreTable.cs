using Ogive.Estimation.Items;

namespace Ogive.Estimation.Scoring;

/// <summary>Every person's scores, on each dimension of a bank.</summary>
public sealed class ScoreTable
{
    private readonly Score[] scores;
    private readonly BankResponses responses;
    private readonly Estimator estimator;

    private ScoreTable(BankResponses responses, Estimator estimator)
    {
        (this.responses, this.estimator) = (responses, estimator);
        scores = new Score[Persons * Dimensions];
    }

    public int Persons => responses.Data.PersonCount;

    public int Dimensions => responses.Bank.Dimensions;

    public Score this[int person, int dimension = 0] => scores[(person * Dimensions) + dimension];

    /// <summary>Scores everyone, on all cores. A bank of several dimensions takes no prior or range.</summary>
    public static ScoreTable Of(
        BankResponses responses, Estimator estimator = Estimator.Eap, ScoringOptions? options = null,
        CancellationToken cancellation = default)
    {
        var table = new ScoreTable(responses, estimator);
        var single = table.Dimensions == 1 || options is { Prior: not null } or { Range: not null } or { Points: not null }
            ? new Scorer(responses.Bank, options)
            : null;
        var joint = single is null ? new MultidimensionalScorer(responses.Bank) : null;
        if (joint is not null)
        {
            MultidimensionalScorer.RequireSupported(estimator);
        }

        PersonBlocks.Run(table.Persons, maxThreads: null, ScoreBlock, cancellation);
        return table;

        void ScoreBlock(int block, int start, int end)
        {
            var buffer = new ItemResponse[responses.MostAnswers];
            for (var person = start; person < end; person++)
            {
                var answers = responses.AnswersOf(person, buffer);
                ReadOnlySpan<Score> found = joint is null ? [single!.Score(answers, estimator)] : joint.Score(answers, estimator).AsSpan();
                found.CopyTo(table.scores.AsSpan(person * table.Dimensions));
            }
        }
    }

    /// <summary>
    /// The share of the scores' variance that is not error, over the persons with a finite estimate; null where they do not vary.
    /// With V the variance and E the mean squared error, it is V/(V + E) for EAP and MAP, and 1 − E/V (at least 0) for ML and WLE.
    /// </summary>
    public double? EmpiricalReliability(int dimension = 0)
    {
        var estimated = Enumerable.Range(0, Persons).Where(person => this[person, dimension].Status == ScoreStatus.Estimated);
        var weight = estimated.Sum(responses.Data.Weight);
        double Average(Func<Score, double> value) =>
            estimated.Sum(person => responses.Data.Weight(person) * value(this[person, dimension])) / weight;

        var mean = Average(score => score.Theta);
        var variance = Average(score => (score.Theta - mean) * (score.Theta - mean));
        var error = Average(score => score.StandardError * score.StandardError);
        return !(variance > 1e-20) ? null
            : estimator is Estimator.Eap or Estimator.Map ? variance / (variance + error)
            : Math.Max(0, 1 - (error / variance));
    }
}
