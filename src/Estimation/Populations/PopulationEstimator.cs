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
                    sums.Add(responses.Data.Weight(person), new Gaussian(
                        posterior.Mean, posterior.Variance), third, fourth, posterior.LogMarginal);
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
        CheckScores(scores, prior);
        options = (options ?? new PopulationOptions()) with { Prior = prior, Method = PopulationMethod.Mislevy };
        return Fit(scores.Count, WeightOf, groups, options, AddPersons, cancellation);

        double WeightOf(int person) => weights?[person] ?? 1;

        void AddPersons(ReadOnlySpan<int> persons, PosteriorSums sums)
        {
            foreach (var person in persons)
            {
                var posterior = Rescore(scores[person], prior, sums.Prior);
                sums.Add(WeightOf(person), posterior, third: 0, fourth: 3 * posterior.Variance * posterior.Variance, logLikelihood: 0);
            }
        }
    }

    internal static LikelihoodTable TableFor(ItemBank bank, PopulationOptions options)
    {
        bank.RequireOneDimension("A population estimate");
        return new LikelihoodTable(bank, AbilityGrid.For(options.Prior ?? bank.Latent.Marginal(), options.Range, options.Points));
    }

    /// <summary>
    /// Divides one prior out of a posterior and multiplies another in. Guessing can leave a posterior wider than its prior; its
    /// negative precision is scaled down under a wider prior, which it could otherwise cancel.
    /// </summary>
    private static Gaussian Rescore(Gaussian score, Gaussian from, Gaussian to)
    {
        var precision = (1 / score.Variance) - (1 / from.Variance);
        precision *= precision < 0 ? Math.Min(1, from.Variance / to.Variance) : 1;
        var variance = 1 / (precision + (1 / to.Variance));
        var pull = ((score.Mean - from.Mean) / score.Variance) + ((to.Mean - from.Mean) / to.Variance);
        return new Gaussian(from.Mean + (variance * pull), variance);
    }

    private static void CheckScores(IReadOnlyList<Gaussian> scores, Gaussian prior)
    {
        var range = AbilityGrid.For(prior, range: null);
        for (var person = 0; person < scores.Count; person++)
        {
            if (!(scores[person].IsProper && scores[person].Variance > 1e-100 && scores[person].Mean >= range.Lower
                && scores[person].Mean <= range.Upper))
            {
                throw new InvalidInputException(
                    $"Score {person + 1} ({scores[person].Mean}, "
                    + $"variance {scores[person].Variance}) is no EAP under a prior of mean {prior.Mean} "
                    + $"and variance {prior.Variance}. Give a positive error, and the prior that the scores were made with.");
            }
        }

        if (scores.Count > 0 && scores.Average(score => score.Variance) >= prior.Variance)
        {
            throw new InvalidInputException(
                $"The scores' errors are no smaller than the prior's deviation ({prior.StandardDeviation}), so they are not EAPs under it. "
                + "Give the prior that the scores were made with.");
        }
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
