using System.Diagnostics;
using Ogive.Client;
using Ogive.V1;

namespace Ogive.Service.Benchmarks.Platform;

/// <summary>Real processes on a new PostgreSQL server whose commits wait for the disk, all on loopback.</summary>
internal sealed class Deployment(PostgresServer postgres, string connection) : IAsyncDisposable
{
    public const string Pool = "bench";

    private readonly List<ServerProcess> servers = [];

    public static async Task<Deployment> CreateAsync()
    {
        var postgres = await PostgresServer.StartAsync(syncs: true);
        return new Deployment(postgres, await Rig.NewDatabaseAsync(postgres));
    }

    public static OgiveClient Connect(ServerProcess server, string key) => OgiveClient.Connect($"{server.GrpcAddress}", key, RetryPolicy.None);

    /// <summary>Simulated ratings by new raters of 100 products.</summary>
    public static SubmitRatingsRequest Batch(int count) => new()
    {
        Pool = Pool,
        Ratings = { Enumerable.Range(0, count).Select(n => new RatingEvent { Rater = $"{Guid.NewGuid():N}", Product = $"{n % 100}", Rating = 1 + (n % 5) }) },
    };

    public static async Task<double> SecondsAsync(Func<Task> work)
    {
        var started = Stopwatch.GetTimestamp();
        await work();
        return Stopwatch.GetElapsedTime(started).TotalSeconds;
    }

    public async Task<ServerProcess> StartAsync(string role)
    {
        servers.Add(await ServerProcess.StartAsync(role, "--postgres", connection));
        return servers[^1];
    }

    /// <summary>Creates a tenant with a pool, and returns its admin key.</summary>
    public async Task<string> NewTenantAsync(ServerProcess server, params string[] nameAndQuotas)
    {
        var key = (await Tool.JsonAsync(["tenant", "create", .. nameAndQuotas, "--postgres", connection])).GetProperty("key").GetString()!;
        using var client = Connect(server, key);
        await client.Pools.CreatePoolAsync(new() { Pool = new() { Name = Pool } });
        return key;
    }

    public async ValueTask DisposeAsync()
    {
        await Task.WhenAll(servers.Select(server => server.DisposeAsync().AsTask()));
        await postgres.DisposeAsync();
    }
}
