using Ogive.Storage.Bulk;

namespace Ogive.Storage.Banks;

/// <summary>A bank's own row, which every commit rewrites.</summary>
/// <param name="Created">Unix milliseconds.</param>
/// <param name="Settings">What its users have set, as JSON.</param>
public sealed record BankRecord(Scope Scope, string Name, long Created, string Settings)
{
    /// <summary>The position of the last change. Responses and publications draw their numbers from it.</summary>
    public long Sequence { get; init; }

    public long ResponseCount { get; init; }

    public long ExamineeCount { get; init; }

    public int ItemCount { get; init; }

    public int PublishedVersion { get; init; }

    public int LatestVersion { get; init; }

    public Backlog Recalibration { get; init; }

    public Backlog Population { get; init; }
}

/// <summary>What has changed since a scheduled job last started.</summary>
/// <param name="Since">The time of the first change, in Unix milliseconds; null while there is none.</param>
public readonly record struct Backlog(long Responses, long? Since)
{
    public Backlog Grown(int responses, long now) => new(Responses + responses, Since ?? now);
}

/// <summary>An immutable version. Its summary and its items are messages of the API.</summary>
/// <param name="Job">The job that made it, or null for an import.</param>
public sealed record VersionRecord(int Number, string? Job, byte[] Summary, byte[] Items);

/// <summary>A version coming into force for the responses after <paramref name="Sequence"/>.</summary>
public sealed record Publication(long Sequence, int Version, bool IsRollback);
