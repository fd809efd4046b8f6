using Ogive.V1;

namespace Ogive.Client;

/// <summary>An event that was not accepted, by its place among those sent, counted from 0.</summary>
public sealed record RefusedEvent(long Index, EventOutcome Outcome);

/// <summary>What has become of the events sent so far.</summary>
public sealed class SubmissionSummary
{
    /// <summary>The most refusals that <see cref="Refusals"/> lists.</summary>
    public const int MaxRefusals = 1_000;

    private readonly List<RefusedEvent> refusals = [];
    private double logProbability;

    internal SubmissionSummary()
    {
    }

    public long Accepted { get; private set; }

    /// <summary>The accepted events that the model learned from, which are those with a log probability.</summary>
    public long Learned { get; private set; }

    public long Duplicates { get; private set; }

    /// <summary>The invalid events, and those whose id was used before with other content.</summary>
    public long Rejected { get; private set; }

    public long Total => Accepted + Duplicates + Rejected;

    public IReadOnlyList<RefusedEvent> Refusals => refusals;

    /// <summary>The mean of −ln p over the events that the model learned from, p as it stood beforehand. Null if there were none.</summary>
    public double? LogLoss => Learned == 0 ? null : -logProbability / Learned;

    internal void Add(EventOutcome outcome)
    {
        switch (outcome.Status)
        {
            case EventStatus.Accepted:
                Accepted++;
                Learned += outcome.HasLogProbability ? 1 : 0;
                logProbability += outcome.LogProbability;
                break;
            case EventStatus.Duplicate:
                Duplicates++;
                break;
            default:
                if (refusals.Count < MaxRefusals)
                {
                    refusals.Add(new RefusedEvent(Total, outcome));
                }

                Rejected++;
                break;
        }
    }
}
