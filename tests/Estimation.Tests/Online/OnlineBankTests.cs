using MathNet.Numerics.Statistics;
using Ogive.Estimation.Items;
using Ogive.Estimation.Numerics;
using Ogive.Estimation.Online;
using Ogive.Estimation.Scoring;
using Ogive.Estimation.Tests.Items;
using Ogive.Estimation.Tests.Reference;

namespace Ogive.Estimation.Tests.Online;

public sealed class OnlineBankTests
{
    private const long Day = 86_400_000;

    [Theory]
    [InlineData(Link.Logistic)]
    [InlineData(Link.Probit)]
    public void From_nothing_sat12_ranks_items_and_persons_as_the_batch_fit_does(Link link)
    {
        var batch = new PeerFit("sat12.2pl").Responses;
        var online = new OnlineBank(new OnlineSettings { Link = link });
        var persons = Enumerable.Range(0, batch.Data.PersonCount).ToList();
        foreach (var (person, response) in persons.SelectMany(person => batch.Data.ResponsesOf(person).ToArray(), ValueTuple.Create))
        {
            online.Learn($"{person}", batch.Data.ItemIds[response.Item], response.Code);
        }

        var scores = ScoreTable.Of(batch);
        var items = Correlation.Spearman(
            batch.Bank.Items.Select(item => item.Location), batch.Bank.Items.Select(item => online.Items[item.Id].Difficulty.Mean));
        var abilities = Correlation.Spearman(
            persons.Select(person => scores[person].Theta), persons.Select(person => online.Examinees[$"{person}"].Ability.Mean));

        Figures.Report($"{link}: difficulties {items:0.0000}, abilities {abilities:0.0000}");
        Assert.All([items, abilities], correlation => Assert.InRange(correlation, 0.95, 1));
    }

    [Theory]
    [InlineData(ItemModel.Rasch, 1)]
    [InlineData(ItemModel.TwoParameter, 1.6)]
    public void A_pretest_item_learns_its_parameters_and_moves_no_ability(ItemModel model, double slope)
    {
        var (known, random) = (ItemSamples.Binary(20), new SeededRandom(4));
        var (online, control) = (new OnlineBank(new OnlineSettings { Model = model }, known), new OnlineBank(calibration: known));
        var pretest = new Item("new", model, [slope], [-0.7]);
        for (var person = 0; person < 2000; person++)
        {
            var theta = random.NextNormal();
            foreach (var (item, category) in ItemSamples.Answers(known, theta, random))
            {
                Array.ForEach([online, control], bank => bank.Learn($"{person}", known[item].Id, category));
            }

            online.Learn($"{person}", "new", pretest.Draw(slope * theta, random.NextUniform()), learning: Learning.ItemOnly);
        }

        var learned = online.Items["new"];
        Assert.Equal(slope, learned.Slope.Mean, 3 * learned.Slope.StandardDeviation);
        Assert.Equal(-0.7, learned.Intercept.Mean, 3 * learned.Intercept.StandardDeviation);
        Assert.InRange(learned.Intercept.StandardDeviation, 0.03, 0.1);
        Assert.Equal(control.Examinees, online.Examinees);
    }

    [Fact]
    public void The_true_drift_predicts_wandering_abilities_best()
    {
        double[] drifts = [0, 0.002, 0.02, 0.2];
        var (known, random) = (ItemSamples.Binary(5), new SeededRandom(5));
        var banks = drifts.Select(drift => new OnlineBank(new OnlineSettings { DriftPerDay = drift }, known)).ToList();
        var evidence = new double[drifts.Length];
        for (var person = 0; person < 40; person++)
        {
            for (var (day, theta) = (0, random.NextNormal()); day < 60; day++, theta += Math.Sqrt(0.02) * random.NextNormal())
            {
                foreach (var (answer, index) in ItemSamples.Answers(known, theta, random)
                    .SelectMany(_ => Enumerable.Range(0, banks.Count), ValueTuple.Create))
                {
                    evidence[index] += banks[index].Learn($"{person}", known[answer.Item].Id, answer.Category, day * Day)
                        .LogProbability.Value;
                }
            }
        }

        Assert.Equal(0.02, drifts[Array.IndexOf(evidence, evidence.Max())]);
    }

    [Theory]
    [InlineData(null, 0.5)]
    [InlineData(3 * Day, 0.5)]
    [InlineData(15 * Day, 0.6)]
    [InlineData(900_000 * Day, 10)]
    public void Drift_follows_the_days_that_passed_up_to_a_limit(long? time, double variance)
    {
        var model =
            new OnlineModel(new OnlineSettings { DriftPerDay = 0.01 }, new ItemBank([new Item("flat", ItemModel.TwoParameter, [0], [0])]));

        var step = model.Learn(new AbilityBelief(new Gaussian(1, 0.5), 5 * Day), "flat", null, 1, time);

        Assert.Equal(variance, step.Examinee.Value.Ability.Variance, 1e-5);
        Assert.Equal(Math.Max(time ?? 0, 5 * Day), step.Examinee.Value.Time);
    }

    [Theory]
    [InlineData(Link.Logistic)]
    [InlineData(Link.Probit)]
    public void Thousands_of_like_answers_and_then_a_surprise_leave_proper_beliefs(Link link)
    {
        var online = new OnlineBank(
            new OnlineSettings { Link = link }, new ItemBank([new Item("cliff", ItemModel.TwoParameter, [500], [-9000], link: link)]));
        for (var answer = 0; answer <= 2000; answer++)
        {
            online.Learn("ann", answer == 1000 ? "cliff" : $"i{answer % 3}", answer < 2000 ? 1 : 0);
        }

        Assert.True(online.Examinees["ann"].Ability.IsProper);
        Assert.All(online.Items.Values, item => Assert.True(item.IsProper && item.Difficulty.IsProper));
    }

    [Fact]
    public void A_gap_too_long_for_a_count_of_milliseconds_still_widens()
    {
        var online = new OnlineBank(new() { DriftPerDay = 0.01 }, new ItemBank([new Item("flat", ItemModel.TwoParameter, [0], [0])]));

        online.Learn("ann", "flat", 1, time: -Day);
        online.Learn("ann", "flat", 1, time: long.MaxValue);

        Assert.Equal(10, online.Examinees["ann"].Ability.Variance, 1e-5);
    }

    [Fact]
    public void A_code_that_cannot_be_scored_is_refused_but_may_be_kept_unscored()
    {
        var online = new OnlineBank(calibration: ItemSamples.Binary(2));

        Assert.Contains("(0, 1)", Assert.Throws<InvalidInputException>(() => online.Learn("ann", "i0", 2)).Message);
        Assert.Contains("no calibration", Assert.Throws<InvalidInputException>(() => online.Learn("ann", "new", 3)).Message);
        Assert.Equal(default, online.Learn("ann", "new", 3, learning: Learning.ItemOnly));
        Assert.Equal([0.5, 0.5], online.Model.Predict(null, "new", null).Select(chance => Math.Round(chance.Probability, 9)));
        Assert.Empty(online.Examinees);
    }
}
