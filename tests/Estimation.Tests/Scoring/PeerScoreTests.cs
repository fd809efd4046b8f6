using System.Text.Json;
using Ogive.Estimation.Items;
using Ogive.Estimation.Scoring;
using Ogive.Estimation.Tests.Reference;

namespace Ogive.Estimation.Tests.Scoring;

public sealed class PeerScoreTests
{
    [Theory]
    [MemberData(nameof(PeerFit.Names), MemberType = typeof(PeerFit))]
    public void Scores_and_errors_are_those_of_mirt(string name)
    {
        var fit = new PeerFit(name);
        var bank = fit.Responses.Bank;
        var (single, joint) = (bank.Dimensions == 1 ? new Scorer(bank) : null, new MultidimensionalScorer(bank));
        double worstScore = 0, worstError = 0;
        foreach (var (person, expected) in fit.Scored())
        {
            var answers = fit.Responses.AnswersOf(person, new ItemResponse[bank.Count]);
            foreach (var estimator in Enum.GetValues<Estimator>())
            {
                var key = estimator.ToString().ToLowerInvariant();
                if (!expected.TryGetProperty(key, out var theta))
                {
                    continue;
                }

                var scores = single is null ? joint.Score(answers, estimator) : [single.Score(answers, estimator)];
                if (theta.ValueKind == JsonValueKind.Null)
                {
                    var bound = expected.GetProperty("ml_infinite").GetString() == "+" ? single.Range.Upper : single.Range.Lower;
                    Assert.Equal((bound, ScoreStatus.AtBound), (scores[0].Theta, scores[0].Status));
                    continue;
                }

                foreach (var (score, wanted, error) in scores.Zip(PeerFit.Numbers(theta), PeerFit.Numbers(expected.GetProperty($"{key}_se"))))
                {
                    Assert.Equal(ScoreStatus.Estimated, score.Status);
                    worstScore = Math.Max(worstScore, Math.Abs(score.Theta - wanted));
                    worstError = Math.Max(worstError, Math.Abs((score.StandardError / error) - 1));
                }
            }
        }

        Figures.Report($"{name}: scores within {worstScore:0.0e0}, errors within {worstError:P3}");
        Assert.InRange(worstScore, 0, 1e-4);
        Assert.InRange(worstError, 0, 0.01);
    }

    [Theory]
    [MemberData(nameof(CatRVectors.Estimators), MemberType = typeof(CatRVectors))]
    public void Under_the_expected_convention_they_are_those_of_catR(string key, Estimator estimator, double tolerance)
    {
        var bank = CatRVectors.Bank();
        var scorer = new Scorer(bank, new ScoringOptions { Range = (-4, 4), Convention = ScoringConvention.Expected });

        Assert.All(CatRVectors.All(), vector =>
        {
            var answers = CatRVectors.AnswersOf(vector).Select(answer => new ItemResponse(bank.IndexOf(answer.Item), answer.Code));
            var (score, expected) = (scorer.Score([.. answers], estimator), vector.GetProperty(key));
            Assert.Equal(expected.GetProperty("theta").GetDouble(), score.Theta, tolerance);
            Assert.Equal(1, score.StandardError / expected.GetProperty("se").GetDouble(), 2e-3);
            Assert.Equal(expected.GetProperty("at_bound").GetBoolean(), score.Status == ScoreStatus.AtBound);
        });
    }
}
