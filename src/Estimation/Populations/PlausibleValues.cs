using Ogive.Estimation.Items;
using Ogive.Estimation.Numerics;
using Ogive.Estimation.Scoring;

namespace Ogive.Estimation.Populations;

/// <summary>
/// Random draws from each person's posterior under the distribution of that person's group. Any summary of one set of draws
/// estimates the same summary of ability. They depend on the group, so they must never be reported as a person's score.
/// </summary>
public static class PlausibleValues
{
    public const int MaxDraws = 100;

    /// <summary>
    /// For each person, <paramref name="draws"/> values. Each set of draws has its own draw of the groups' means and variances,
    /// so that <see cref="Combine"/> counts their uncertainty. A person in no group is drawn under the common prior.
    /// </summary>
    public static double[][] Draw(
        BankResponses responses,
        IReadOnlyList<string?>? groups,
        IReadOnlyList<GroupEstimate> estimates,
        int draws,
        long seed,
        PopulationOptions? options = null,
        CancellationToken cancellation = default)
    {
        if (draws is < 1 or > MaxDraws)
        {
            throw new InvalidInputException(
                $"The number of plausible values must be from 1 to {MaxDraws}, not {draws}. Five or ten is usual.");
        }

        ArgumentOutOfRangeException.ThrowIfNotEqual(groups?.Count ?? responses.Data.PersonCount, responses.Data.PersonCount, nameof(groups));
        options ??= new PopulationOptions();
        var table = PopulationEstimator.TableFor(responses.Bank, options);
        var common = options.Prior ?? responses.Bank.Latent.Marginal();
        var parameters = new SeededRandom(seed, stream: -1);
        var priors = estimates.ToDictionary(
            group => group.Group, group => Enumerable.Range(0, draws).Select(_ => Vary(group, parameters)).ToArray());
        var values = new double[responses.Data.PersonCount][];
        PersonBlocks.Run(values.Length, options.MaxThreads, DrawBlock, cancellation);
        return values;

        void DrawBlock(int block, int start, int end)
        {
            var random = new SeededRandom(seed, block);
            var buffer = new ItemResponse[responses.MostAnswers];
            Span<double> masses = stackalloc double[table.BufferLength];
            for (var person = start; person < end; person++)
            {
                var label = groups is null ? PopulationEstimator.Everyone : groups[person];
                var own = label is null ? null : priors.GetValueOrDefault(label);
                var answers = responses.AnswersOf(person, buffer);
                values[person] = new double[draws];
                for (var draw = 0; draw < draws; draw++)
                {
                    values[person][draw] = GridPosterior.Of(table, answers, own?[draw] ?? common, masses).Draw(random);
                }
            }
        }
    }

    /// <summary>
    /// Rubin's rules. From a statistic and its sampling variance on each of two or more sets of draws, the statistic and its
    /// whole variance.
    /// </summary>
    public static Gaussian Combine(IReadOnlyList<Gaussian> statistics)
    {
        ArgumentOutOfRangeException.ThrowIfLessThan(statistics.Count, 2, nameof(statistics));
        var mean = statistics.Average(statistic => statistic.Mean);
        var between = statistics.Sum(statistic => (statistic.Mean - mean) * (statistic.Mean - mean)) / (statistics.Count - 1);
        return new Gaussian(mean, statistics.Average(statistic => statistic.Variance) + ((1 + (1.0 / statistics.Count)) * between));
    }

    /// <summary>
    /// The variance is drawn on the log scale, to stay positive. A flagged group's errors are no guide, so it is not varied.
    /// </summary>
    private static Gaussian Vary(GroupEstimate group, SeededRandom random) => group.Flags.IsEmpty
        ? new Gaussian(
            group.Ability.Mean + (group.MeanError * random.NextNormal()),
            group.Ability.Variance * Math.Exp(Math.Min(1, group.VarianceError / group.Ability.Variance) * random.NextNormal()))
        : group.Ability;
}
