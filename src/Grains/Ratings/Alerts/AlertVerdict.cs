using Ogive.Contracts;
using Ogive.Estimation.Ratings;
using Ogive.Grains.Ratings.Messages;
using Ogive.Grains.Ratings.Writing;
using Ogive.V1;

namespace Ogive.Grains.Ratings.Alerts;

/// <summary>A moderator's decision on an alert, which the log keeps as a new weight for each of its ratings.</summary>
internal static class AlertVerdict
{
    /// <summary>A verdict is one transaction, for which the pool's other writes wait.</summary>
    public const int MaxRatings = 100_000;

    public static async Task<Alert> ApplyAsync(PoolChange change, long id, AlertState verdict)
    {
        var state = PoolEnums.AlertStates.Read(verdict, "verdict").GetValueOrDefault();
        var alert = change.Alerts.Book.Find(id) ?? throw AlertListings.NoAlert(change.Pool.Name, id);
        if (alert.State != state)
        {
            RequireJudgeable(alert);
            await AlertWindow.ReweightAsync(change, alert with { State = state }, alert.Weight);

            // An alert whose ratings have all been withdrawn adds no entry, and must still be stored.
            await change.CommitAsync(commit => commit);
        }

        return change.Alerts.Committed(id)!.ToMessage(change.Engine.Settings.Scale);
    }

    public static void RequireFewRatings(BurstAlert alert)
    {
        if (alert.Count > MaxRatings)
        {
            throw new ServiceException(
                ErrorCode.FailedPrecondition,
                $"Alert {alert.Id} has more than {MaxRatings:N0} ratings, the most that one call lists or judges. "
                + "It stays as it is. To remove such ratings, retract them.");
        }
    }

    private static void RequireJudgeable(BurstAlert alert)
    {
        if (alert.State == BurstState.Lapsed)
        {
            throw new ServiceException(
                ErrorCode.FailedPrecondition,
                $"Alert {alert.Id} has lapsed, and takes no verdict. To leave ratings out, exclude their raters.");
        }

        RequireFewRatings(alert);
    }
}
