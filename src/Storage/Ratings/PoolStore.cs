using System.Data.Common;
using Ogive.Storage.Bulk;
using Ogive.Storage.Databases;

namespace Ogive.Storage.Ratings;

/// <summary>Creates, changes and deletes pools, and reads their own rows and model versions.</summary>
public sealed class PoolStore(Database database)
{
    private const string Owned = "tenant = @tenant AND pool = @owner";

    private static readonly BulkWrite<ModelRecord> AppendModels = new(
        "pool_models", "pool", "",
        Column<ModelRecord>.Integer("sequence", model => model.Sequence),
        Column<ModelRecord>.SmallInteger("cause", model => model.Cause),
        Column<ModelRecord>.Integer("created", model => model.Created),
        Column<ModelRecord>.Text("settings", model => model.Settings),
        Column<ModelRecord>.Text("model", model => model.Model));

    /// <summary>Stores a new pool with its first model. Returns false, having changed nothing, if the name is taken.</summary>
    public Task<bool> CreateAsync(PoolRecord pool, ModelRecord model) =>
        new FencedCommit(
                pool.Scope,
                "INSERT INTO pools (tenant, name, id, sequence, baseline_sequence, refined_sequence, created, options, engine) "
                + "VALUES (@tenant, @name, @owner, @sequence, 0, 0, @created, @options, @engine) ON CONFLICT DO NOTHING",
                ("name", pool.Name), ("sequence", pool.Sequence), ("created", pool.Created), ("options", pool.Options), ("engine", pool.Engine))
            .Write(AppendModels, [model])
            .RunAsync(database);

    public async Task<PoolRecord?> FindAsync(string tenant, string name) =>
        (await QueryPoolsAsync("name = @name", ("tenant", tenant), ("name", name))).SingleOrDefault();

    public Task<List<PoolRecord>> ListAsync(string tenant, string afterName, int limit) =>
        QueryPoolsAsync("name > @name ORDER BY name LIMIT @limit", ("tenant", tenant), ("name", afterName), ("limit", limit));

    /// <summary>The model versions before a position, newest first.</summary>
    public Task<List<ModelRecord>> ListModelsAsync(Scope pool, long beforeSequence, int limit) =>
        QueryModelsAsync("sequence < @before ORDER BY sequence DESC LIMIT @limit", pool.And(("before", beforeSequence), ("limit", limit)));

    /// <summary>The model versions with <paramref name="after"/> &lt; sequence ≤ <paramref name="through"/>, oldest first.</summary>
    public Task<List<ModelRecord>> ReadModelsAsync(Scope pool, long after, long through) =>
        QueryModelsAsync("sequence > @after AND sequence <= @through ORDER BY sequence", pool.And(("after", after), ("through", through)));

    /// <summary>Returns false, having changed nothing, if the stored pool is no longer at <see cref="PoolCommit.Before"/>.</summary>
    /// <exception cref="EventIdTakenException">An entry's event id is in the log already.</exception>
    public async Task<bool> CommitAsync(PoolCommit change)
    {
        var pool = change.After;
        var commit = new FencedCommit(
                pool.Scope,
                "UPDATE pools SET sequence = @sequence, baseline_sequence = @baseline, refined_sequence = @refined, options = @options, engine = @engine "
                + "WHERE tenant = @tenant AND name = @name AND id = @owner AND sequence = @expected",
                ("name", pool.Name), ("expected", change.Before.Sequence), ("sequence", pool.Sequence), ("baseline", pool.BaselineSequence),
                ("refined", pool.RefinedSequence), ("options", pool.Options), ("engine", pool.Engine))
            .Write(RatingLog.Append, change.Entries)
            .Write(AppendModels, change.Models)
            .Write(RaterTable.Upsert, change.Raters, mark: pool.BaselineSequence)
            .Write(ProductTable.Upsert, change.Products, mark: pool.BaselineSequence)
            .Write(ProductTable.SetTitles, change.Titles)
            .Write(AlertTable.Upsert, change.Alerts);
        change.Catalogue.AddTo(commit, pool.Sequence);

        if (change.Exclusion is var (rater, excluded))
        {
            commit.Execute($"UPDATE raters SET is_excluded = @excluded WHERE {Owned} AND id = @id", ("id", rater), ("excluded", excluded ? 1 : 0));
        }

        foreach (var erased in change.ErasedAliases.Append(change.Erasure).OfType<string>())
        {
            commit.Execute($"DELETE FROM rating_log WHERE {Owned} AND {RatingLog.IdIs(database, "rater", "@id")}", ("id", erased));
            commit.Execute($"DELETE FROM raters WHERE {Owned} AND id = @id", ("id", erased));
        }

        if (pool.BaselineSequence != change.Before.BaselineSequence)
        {
            commit.Execute($"DELETE FROM refinement_chunks WHERE {Owned}");
        }

        try
        {
            return await commit.RunAsync(database);
        }
        catch (DbException failure) when (EventIdTakenException.Explains(failure))
        {
            throw new EventIdTakenException(failure);
        }
    }

    /// <summary>Deletes a pool and all it holds. Returns false if it is already gone.</summary>
    public Task<bool> DeleteAsync(PoolRecord pool) =>
        new FencedCommit(pool.Scope, "DELETE FROM pools WHERE tenant = @tenant AND name = @name AND id = @owner", ("name", pool.Name))
            .Execute($"DELETE FROM rating_log WHERE {Owned} AND sequence > 0")
            .Execute($"DELETE FROM pool_models WHERE {Owned}")
            .Execute($"DELETE FROM raters WHERE {Owned}")
            .Execute($"DELETE FROM products WHERE {Owned}")
            .Execute($"DELETE FROM product_categories WHERE {Owned}")
            .Execute($"DELETE FROM catalogue_log WHERE {Owned}")
            .Execute($"DELETE FROM rating_alerts WHERE {Owned}")
            .Execute($"DELETE FROM refinement_chunks WHERE {Owned}")
            .RunAsync(database);

    private static PoolRecord ReadPool(DbDataReader row) =>
        new(new Scope(row.GetString(0), row.GetInt64(1)), row.GetString(2), row.GetInt64(3), row.GetString(4), row.GetFieldValue<byte[]>(5))
        {
            Sequence = row.GetInt64(6),
            BaselineSequence = row.GetInt64(7),
            RefinedSequence = row.GetInt64(8),
        };

    private Task<List<PoolRecord>> QueryPoolsAsync(string condition, params (string Name, object? Value)[] parameters) =>
        database.ReadAsync(connection => connection.QueryAsync(
            "SELECT tenant, id, name, created, options, engine, sequence, baseline_sequence, refined_sequence "
            + $"FROM pools WHERE tenant = @tenant AND {condition}",
            ReadPool,
            parameters));

    private Task<List<ModelRecord>> QueryModelsAsync(string condition, (string Name, object? Value)[] parameters) =>
        database.ReadAsync(connection => connection.QueryAsync(
            $"SELECT sequence, cause, created, settings, model FROM pool_models WHERE {Owned} AND {condition}",
            row => new ModelRecord(row.GetInt64(0), row.GetInt32(1), row.GetInt64(2), row.GetString(3), row.GetString(4)),
            parameters));
}
