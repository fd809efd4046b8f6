using System.Data.Common;
using Ogive.Storage.Bulk;
using Ogive.Storage.Databases;

namespace Ogive.Storage.Banks;

/// <summary>Everything stored about banks, on either engine.</summary>
public sealed class BankStore(Database database)
{
    internal const string Owned = "tenant = @tenant AND bank = @owner";

    private const string OwnRow = "tenant = @tenant AND name = @name AND id = @owner";
    private const string Select =
        "SELECT tenant, id, name, created, settings, sequence, response_count, examinee_count, item_count, published_version, latest_version, "
        + "recalibration_responses, recalibration_since, population_responses, population_since FROM banks WHERE tenant = @tenant";

    /// <summary>Returns false, having changed nothing, if the name is taken.</summary>
    public Task<bool> CreateAsync(BankRecord bank) =>
        new FencedCommit(
                bank.Scope,
                "INSERT INTO banks (tenant, name, id, created, settings) "
                + "VALUES (@tenant, @name, @owner, @created, @settings) ON CONFLICT DO NOTHING",
                ("name", bank.Name), ("created", bank.Created), ("settings", bank.Settings))
            .RunAsync(database);

    public Task<List<BankRecord>> ListAsync(string tenant, string afterName, int limit) =>
        database.ReadAsync(connection => connection.QueryAsync(
            $"{Select} AND name > @name ORDER BY name LIMIT @limit", Read, ("tenant", tenant), ("name", afterName), ("limit", limit)));

    /// <summary>Reads a bank and anything it holds as of one moment, beside its writer. Gives the default if there is no such bank.</summary>
    public Task<T?> ReadSnapshotAsync<T>(string tenant, string name, Func<BankRecord, BankTables, Task<T>> read) =>
        database.ReadSnapshotAsync(async connection =>
            await connection.QueryFirstAsync($"{Select} AND name = @name", Read, ("tenant", tenant), ("name", name)) is { } bank
                ? await read(bank, new BankTables(connection, bank.Scope))
                : default);

    public Task<T> ReadAsync<T>(Scope bank, Func<BankTables, Task<T>> read) =>
        database.ReadAsync(connection => read(new BankTables(connection, bank)));

    public Task<List<ResponseEntry>> FindEventsAsync(Scope bank, string[] eventIds) =>
        ResponseEntry.ByEvent.RunAsync(database, bank, eventIds);

    public Task<List<ExamineeRecord>> FindExamineesAsync(Scope bank, string[] ids) => ExamineeRecord.ById.RunAsync(database, bank, ids);

    public Task<List<CodingRecord>> FindCodingsAsync(Scope bank, string[] items) =>
        CodingRecord.ByItem.RunAsync(database, bank, items);

    /// <summary>Returns false, having changed nothing, if the stored bank is no longer at <see cref="BankCommit.Before"/>.</summary>
    public Task<bool> CommitAsync(BankCommit change)
    {
        var commit = Fence(change.After, change.Before.Sequence)
            .Write(ResponseEntry.Append, change.Responses)
            .Write(ExamineeRecord.Upsert, change.Examinees)
            .Write(ItemRecord.Upsert, change.Items)
            .Write(CodingRecord.Upsert, change.Codings);

        if (change.Version is { } version)
        {
            commit.Execute(
                "INSERT INTO bank_versions (tenant, bank, number, job, summary, items) "
                + "VALUES (@tenant, @owner, @number, @job, @summary, @items)",
                ("number", version.Number), ("job", version.Job), ("summary", version.Summary), ("items", version.Items));
        }

        if (change.Publication is { } publication)
        {
            commit.Execute(
                "INSERT INTO bank_publications (tenant, bank, sequence, version, is_rollback) "
                + "VALUES (@tenant, @owner, @sequence, @version, @back)",
                ("sequence", publication.Sequence), ("version", publication.Version), ("back", publication.IsRollback ? 1 : 0));
        }

        if (change.Population is var (sequence, estimate))
        {
            commit.Execute(
                "INSERT INTO populations (tenant, bank, sequence, estimate) VALUES (@tenant, @owner, @sequence, @estimate) "
                + "ON CONFLICT (tenant, bank) DO UPDATE SET sequence = excluded.sequence, estimate = excluded.estimate "
                + "WHERE populations.sequence <= excluded.sequence",
                ("sequence", sequence), ("estimate", estimate));
        }

        if (change.Erasure is { } examinee)
        {
            commit.Execute($"DELETE FROM response_log WHERE {Owned} AND examinee = @id AND belief IS NULL", ("id", examinee));
            commit.Execute(
                "UPDATE response_log SET event_id = NULL, examinee = NULL, code = NULL, time = NULL, learning = NULL "
                + $"WHERE {Owned} AND examinee = @id",
                ("id", examinee));
            commit.Execute($"DELETE FROM examinees WHERE {Owned} AND id = @id", ("id", examinee));
        }

        return commit.RunAsync(database);
    }

    /// <summary>Deletes a bank and all it holds. Returns false if it is already gone.</summary>
    public Task<bool> DeleteAsync(BankRecord bank)
    {
        var commit = new FencedCommit(bank.Scope, $"DELETE FROM banks WHERE {OwnRow}", ("name", bank.Name))
            .Execute($"DELETE FROM response_log WHERE {Owned} AND sequence > 0");
        string[] tables =
            ["examinees", "bank_items", "item_codings", "bank_versions", "bank_publications", "populations"];
        foreach (var table in tables)
        {
            commit.Execute($"DELETE FROM {table} WHERE {Owned}");
        }

        return commit.RunAsync(database);
    }

    /// <inheritdoc cref="Database.ScrubAsync"/>
    public Task ScrubAsync() => database.ScrubAsync();

    private static FencedCommit Fence(BankRecord bank, long expected) => new(
        bank.Scope,
        "UPDATE banks SET settings = @settings, sequence = @sequence, response_count = @responses, examinee_count = @examinees, "
        + "item_count = @items, published_version = @published, latest_version = @latest, "
        + "recalibration_responses = @uncalibrated, recalibration_since = @uncalibrated_since, "
        + "population_responses = @uncounted, population_since = @uncounted_since "
        + $"WHERE {OwnRow} AND sequence = @expected",
        ("name", bank.Name), ("expected", expected), ("settings", bank.Settings), ("sequence", bank.Sequence),
        ("responses", bank.ResponseCount), ("examinees", bank.ExamineeCount), ("items", bank.ItemCount),
        ("published", bank.PublishedVersion), ("latest", bank.LatestVersion),
        ("uncalibrated", bank.Recalibration.Responses), ("uncalibrated_since", bank.Recalibration.Since),
        ("uncounted", bank.Population.Responses), ("uncounted_since", bank.Population.Since));

    private static BankRecord Read(DbDataReader row) =>
        new(new Scope(row.GetString(0), row.GetInt64(1)), row.GetString(2), row.GetInt64(3), row.GetString(4))
        {
            Sequence = row.GetInt64(5),
            ResponseCount = row.GetInt64(6),
            ExamineeCount = row.GetInt64(7),
            ItemCount = row.GetInt32(8),
            PublishedVersion = row.GetInt32(9),
            LatestVersion = row.GetInt32(10),
            Recalibration = new Backlog(row.GetInt64(11), row.IntegerAt(12)),
            Population = new Backlog(row.GetInt64(13), row.IntegerAt(14)),
        };
}
