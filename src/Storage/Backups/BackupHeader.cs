namespace Ogive.Storage.Backups;

/// <summary>What a backup says of itself.</summary>
/// <param name="Time">The moment that it shows.</param>
/// <param name="Release">The version of Ogive that made it.</param>
/// <param name="Migrations">Those that its store had.</param>
public sealed record BackupHeader(string Tenant, DateTimeOffset Time, string Release, IReadOnlyList<string> Migrations);

/// <summary>A backup that has been written or read to its end.</summary>
/// <param name="Rows">By table.</param>
public sealed record BackupSummary(BackupHeader Header, IReadOnlyDictionary<string, long> Rows);
