using System.Collections.Concurrent;
using Grpc.Net.Client;
using Microsoft.Extensions.DependencyInjection;
using Ogive.Gateway.Hosting;
using Ogive.Grains.Tenants;
using Ogive.Silo;
using Ogive.Storage.Databases;
using Ogive.V1;

[assembly: AssemblyFixture(typeof(SharedHosts))]

namespace Ogive.Service.Tests.Fixtures;

/// <summary>A gateway on real ports, with a silo or a cluster behind it. Tests share one, and each takes a tenant of its own.</summary>
internal sealed class TestHost : IAsyncDisposable
{
    private readonly Stack<Func<ValueTask>> owned = [];
    private GatewayHost gateway;

    private TestHost(Database database) => Database = database;

    public Database Database { get; }

    /// <summary>The gateway's services, and the silo's where that is in the same host.</summary>
    public IServiceProvider Services => gateway.Services;

    public IGrainFactory Grains => Services.GetRequiredService<IGrainFactory>();

    public TenantRegistry Tenants => new(Database, TimeProvider.System);

    public Uri GrpcAddress => gateway.GrpcAddress;

    public Uri HttpAddress => gateway.HttpAddress;

    public Uri OperatorAddress => gateway.OperatorAddress;

    /// <summary>A channel without a credential.</summary>
    public GrpcChannel Channel { get; private set; }

    /// <summary>The one silo and gateway on this store that all tests share.</summary>
    public static Task<TestHost> SharedAsync(Store store) => SharedHosts.GetAsync(store, () => StartAsync(store));

    /// <summary>Starts a host on a new store, for a test that stops it or replaces a service.</summary>
    public static async Task<TestHost> StartAsync(Store store, Action<IServiceCollection> configure = null, GatewaySettings settings = null)
    {
        var folder = store == Store.Sqlite ? new TemporaryFolder() : null;
        var host = new TestHost(folder is null ? await NewPostgresAsync() : await SqliteDatabase.OpenAsync(folder.Path));
        host.owned.Push(async () =>
        {
            await host.Database.DisposeAsync();
            folder?.Dispose();
        });
        return await host.OpenAsync(services => AddSilo(services, host.Database, configure), settings);
    }

    /// <summary>Starts a host on a store that the test owns, and so can start another on afterwards.</summary>
    public static Task<TestHost> StartAsync(Database database, Action<IServiceCollection> configure = null, GatewaySettings settings = null) =>
        new TestHost(database).OpenAsync(services => AddSilo(services, database, configure), settings);

    /// <summary>Starts a gateway alone, a client of the silos on <paramref name="database"/>.</summary>
    public static Task<TestHost> StartGatewayAsync(PostgresDatabase database) =>
        new TestHost(database).OpenAsync(services => services.AddClusterClient(database.MembershipSource), null);

    public static async Task<PostgresDatabase> NewPostgresAsync(string connection = null)
    {
        var database = new PostgresDatabase(connection ?? await PostgresServer.NewDatabaseAsync());
        await Schema.MigrateAsync(database);
        return database;
    }

    public async Task<TestTenant> NewTenantAsync(Action<Quotas> quotas = null)
    {
        var name = $"t{Guid.NewGuid():N}"[..13];
        return new TestTenant(this, name, (await Tenants.CreateAsync(name, quotas)).Secret);
    }

    public async ValueTask DisposeAsync()
    {
        while (owned.TryPop(out var dispose))
        {
            await dispose();
        }
    }

    private static void AddSilo(IServiceCollection services, Database database, Action<IServiceCollection> configure)
    {
        _ = database is PostgresDatabase postgres
            ? services.AddSilo(postgres, new SiloSettings { SiloPort = Ports.Next(), GatewayPort = Ports.Next() })
            : services.AddSilo((SqliteDatabase)database);
        configure?.Invoke(services);
    }

    private async Task<TestHost> OpenAsync(Action<IServiceCollection> addCluster, GatewaySettings settings)
    {
        gateway = new GatewayHost((settings ?? new GatewaySettings()) with { GrpcPort = 0, HttpPort = 0 }, services => addCluster(services.AddTestLog()));
        owned.Push(gateway.DisposeAsync);
        await gateway.StartAsync();
        gateway.Open();
        Channel = GrpcChannel.ForAddress(
            GrpcAddress, new GrpcChannelOptions { HttpHandler = new SocketsHttpHandler { UseProxy = false }, MaxReceiveMessageSize = null });
        return this;
    }
}

/// <summary>Starts each shared host when a test first asks for it, and stops them all after the last test.</summary>
public sealed class SharedHosts : IAsyncDisposable
{
    private static readonly ConcurrentDictionary<object, Lazy<Task<IAsyncDisposable>>> Hosts = new();

    public static async Task<T> GetAsync<T>(object key, Func<Task<T>> start)
        where T : IAsyncDisposable => (T)await Hosts.GetOrAdd(key, _ => new(async () => await start())).Value;

    public async ValueTask DisposeAsync() => await Task.WhenAll(
        Hosts.Values.Where(host => host.Value.IsCompletedSuccessfully).Select(async host => await (await host.Value).DisposeAsync()));
}
