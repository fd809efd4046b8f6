using Grpc.Core;
using Grpc.Core.Interceptors;
using Grpc.Net.Client;
using Grpc.Net.Client.Balancer;
using Grpc.Net.Client.Configuration;
using Microsoft.Extensions.DependencyInjection;
using Ogive.Storage.Databases;

namespace Ogive.EndToEnd.Tests.Faults;

/// <summary>Three silos, two gateways and a PostgreSQL of their own, each a process on loopback, with one tenant.</summary>
internal sealed class ProcessCluster : IAsyncDisposable
{
    private const int Dead = 6;

    private readonly string connection;
    private readonly GrpcChannel channel;

    private ProcessCluster(PostgresServer postgres, string connection, string key)
    {
        (Postgres, this.connection) = (postgres, connection);
        Silos = [.. Enumerable.Range(0, 3).Select(_ => new ServerProcess("silo", "--postgres", connection))];
        Gateways = [.. Enumerable.Range(0, 2).Select(_ => new ServerProcess("gateway", "--postgres", connection) { Key = key })];

        // As a client of the headless Service would, this one sends each call to the next gateway that it is connected to.
        var gateways = new StaticResolverFactory(_ => Gateways.Select(gateway => new BalancerAddress("127.0.0.1", gateway.GrpcAddress.Port)));
        channel = GrpcChannel.ForAddress("static:///gateways", new GrpcChannelOptions
        {
            Credentials = ChannelCredentials.Insecure,
            HttpHandler = new SocketsHttpHandler { UseProxy = false },
            ServiceProvider = new ServiceCollection().AddSingleton<ResolverFactory>(gateways).BuildServiceProvider(),
            ServiceConfig = new ServiceConfig { LoadBalancingConfigs = { new RoundRobinConfig() } },
            MaxReconnectBackoff = TimeSpan.FromSeconds(2),
        });
        Invoker = channel.Intercept(headers => [.. headers, new Metadata.Entry("authorization", $"Bearer {key}")]);
    }

    public PostgresServer Postgres { get; }

    public ServerProcess[] Silos { get; }

    public ServerProcess[] Gateways { get; }

    public ServerProcess[] Servers => [.. Silos, .. Gateways];

    /// <summary>Makes authenticated calls, and retries none.</summary>
    public CallInvoker Invoker { get; }

    /// <summary>Prepares the database. The servers start at <see cref="StartAsync"/>.</summary>
    public static async Task<ProcessCluster> PrepareAsync()
    {
        var postgres = await PostgresServer.StartAsync();
        var connection = await postgres.CreateDatabaseAsync();
        await Tool.JsonAsync("migrate", "--postgres", connection);
        return new(
            postgres, connection, (await Tool.JsonAsync("tenant", "create", "acme", "--postgres", connection)).GetProperty("key").GetString());
    }

    public Task StartAsync() => Task.WhenAll(Servers.Select(server => server.RestartAsync()));

    /// <summary>Starts whatever has exited, as an orchestrator would, until all are ready. Returns how many starts that took.</summary>
    public async Task<int> MendAsync()
    {
        var starts = 0;
        await Wait.UntilAsync(async () =>
        {
            foreach (var server in Servers.Where(server => server.HasExited))
            {
                starts++;
                server.Launch();
            }

            return (await Task.WhenAll(Servers.Select(IsReadyAsync))).All(ready => ready);
        });
        return starts;
    }

    public async Task<bool> IsDeclaredDeadAsync(ServerProcess silo)
    {
        var flags = silo.StartInfo.ArgumentList;
        await using var database = new PostgresDatabase(connection);
        return await database.ReadAsync(open => open.QueryFirstAsync(
            "SELECT status FROM silos WHERE port = @port ORDER BY generation DESC LIMIT 1",
            row => row.GetInt32(0) == Dead,
            ("port", int.Parse(flags[flags.IndexOf("--silo-port") + 1], null))));
    }

    public async ValueTask DisposeAsync()
    {
        channel.Dispose();
        await Task.WhenAll(Servers.Select(server => server.DisposeAsync().AsTask()));
        await Postgres.DisposeAsync();
    }

    private static async Task<bool> IsReadyAsync(ServerProcess server)
    {
        try
        {
            return await server.AnswersAsync("/health/ready");
        }
        catch (Xunit.Sdk.XunitException) when (server.HasExited)
        {
            return false;
        }
    }
}
