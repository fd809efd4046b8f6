using CsCheck;
using MathNet.Numerics;
using Ogive.Estimation.Items;
using Ogive.Estimation.Numerics;
using Ogive.Estimation.Responses;
using Ogive.Estimation.Scoring;
using Ogive.Estimation.Tests.Items;

namespace Ogive.Estimation.Tests.Scoring;

public sealed class ScorerTests
{
    [Fact]
    public void Any_answers_to_any_items_give_the_highest_peak_and_finite_numbers() =>
        ItemSamples.Any.Select(Gen.Int[0, 11]).Array[1, 8].ForEach(
            200,
            drawn =>
            {
                var bank = new ItemBank(drawn.Select((pair, index) => Renamed(pair.Item1, $"i{index}")));
                ItemResponse[] answers = [.. drawn.Select((pair, index) => new ItemResponse(index, pair.Item2 % pair.Item1.Categories))];
                var scorer = new Scorer(bank);
                double LogLikelihood(double theta) => answers.Sum(answer => bank[answer.Item].LogProbability(theta, answer.Category));

                var highest = Enumerable.Range(-500, 1001).Max(step => LogLikelihood(step / 50.0));
                Assert.True(LogLikelihood(scorer.Score(answers, Estimator.Ml).Theta) > highest - 1e-3);
                Assert.All(Enum.GetValues<Estimator>().Select(estimator => scorer.Score(answers, estimator)), score =>
                    Assert.True(Math.Abs(score.Theta) <= 10 && score.StandardError is > 0 and <= Score.MaxStandardError));
            });

    [Theory]
    [InlineData(0, -10)]
    [InlineData(1, 10)]
    public void An_infinite_ml_is_reported_at_the_bound_and_the_others_stay_inside(int category, double bound)
    {
        var scorer = new Scorer(ItemSamples.Binary(10));
        ItemResponse[] answers = [.. Enumerable.Range(0, 10).Select(item => new ItemResponse(item, category))];

        Assert.Equal((bound, ScoreStatus.AtBound), (scorer.Score(answers, Estimator.Ml).Theta, scorer.Score(answers, Estimator.Ml).Status));
        Assert.All([Estimator.Eap, Estimator.Map, Estimator.Wle], estimator =>
            Assert.InRange(scorer.Score(answers, estimator).Theta / bound, 0.15, 0.5));
    }

    [Fact]
    public void A_person_without_answers_gets_the_prior_and_a_flag()
    {
        var scorer = new Scorer(ItemSamples.Binary(3), new ScoringOptions { Prior = new Gaussian(0.5, 4) });

        Assert.All(
            Enum.GetValues<Estimator>(), estimator => Assert.Equal(new Score(0.5, 2, ScoreStatus.NoAnswers), scorer.Score([], estimator)));
    }

    [Fact]
    public void Two_thousand_answers_give_a_narrow_posterior_that_no_grid_point_captures()
    {
        // 1,300 right of 2,000 like Rasch items under a flat prior: θ is the logit of a Beta(1300, 700) variable.
        var bank = new ItemBank(Enumerable.Range(0, 2000).Select(index => new Item($"i{index}", ItemModel.Rasch, [1], [0])));
        ItemResponse[] answers = [.. Enumerable.Range(0, 2000).Select(item => new ItemResponse(item, item < 1300 ? 1 : 0))];
        var scorer = new Scorer(bank, new ScoringOptions { Prior = new Gaussian(0, 1e6), Range = (-100, 100) });

        Assert.Equal(SpecialFunctions.DiGamma(1300) - SpecialFunctions.DiGamma(700), scorer.Score(answers).Theta, 1e-6);
        Assert.Equal(Math.Sqrt((1 / 1299.5) + (1 / 699.5)), scorer.Score(answers).StandardError, 1e-6);
        Assert.Equal(Math.Log(1300.0 / 700), scorer.Score(answers, Estimator.Ml).Theta, 1e-8);
        Assert.Equal(Math.Log(1300.5 / 700.5), scorer.Score(answers, Estimator.Wle).Theta, 1e-7);
    }

    [Fact]
    public void Scoring_allocates_nothing_once_it_has_met_the_items()
    {
        var scorer = new Scorer(ItemSamples.Binary(30));
        var answers = ItemSamples.Answers(scorer.Bank, 0.3, new SeededRandom(1));
        foreach (var estimator in Enum.GetValues<Estimator>())
        {
            scorer.Score(answers, estimator);
            var before = GC.GetAllocatedBytesForCurrentThread();
            scorer.Score(answers, estimator);
            Assert.Equal(before, GC.GetAllocatedBytesForCurrentThread());
        }
    }

    [Theory]
    [InlineData(3, 1e-4)]
    [InlineData(5, 3e-3)]
    [InlineData(10, 0.02)]
    public void Uncorrelated_traits_score_as_separate_banks_do(int dimensions, double tolerance)
    {
        var scale = ItemSamples.Binary(8);
        var bank = new ItemBank(Enumerable.Range(0, dimensions).SelectMany(_ => scale.Items, (trait, item) => new Item(
            $"{trait}.{item.Id}", item.Model, [.. Enumerable.Range(0, dimensions).Select(other => other == trait ? item.Slope : 0)],
            item.Intercepts)));
        var random = new SeededRandom(2);
        var parts = Enumerable.Range(0, dimensions).Select(_ => ItemSamples.Answers(scale, random.NextNormal(), random)).ToList();
        ItemResponse[] answers =
            [.. parts.SelectMany((part, trait) => part.Select(answer => answer with { Item = answer.Item + (8 * trait) }))];

        foreach (var estimator in (Estimator[])[Estimator.Eap, Estimator.Map])
        {
            Assert.All(new MultidimensionalScorer(bank).Score(answers, estimator), (score, trait) =>
            {
                var alone = new Scorer(scale).Score(parts[trait], estimator);
                Assert.Equal(alone.Theta, score.Theta, tolerance);
                Assert.Equal(alone.StandardError, score.StandardError, tolerance);
            });
        }
    }

    [Fact]
    public void Reliability_is_the_squared_correlation_with_the_true_abilities()
    {
        var (bank, random) = (ItemSamples.Binary(20), new SeededRandom(3));
        var abilities = Enumerable.Range(0, 10_000).Select(_ => random.NextNormal()).ToList();
        var table = ScoreTable.Of(ItemSamples.Responses(bank, abilities, random));
        var correlation = MathNet.Numerics.Statistics.Correlation.Pearson(abilities, abilities.Select((_, person) => table[person].Theta));

        Assert.Equal(correlation * correlation, table.EmpiricalReliability().Value, 0.01);
        Assert.Equal(correlation * correlation, Reliability.Marginal(bank), 0.015);
        Assert.Null(ScoreTable.Of(ItemSamples.Responses(bank, [0], random)).EmpiricalReliability());
    }

    [Fact]
    public void Responses_go_through_the_code_map_and_unknown_codes_are_refused_or_skipped()
    {
        var bank = new ItemBank([new Item("q", ItemModel.Graded, [1], [1, -1]) { Codes = [1, 2, 5] }]);
        var builder = new ResponseDataBuilder();
        builder.Add("ann", "other", 1);
        builder.Add("ann", "q", 5);
        builder.Add("bob", "q", 3);
        var data = builder.Build();
        var lenient = new BankResponses(data, bank, skipUnknownCodes: true);

        Assert.Contains("Person 'bob', item 'q'", Assert.Throws<InvalidInputException>(() => new BankResponses(data, bank)).Message);
        Assert.Equal([new ItemResponse(0, 2)], lenient.AnswersOf(0, new ItemResponse[2]).ToArray());
        Assert.Equal((1, "other"), (lenient.UnknownCodes, lenient.UnknownItems.Single()));
        Assert.Throws<InvalidInputException>(() => new BankResponses(data, ItemSamples.Binary(2)));
    }

    private static Item Renamed(Item item, string id) =>
        new(id, item.Model, item.Slopes, item.Intercepts, item.Guessing, item.UpperAsymptote, item.Link);
}
