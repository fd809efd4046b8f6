using Ogive.Storage.Bulk;

namespace Ogive.Storage.Ratings;

/// <summary>A pool's own row, which every commit rewrites.</summary>
/// <param name="Created">Unix milliseconds.</param>
/// <param name="Options">What is set for the pool but plays no part in its estimates, as JSON.</param>
/// <param name="Engine">The saved state of its estimator.</param>
public sealed record PoolRecord(Scope Scope, string Name, long Created, string Options, byte[] Engine)
{
    /// <summary>The position of the last change. Entries and model versions draw their numbers from it.</summary>
    public long Sequence { get; init; }

    /// <summary>Where a replay starts: the last refinement or erasure, before which the log no longer explains the posteriors.</summary>
    public long BaselineSequence { get; init; }

    public long RefinedSequence { get; init; }
}

/// <summary>One version of a pool's model, with the settings in force, both as JSON.</summary>
/// <param name="Cause">A <c>ModelCause</c> of the API.</param>
public sealed record ModelRecord(long Sequence, int Cause, long Created, string Settings, string Model);

/// <summary>Everything that one transaction of a pool's writer stores.</summary>
/// <param name="Before">The pool as the writer last read or wrote it.</param>
public sealed record PoolCommit(PoolRecord Before, PoolRecord After)
{
    public LogEntry[] Entries { get; init; } = [];

    public ModelRecord[] Models { get; init; } = [];

    /// <summary>A rater's <see cref="RaterRecord.Excluded"/> is written through <see cref="Exclusion"/> alone.</summary>
    public RaterRecord[] Raters { get; init; } = [];

    /// <summary>A product's <see cref="ProductRecord.Title"/> is written through <see cref="Titles"/> alone.</summary>
    public ProductRecord[] Products { get; init; } = [];

    /// <summary>Titles by product id. An empty one removes the title.</summary>
    public KeyValuePair<string, string>[] Titles { get; init; } = [];

    public (string Rater, bool Excluded)? Exclusion { get; init; }

    /// <summary>The alerts that were raised or have changed.</summary>
    public AlertRecord[] Alerts { get; init; } = [];

    public CatalogueCommit Catalogue { get; init; } = CatalogueCommit.None;

    /// <summary>A rater whose row and entries are deleted, after all else is written.</summary>
    public string? Erasure { get; init; }

    /// <summary>The ids that were merged into <see cref="Erasure"/>, which are deleted likewise.</summary>
    public string[] ErasedAliases { get; init; } = [];
}
