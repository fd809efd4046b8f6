namespace Ogive.Storage.Banks;

/// <summary>Everything that one transaction of a bank's writer stores.</summary>
/// <param name="Before">The bank as the writer last read or wrote it.</param>
public sealed record BankCommit(BankRecord Before, BankRecord After)
{
    public ResponseEntry[] Responses { get; init; } = [];

    public ExamineeRecord[] Examinees { get; init; } = [];

    public ItemRecord[] Items { get; init; } = [];

    public CodingRecord[] Codings { get; init; } = [];

    public VersionRecord? Version { get; init; }

    public Publication? Publication { get; init; }

    /// <summary>An estimate and the position it was read at. It replaces the stored one unless that was read later.</summary>
    public (long Sequence, byte[] Estimate)? Population { get; init; }

    /// <summary>An examinee whose row and responses go.</summary>
    public string? Erasure { get; init; }
}
