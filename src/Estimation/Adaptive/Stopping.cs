using Ogive.Estimation.Numerics;
using Ogive.Estimation.Scoring;

namespace Ogive.Estimation.Adaptive;

/// <summary>Holds a session against its stop rules.</summary>
internal sealed class Stopping(StopRules rules, int length)
{
    private readonly double reach = -Normal.Quantile((1 - rules.Confidence) / 2);

    public StopReason? ReasonFor(TestSession session) =>
        session.Elapsed >= rules.TimeLimit ? StopReason.TimeLimit
        : ByEstimate(session) ?? (session.Length >= length ? StopReason.Length : null);

    private StopReason? ByEstimate(TestSession session)
    {
        if (!rules.UseEstimate || session.Length < Math.Max(1, rules.MinLength))
        {
            return null;
        }

        // An infinite ML estimate has no useful error, and would keep the ablest examinees from ever passing.
        if (rules.CutScore is { } cut && Math.Abs(session.FiniteScore.Theta - cut) > reach * session.FiniteScore.StandardError)
        {
            return StopReason.Classified;
        }

        return session.Score.Status == ScoreStatus.AtBound ? null
            : session.Score.StandardError <= rules.StandardError ? StopReason.Precision
            : HasLevelled(session) ? StopReason.Plateau
            : null;
    }

    private bool HasLevelled(TestSession session) =>
        rules.Plateau is { } least && session.Length > rules.PlateauLength
        && Math.Abs(session.ScoreAfter(session.Length - rules.PlateauLength).StandardError - session.Score.StandardError) < least;
}
