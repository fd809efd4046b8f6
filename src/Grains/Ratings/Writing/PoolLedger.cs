using Ogive.Estimation.Ratings;
using Ogive.Grains.Events;
using Ogive.Grains.Ratings.Alerts;
using Ogive.Grains.Ratings.Reading;
using Ogive.Storage.Ratings;

namespace Ogive.Grains.Ratings.Writing;

/// <summary>What a pool's writer holds in memory. After a commit of unknown outcome it is thrown away whole, and read again from the store.</summary>
internal sealed class PoolLedger(PoolRecord record, PoolAlerts alerts, RatingStore store)
{
    private PoolSight? sight;

    /// <summary>The pool as last committed.</summary>
    public PoolRecord Record { get; private set; } = record;

    /// <summary>Runs ahead of <see cref="Record"/> while a batch is being applied, so no read may look at it.</summary>
    public PoolEngine Engine { get; private set; } = PoolEngine.Load(record.Engine);

    public PosteriorCache<(RaterState State, bool Excluded, string? MergedInto)> Raters { get; private set; } =
        new(record.Sequence);

    public PosteriorCache<(ProductState State, string? MergedInto)> Products { get; private set; } =
        new(record.Sequence);

    public PoolAlerts Alerts => alerts;

    public LoggedIds Logged { get; } = new(store, record);

    /// <summary>The tuner's answer to <see cref="PoolEngine.PendingEvidence"/>, which it works out while the writer goes on.</summary>
    public (TuningEvidence Evidence, Task<string> Model)? Tuning { get; set; }

    public PoolSight Sight => sight ??= PoolSight.Of(Record);

    /// <summary>Takes back a batch whose commit is known to have stored nothing.</summary>
    public void Rewind()
    {
        Engine = PoolEngine.Load(Record.Engine);
        alerts.Rewind();
    }

    /// <summary>Takes in a commit that has landed.</summary>
    public void Advance(PoolCommit commit)
    {
        (Record, sight) = (commit.After, null);
        Logged.Add(commit);
        alerts.Advance(commit.Alerts);
        if (commit.After.RefinedSequence != commit.Before.RefinedSequence)
        {
            (Raters, Products) = (new(Record.Sequence), new(Record.Sequence));
            return;
        }

        foreach (var rater in commit.Raters)
        {
            Raters.Set(rater.Id, (rater.State, rater.Excluded, null), rater.Sequence);
        }

        foreach (var product in commit.Products)
        {
            Products.Set(product.Id, (product.State, null), product.Sequence);
        }

        foreach (var title in commit.Titles)
        {
            Products.Remove(title.Key, Record.Sequence);
        }

        foreach (var edit in commit.Catalogue.Products)
        {
            Products.Remove(edit.After.Id, Record.Sequence);
        }

        foreach (var alias in commit.Catalogue.RaterAliases.Select(merged => merged.Alias).Concat(commit.ErasedAliases))
        {
            Raters.Remove(alias, Record.Sequence);
        }

        if ((commit.Erasure ?? commit.Exclusion?.Rater) is { } changed)
        {
            Raters.Remove(changed, Record.Sequence);
        }
    }
}
