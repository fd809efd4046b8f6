using Ogive.Estimation.Numerics;

namespace Ogive.Estimation.Adaptive;

/// <summary>Gives a test to simulated examinees, who answer as the bank's own model says, never skip and take no time.</summary>
public sealed record Simulation
{
    public const int MaxExaminees = 1_000_000;

    private const int ProgressInterval = 256;

    public int Examinees { get; init; } = 1_000;

    /// <summary>The report depends on this and not on the number of threads. One seed draws the same abilities for every design.</summary>
    public long Seed { get; init; }

    /// <summary>The distribution of true ability. With a variance of 0, everyone has the mean.</summary>
    public Gaussian Abilities { get; init; } = Gaussian.Standard;

    /// <summary>By default all cores. Under an exposure cap sessions depend on each other, and run one after another.</summary>
    public int? MaxThreads { get; init; }

    /// <param name="test">The test to give.</param>
    /// <param name="progress">Receives the fraction done, on any thread.</param>
    /// <param name="cancellation">Stops the run.</param>
    /// <exception cref="InvalidInputException">The number of examinees or their distribution cannot be used.</exception>
    public SimulationReport Run(AdaptiveTest test, Action<double>? progress = null, CancellationToken cancellation = default)
    {
        Checks.RequireWithin("number of examinees", Examinees, 1, MaxExaminees);
        Checks.RequireThreads(MaxThreads);
        Checks.Require(
            Math.Abs(Abilities.Mean) <= Items.Item.MaxParameter && Abilities.Variance is >= 0 and <= Items.Item.MaxParameter,
            $"Abilities of mean {Abilities.Mean} and variance {Abilities.Variance} cannot be drawn. "
            + "Give a variance of 0 or more, and keep both under a million.");

        var outcomes = new SimulatedOutcome[Examinees];
        var exposures = new int[test.Items.Length];
        var ledger = test.Design.MaxExposure is null ? null : new ExposureLedger();
        var done = 0;
        if (ledger is null)
        {
            var threads = new ParallelOptions { MaxDegreeOfParallelism = MaxThreads ?? -1, CancellationToken = cancellation };
            Parallel.For(0, Examinees, threads, Examine);
        }
        else
        {
            for (var examinee = 0; examinee < Examinees; examinee++)
            {
                cancellation.ThrowIfCancellationRequested();
                Examine(examinee);
            }
        }

        return new SimulationReport(test, outcomes, exposures);

        void Examine(int examinee)
        {
            var random = new SeededRandom(Seed, examinee);
            var ability = random.NextNormal(Abilities);
            var session = Take(test, ability, random, ledger);
            outcomes[examinee] = new SimulatedOutcome(ability, session.Result, session.StopReason!.Value);
            foreach (var step in session.Steps)
            {
                Interlocked.Increment(ref exposures[step.Item.Index]);
            }

            if (progress is not null && Interlocked.Increment(ref done) is var count && count % ProgressInterval == 0)
            {
                progress((double)count / Examinees);
            }
        }
    }

    private static TestSession Take(AdaptiveTest test, double ability, SeededRandom random, ExposureLedger? ledger)
    {
        var session = test.Start((long)random.NextBits());
        ledger?.Admit();
        while ((ledger is null ? session.Next() : ledger.Next(session)) is { } item)
        {
            // A pretest item changes no estimate, so any response will do.
            var category = item.Parameters is { } known ? known.Draw(known.Slope * ability, random.NextUniform()) : 0;
            session.Record(item, item.Codes[category]);
        }

        return session;
    }
}
