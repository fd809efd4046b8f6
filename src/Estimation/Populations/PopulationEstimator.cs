using Ogive.Estimation.Items;
using Ogive.Estimation.Scoring;

namespace Ogive.Estimation.Populations;

/// <summary>
/// Estimates the mean and variance of ability in groups, free of the shrinkage in individual scores. Groups are given as one
/// label to a person, null to leave a person out, and come back in the ordinal order of their labels.
/// </summary>
public static class PopulationEstimator
{
    /// <summary>The label of the one group there is when none are given.</summary>
    public const string Everyone = "all";

    public const int MaxGroups = 10_000;

    /// <summary>From responses to a one-dimensional bank.</summary>
    public static IReadOnlyList<GroupEstimate> Estimate(
        BankResponses responses,
        IReadOnlyList<string?>? groups = null,
        PopulationOptions? options = null,
        CancellationToken cancellation = default)
    {
        options ??= new PopulationOptions();
        var table = TableFor(responses.Bank, options);
        var prior = options.Prior ?? responses.Bank.Latent.Marginal();
        return Fit(responses.Data.PersonCount, responses.Data.Weight, groups, options with { Prior = prior }, AddPersons, cancellation);

        void AddPersons(ReadOnlySpan<int> persons, PosteriorSums sums)
        {
            var buffer = new ItemResponse[responses.MostAnswers];
            Span<double> masses = stackalloc double[table.BufferLength];
            foreach (var person in persons)
            {
                if (responses.AnswersOf(person, buffer) is { IsEmpty: false } answers)
                {
                    var posterior = GridPosterior.Of(table, answers, sums.Prior, masses);
                    var (third, fourth) = posterior.CentralMoments();
                    var belief = new Gaussian(posterior.Mean, posterior.Variance);
                    sums.Add(responses.Data.Weight(person), belief, third, fourth, posterior.LogMarginal);
                }
            }
        }
    }

    /// <summary>
    /// By Mislevy's correction, from EAP scores and posterior variances alone, all made under <see cref="PopulationOptions.Prior"/>.
    /// The first step is his formula; later steps rescore each person as if the posterior were normal.
    /// </summary>
    public static IReadOnlyList<GroupEstimate> EstimateFromScores(
        IReadOnlyList<Gaussian> scores,
        IReadOnlyList<double>? weights = null,
        IReadOnlyList<string?>? groups = null,
        PopulationOptions? options = null,
        CancellationToken cancellation = default)
    {
        var prior = options?.Prior ?? Gaussian.Standard;
        NormalScores.Check(scores, weights, prior);
        options = (options ?? new PopulationOptions()) with { Prior = prior, Method = PopulationMethod.Mislevy };
        return Fit(scores.Count, WeightOf, groups, options, AddPersons, cancellation);

        double WeightOf(int person) => weights?[person] ?? 1;

        void AddPersons(ReadOnlySpan<int> persons, PosteriorSums sums)
        {
            foreach (var person in persons)
            {
                var posterior = NormalScores.Rescore(scores[person], prior, sums.Prior);
                sums.Add(WeightOf(person), posterior, third: 0, fourth: 3 * posterior.Variance * posterior.Variance, logLikelihood: 0);
            }
        }
    }

    internal static LikelihoodTable TableFor(ItemBank bank, PopulationOptions options)
    {
        bank.RequireOneDimension("A population estimate");
        return new LikelihoodTable(bank, AbilityGrid.For(options.Prior ?? bank.Latent.Marginal(), options.Range, options.Points));
    }

    private static List<GroupEstimate> Fit(
        int persons,
        Func<int, double> weightOf,
        IReadOnlyList<string?>? groups,
        PopulationOptions options,
        Action<ReadOnlySpan<int>, PosteriorSums> addPersons,
        CancellationToken cancellation)
    {
        if (options.Steps is < 1 or > PopulationOptions.MaxSteps)
        {
            throw new InvalidInputException($"The number of steps must be from 1 to {PopulationOptions.MaxSteps}, not {options.Steps}.");
        }

        var prior = options.Prior!.Value;
        var range = AbilityGrid.For(prior, options.Range);
        return [.. Split(persons, groups).Select(group => new GroupFit(under => Sum(group.Members, under), prior, range)
            .Run(group.Label, group.Members.Sum(weightOf), options.Method, options.Steps))];

        PosteriorSums Sum(int[] members, Gaussian under)
        {
            var blocks = new PosteriorSums[PersonBlocks.CountFor(members.Length)];
            PersonBlocks.Run(
                members.Length,
                options.MaxThreads,
                (block, start, end) => addPersons(members.AsSpan(start..end), blocks[block] = new PosteriorSums(under)),
                cancellation);
            var total = new PosteriorSums(under);
            Array.ForEach(blocks, total.Add);
            return total;
        }
    }

    private static List<(string Label, int[] Members)> Split(int persons, IReadOnlyList<string?>? groups)
    {
        ArgumentOutOfRangeException.ThrowIfNotEqual(groups?.Count ?? persons, persons, nameof(groups));
        var split = Enumerable.Range(0, persons)
            .GroupBy(person => groups is null ? Everyone : groups[person])
            .Where(group => group.Key is not null)
            .Select(group => (Label: group.Key!, Members: group.ToArray()))
            .OrderBy(group => group.Label, StringComparer.Ordinal)
            .ToList();
        return split.Count <= MaxGroups
            ? split
            : throw new InvalidInputException(
                $"There are {split.Count:N0} groups, and the limit is {MaxGroups:N0}. Check that the labels are not ids.");
    }
}
