using Ogive.Estimation.Ratings;
using Ogive.Storage.Ratings;

namespace Ogive.Grains.Ratings.Alerts;

/// <summary>A writer's alerts: as last committed, and as the change in hand has them.</summary>
internal sealed class PoolAlerts(List<AlertRecord> records, AlertMetrics metrics)
{
    private readonly Dictionary<long, AlertRecord> committed = records.ToDictionary(record => record.Alert.Id);

    /// <summary>Runs ahead of what is committed while a change is being applied, so no read may look at it.</summary>
    public AlertBook Book { get; private set; } = BookOf(records);

    /// <summary>The position of the last committed change to any alert.</summary>
    public long LastChange { get; private set; } = records.Select(record => record.Sequence).DefaultIfEmpty().Max();

    public AlertRecord? Committed(long id) => committed.GetValueOrDefault(id);

    /// <summary>A product's alerts that are in force.</summary>
    public List<BurstAlert> Of(string product) =>
        [.. Book.All.Where(alert => alert.Product == product && alert.State != BurstState.Lapsed)];

    /// <summary>Ends the alerts of a product that is going, whatever their verdicts.</summary>
    public void Lapse(string product) =>
        Of(product).ForEach(alert => Book.Put(alert with { State = BurstState.Lapsed }));

    /// <summary>Takes in the bursts of a refinement that read the log up to a position.</summary>
    public void Reconcile(IEnumerable<(string Product, FoundBurst Burst)> found, long through) =>
        Book.Reconcile(found, isNewer: alert => committed[alert.Id].Sequence > through);

    /// <summary>The rows to store with a commit that ends at a position, at a time in Unix milliseconds.</summary>
    public AlertRecord[] TakeChanges(long sequence, long now) =>
        [.. Book.TakeChanges().Select(alert => RecordOf(alert, sequence, now))];

    /// <summary>Takes in the rows of a commit that has landed.</summary>
    public void Advance(AlertRecord[] changed)
    {
        foreach (var record in changed)
        {
            if (Committed(record.Alert.Id)?.Alert.State != record.Alert.State)
            {
                metrics.Count(record.Alert.State);
            }

            committed[record.Alert.Id] = record;
            LastChange = record.Sequence;
        }
    }

    /// <summary>Takes back what has not been committed.</summary>
    public void Rewind() => Book = BookOf(committed.Values);

    private static AlertBook BookOf(IEnumerable<AlertRecord> records) =>
        new(records.Select(record => record.Alert).OrderBy(alert => alert.Id), lastId: 0);

    private AlertRecord RecordOf(BurstAlert alert, long sequence, long now)
    {
        if (Committed(alert.Id) is not { } before)
        {
            return new AlertRecord(alert, sequence, Raised: now, Judged: null);
        }

        var isVerdict = alert.State != before.Alert.State && alert.State != BurstState.Lapsed;
        return before with { Alert = alert, Sequence = sequence, Judged = isVerdict ? now : before.Judged };
    }
}
