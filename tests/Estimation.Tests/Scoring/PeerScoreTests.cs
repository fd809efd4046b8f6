using System.Text.Json;
using Ogive.Estimation.Items;
using Ogive.Estimation.Scoring;

namespace Ogive.Estimation.Tests.Scoring;

public sealed class PeerScoreTests
{
    [Theory]
    [InlineData("lsat7.rasch")]
    [InlineData("lsat7.2pl")]
    [InlineData("sat12.2pl")]
    [InlineData("sat12.3pl")]
    [InlineData("science.graded")]
    [InlineData("science.gpcm")]
    [InlineData("science.pcm")]
    [InlineData("science.rsm")]
    [InlineData("bfi_n.graded")]
    [InlineData("bfi_en.graded2d")]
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

        TestContext.Current.TestOutputHelper.WriteLine($"{name}: scores within {worstScore:0.0e0}, errors within {worstError:P3}");
        Assert.InRange(worstScore, 0, 1e-4);
        Assert.InRange(worstError, 0, 0.01);
    }

    [Theory]
    [InlineData("ML", Estimator.Ml, 2e-4)]
    [InlineData("BM", Estimator.Map, 2e-4)]
    [InlineData("WL", Estimator.Wle, 2e-4)]
    [InlineData("EAP", Estimator.Eap, 1e-3)]
    public void Under_the_expected_convention_they_are_those_of_catR(string key, Estimator estimator, double tolerance)
    {
        var bank = new ItemBank(PeerFit.ReadCsv("cat/tcals.csv").Skip(1).Select(row =>
        {
            var numbers = Array.ConvertAll(row[1..5], cell => double.Parse(cell, null));
            return new DifficultyForm(numbers[0], [numbers[1]]).ToItem(row[0], ItemModel.ThreeParameter, 1, numbers[2], numbers[3]);
        }));
        var scorer = new Scorer(bank, new ScoringOptions { Range = (-4, 4), Convention = ScoringConvention.Expected });
        var vectors = PeerFit.ReadJson("cat/vectors.json").GetProperty("vectors").EnumerateArray().ToList();

        Assert.Equal(40, vectors.Count);
        Assert.All(vectors, vector =>
        {
            var answers = vector.GetProperty("items").EnumerateArray().Zip(
                vector.GetProperty("responses").EnumerateArray(), (item, code) =>
                    new ItemResponse(bank.IndexOf(item.GetString()), code.GetInt32()));
            var (score, expected) = (scorer.Score([.. answers], estimator), vector.GetProperty(key));
            Assert.Equal(expected.GetProperty("theta").GetDouble(), score.Theta, tolerance);
            Assert.Equal(1, score.StandardError / expected.GetProperty("se").GetDouble(), 2e-3);
            Assert.Equal(expected.GetProperty("at_bound").GetBoolean(), score.Status == ScoreStatus.AtBound);
        });
    }
}
