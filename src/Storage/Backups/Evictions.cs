using System.Diagnostics;
using Ogive.Storage.Databases;

namespace Ogive.Storage.Backups;

/// <summary>How an operator's command, which reaches only the store, has the silos drop what they hold in memory of a tenant.</summary>
public sealed class Evictions(Database database)
{
    /// <summary>The silo of a data folder, which has no list of silos.</summary>
    private const string LoneSilo = "";

    /// <summary>Status 6 is dead. A silo that was killed while it was the last one keeps its status, but stops its heartbeat.</summary>
    private const string LivingSilos = "SELECT DISTINCT name FROM silos WHERE status <> 6 AND alive_time > now() - interval '15 seconds'";

    private static readonly TimeSpan Patience = TimeSpan.FromSeconds(90);
    private static readonly TimeSpan PollPeriod = TimeSpan.FromMilliseconds(100);

    /// <summary>Asks every running silo, and waits until each has answered or ended. Returns false if some never did.</summary>
    public async Task<bool> EvictAsync(string tenant)
    {
        var request = $"{Guid.NewGuid():N}";
        foreach (var silo in await SilosAsync())
        {
            await ExecuteAsync("INSERT INTO evictions VALUES (@silo, @request, @name)", ("silo", silo), ("request", request), ("name", tenant));
        }

        for (var clock = Stopwatch.StartNew(); clock.Elapsed < Patience; await Task.Delay(PollPeriod))
        {
            var asked = await database.ReadAsync(connection =>
                connection.QueryAsync("SELECT silo FROM evictions WHERE request = @request", row => row.GetString(0), ("request", request)));
            if (!asked.Intersect(await SilosAsync()).Any())
            {
                await ExecuteAsync("DELETE FROM evictions WHERE request = @request", ("request", request));
                return true;
            }
        }

        return false;
    }

    /// <summary>Answers what has been asked of a silo.</summary>
    public async Task AnswerAsync(string siloName, Func<string, Task> evict)
    {
        var silo = database is SqliteDatabase ? LoneSilo : siloName;
        var asked = await database.ReadAsync(connection => connection.QueryAsync(
            "SELECT request, name FROM evictions WHERE silo = @silo", row => (row.GetString(0), row.GetString(1)), ("silo", silo)));
        foreach (var (request, tenant) in asked)
        {
            await evict(tenant);
            await ExecuteAsync("DELETE FROM evictions WHERE silo = @silo AND request = @request", ("silo", silo), ("request", request));
        }
    }

    /// <summary>The names of the silos that are running on the store.</summary>
    internal async Task<List<string>> SilosAsync()
    {
        if (database is not SqliteDatabase sqlite)
        {
            return await database.ReadAsync(connection => connection.QueryAsync(LivingSilos, row => row.GetString(0)));
        }

        await using var free = sqlite.Folder.TryLock();
        return sqlite.IsBesideServer && free is null ? [LoneSilo] : [];
    }

    private Task<int> ExecuteAsync(string sql, params (string, object?)[] parameters) =>
        database.WriteAsync(connection => connection.ExecuteAsync(sql, parameters));
}
