namespace Ogive.Contracts.Banks;

/// <summary>Where a bank stands. A version number is zero where there is no such version.</summary>
/// <param name="Id">Tells the bank from a deleted one of the same name.</param>
/// <param name="Sequence">The position of the log's last entry.</param>
[GenerateSerializer]
[Immutable]
[Alias("ogive.BankHead")]
public readonly record struct BankHead(long Id, long Sequence, int PublishedVersion, int LatestVersion);

/// <summary>A copy of an examinee is current if it was read from the same bank at or after <paramref name="ChangedAt"/>.</summary>
[GenerateSerializer]
[Immutable]
[Alias("ogive.ExamineeStamp")]
public readonly record struct ExamineeStamp(BankHead Head, long ChangedAt);
