using MathNet.Numerics.Statistics;
using Ogive.Estimation.Items;
using Ogive.Estimation.Numerics;
using Ogive.Estimation.Populations;
using Ogive.Estimation.Responses;
using Ogive.Estimation.Scoring;
using Ogive.Estimation.Tests.Items;
using Ogive.Estimation.Tests.Reference;

namespace Ogive.Estimation.Tests.Populations;

public sealed class PopulationTests
{
    private const int Missing = ResponseDataBuilder.Missing;
    private static readonly ItemBank TenItems = ItemSamples.Binary(10);
    private static readonly PopulationOptions Mislevy = new() { Method = PopulationMethod.Mislevy };

    [Fact]
    public void Mislevys_steps_on_social_life_feelings_are_the_known_ones()
    {
        var responses = new BankResponses(SocialLifeFeelings.Patterns(), SocialLifeFeelings.Estimates);

        var estimate = PopulationEstimator.Estimate(responses, options: Mislevy with { Prior = new(1, 4), Range = (-6, 6), Points = 49 })[0];

        Gaussian[] expected = [new(-0.072, 1.734), new(-0.025, 1.284), new(-0.011, 1.120), Gaussian.Standard];
        Assert.All(expected.Zip([.. estimate.Steps[..3], estimate.Ability]), pair =>
        {
            Figures.Report($"{pair.Second}");
            Assert.Equal(pair.First.Mean, pair.Second.Mean, 0.002);
            Assert.Equal(pair.First.Variance, pair.Second.Variance, 0.002);
        });
        Assert.Equal(1490, estimate.Persons);
    }

    [Theory]
    [InlineData(PopulationMethod.Mml)]
    [InlineData(PopulationMethod.Mislevy)]
    public void Group_estimates_and_errors_are_those_of_mirt(PopulationMethod method)
    {
        var groups = ReferenceFiles.Csv("irt/bfi_n.groups.csv").Skip(1).Select(row => row[1]).ToList();
        var estimates =
            PopulationEstimator.Estimate(new PeerFit("bfi_n.graded").Responses, groups, new PopulationOptions { Method = method });

        Assert.All(ReferenceFiles.Json("irt/bfi_n.groups.json").GetProperty("groups").EnumerateArray(), (expected, index) =>
        {
            var found = estimates[index];
            Figures.Report($"{found}");
            Assert.Equal(
                (expected.GetProperty("group").GetString(), expected.GetProperty("persons").GetDouble()), (found.Group, found.Persons));
            Assert.Equal(expected.GetProperty("mean").GetDouble(), found.Ability.Mean, 1e-4);
            Assert.Equal(expected.GetProperty("variance").GetDouble(), found.Ability.Variance, 1e-4);
            Assert.Equal(1, found.MeanError / expected.GetProperty("mean_se").GetDouble(), 1e-3);
            Assert.Equal(1, found.VarianceError / expected.GetProperty("variance_se").GetDouble(), 1e-3);
            Assert.Empty(found.Flags);
        });
    }

    [Fact]
    public void Group_intervals_cover_the_truth_about_95_times_in_100()
    {
        const int Groups = 1000, Size = 400;
        var (truth, random) = (new Gaussian(0.3, 1.2), new SeededRandom(1));
        var (builder, labels) = (new ResponseDataBuilder(), new List<string>());
        TenItems.Items.ToList().ForEach(item => builder.Item(item.Id));
        for (var group = 0; group < Groups; group++)
        {
            // Persons who answered alike are one counted row, which more than halves the work.
            var persons = Enumerable.Range(0, Size).Select(_ => ItemSamples.Answers(TenItems, random.NextNormal(truth), random));
            foreach (var alike in persons.GroupBy(answers => answers.Sum(answer => answer.Category << answer.Item)))
            {
                builder.AddRow([.. alike.First().Select(answer => answer.Category)], weight: alike.Count());
                labels.Add($"{group}");
            }
        }

        var estimates = PopulationEstimator.Estimate(new BankResponses(builder.Build(), TenItems), labels);

        var means = estimates.Average(group => Math.Abs(group.Ability.Mean - truth.Mean) < Gaussian.Z95 * group.MeanError ? 1.0 : 0);
        var variances =
            estimates.Average(group => Math.Abs(group.Ability.Variance - truth.Variance) < Gaussian.Z95 * group.VarianceError ? 1.0 : 0);
        Figures.Report($"coverage of means {means}, of variances {variances}");
        Assert.All([means, variances], coverage => Assert.InRange(coverage, 0.93, 0.97));
    }

    [Fact]
    public void The_corrected_gap_is_right_where_the_gap_between_eap_means_is_not()
    {
        var (responses, groups) = TwoGroups(persons: 160_000);
        var table = ScoreTable.Of(responses);
        var scores = groups.Select((_, person) => new Gaussian(table[person].Theta, Math.Pow(table[person].StandardError, 2))).ToList();

        var direct = PopulationEstimator.Estimate(responses, groups);
        var fromScores = PopulationEstimator.EstimateFromScores(scores, groups: groups);

        var naive = direct[1].Naive.Mean - direct[0].Naive.Mean;
        Figures.Report($"corrected {direct[1].GapFrom(direct[0]).Mean}, from scores {fromScores[1].GapFrom(fromScores[0]).Mean}, naive {naive}");
        Assert.All([direct, fromScores], pair => Assert.Equal(0.5, pair[1].GapFrom(pair[0]).Mean, 0.02));
        Assert.All(direct.Concat(fromScores), group => Assert.Equal(1, group.Ability.Variance, 0.03));
        Assert.InRange(naive, 0.3, 0.4);
    }

    [Fact]
    public void Plausible_values_have_the_groups_distributions_whatever_the_threads()
    {
        var (responses, groups) = TwoGroups(persons: 10_000);
        var estimates = PopulationEstimator.Estimate(responses, groups);
        var one = new PopulationOptions { MaxThreads = 1 };

        var values = PlausibleValues.Draw(responses, groups, estimates, draws: 10, seed: 7);

        Assert.All(estimates, group =>
        {
            var sets = Enumerable.Range(0, 10)
                .Select(draw => values.Where((_, person) => groups[person] == group.Group).Select(row => row[draw])).ToList();
            var mean = PlausibleValues.Combine([.. sets.Select(set => new Gaussian(set.Mean(), set.Variance() / group.Persons))]);
            Assert.Equal(group.Ability.Mean, mean.Mean, 0.015);
            Assert.Equal(1, mean.StandardDeviation / group.MeanError, 0.25);
            Assert.Equal(group.Ability.Variance, sets.Average(set => set.Variance()), 0.03);
        });
        Assert.Equal(
            values[^1], PlausibleValues.Draw(responses, groups, PopulationEstimator.Estimate(responses, groups, one), 10, 7, one)[^1]);
    }

    [Fact]
    public void The_classical_formulas_undo_kelleys_shrinkage()
    {
        // Abilities N(2, 3) observed with error variance 1 have reliability 3/4; scored under N(0, 1) they have mean 1 and variance 1.
        Assert.Equal(new Gaussian(5, 0.75), ClassicalTestTheory.Kelley(6, new Gaussian(2, 3), errorVariance: 1));
        Assert.Equal(new Gaussian(2, 3), ClassicalTestTheory.Correct(new Gaussian(1, 1), Gaussian.Standard, errorVariance: 1));
        Assert.Equal(1, ClassicalTestTheory.ImpliedErrorVariance(0.5, 1));
        Assert.Equal(
            [3, 3, 3],
            [
                ClassicalTestTheory.VarianceLessError(4, 1),
                ClassicalTestTheory.VarianceFromObserved(4, 0.75),
                ClassicalTestTheory.VarianceFromBayes(2.25, 0.75),
            ]);
        Assert.Equal(new Gaussian(2, 3), PopulationEstimator.EstimateFromScores([new(0, 0.5), new(2, 0.5)]).Single().Steps[0]);
    }

    [Theory]
    [InlineData(GroupFlag.NoVariance, 1, new[] { 1, 1, 1, 1, 1, 0, 0, 0, 0, 0 })]
    [InlineData(GroupFlag.AtBound, 20, new[] { 1, 1, 1, 1, 1, 1, 1, 1, 1, 1 })]
    [InlineData(GroupFlag.NoAnswers, 3, new[] { Missing, Missing, Missing, Missing, Missing, Missing, Missing, Missing, Missing, Missing })]
    public void An_awkward_group_gets_finite_numbers_and_a_flag(string flag, int persons, int[] row)
    {
        var responses = ItemSamples.Rows(TenItems, Enumerable.Repeat(row, persons));

        var (mml, mislevy) =
            (PopulationEstimator.Estimate(responses).Single(), PopulationEstimator.Estimate(responses, options: Mislevy).Single());

        Assert.Contains(flag, mml.Flags);
        Assert.All([mml, mislevy], group =>
            Assert.True(group.Ability.IsProper && double.IsFinite(group.MeanError + group.VarianceError) && group.Flags.Length > 0));
    }

    [Fact]
    public void One_binary_item_cannot_identify_a_mean_and_a_variance()
    {
        var responses =
            ItemSamples.Rows(new ItemBank([TenItems[4]]), Enumerable.Range(0, 100).Select(person => new[] { person < 70 ? 1 : 0 }));

        Assert.NotEmpty(PopulationEstimator.Estimate(responses).Single().Flags);
        Assert.NotEmpty(PopulationEstimator.Estimate(responses, options: Mislevy).Single().Flags);
    }

    [Fact]
    public void Scores_that_cannot_be_eaps_under_the_prior_are_refused()
    {
        Assert.Contains("prior", Assert.Throws<InvalidInputException>(() => PopulationEstimator.EstimateFromScores([new(55, 9)])).Message);
        Assert.Contains("prior", Assert.Throws<InvalidInputException>(() => PopulationEstimator.EstimateFromScores([new(1, 2)])).Message);
    }

    [Theory]
    [InlineData(-1)]
    [InlineData(double.NaN)]
    public void A_score_whose_weight_is_no_count_is_refused(double weight) => Assert.Contains(
        "weight",
        Assert.Throws<InvalidInputException>(() => PopulationEstimator.EstimateFromScores([new(0, 0.5), new(2, 0.5)], [1, weight])).Message);

    [Fact]
    public void Weights_or_groups_that_do_not_match_the_persons_are_refused()
    {
        var (responses, groups) = TwoGroups(persons: 20);
        var estimates = PopulationEstimator.Estimate(responses, groups);

        Assert.Throws<ArgumentOutOfRangeException>("weights", () => PopulationEstimator.EstimateFromScores([new(0, 0.5)], [1, 1]));
        Assert.Throws<ArgumentOutOfRangeException>("groups", () => PlausibleValues.Draw(responses, groups[1..], estimates, 5, seed: 1));
    }

    [Fact]
    public void A_limit_of_no_threads_is_refused_with_its_remedy() => Assert.Contains(
        "Give 1 or more",
        Assert.Throws<InvalidInputException>(() => PopulationEstimator.Estimate(TwoGroups(20).Responses, null, new() { MaxThreads = 0 }))
            .Message);

    private static (BankResponses Responses, List<string> Groups) TwoGroups(int persons)
    {
        var random = new SeededRandom(2);
        var groups = Enumerable.Range(0, persons).Select(person => person % 2 == 0 ? "a" : "b").ToList();

        // Each group's abilities are its normal quantiles, so its mean is exact and only the answers are random.
        var abilities =
            groups.Select((group, person) => Normal.Quantile(((person / 2) + 0.5) / (persons / 2)) + (group == "a" ? -0.25 : 0.25));
        return (ItemSamples.Responses(TenItems, abilities, random), groups);
    }
}
