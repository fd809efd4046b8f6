using Ogive.Contracts;
using Ogive.Silo;
using Ogive.Silo.Membership;
using Ogive.Storage.Databases;
using Orleans.TestingHost;

namespace Ogive.Service.Tests.Fixtures;

/// <summary>Two TestingHost silos that meet in PostgreSQL and talk over TCP, with two gateways in front of them.</summary>
internal sealed class TwoSilos : IAsyncDisposable
{
    private PostgresDatabase database;

    public TestCluster Cluster { get; private set; }

    public TestHost Gateway { get; private set; }

    /// <summary>Reach it as <c>tenant with { Host = cluster.OtherGateway }</c>.</summary>
    public TestHost OtherGateway { get; private set; }

    /// <summary>The cluster that all tests share. A test that stops a silo starts its own.</summary>
    public static Task<TwoSilos> SharedAsync() => SharedHosts.GetAsync(nameof(TwoSilos), StartAsync);

    public static async Task<TwoSilos> StartAsync()
    {
        var connection = await PostgresServer.NewDatabaseAsync();
        var database = await TestHost.NewPostgresAsync(connection);
        var silos = new TwoSilos { database = database };

        var builder = new TestClusterBuilder(initialSilosCount: 2);
        builder.Options.ClusterId = builder.Options.ServiceId = GrainMessaging.ClusterId;
        builder.Options.InitializeClientOnDeploy = builder.Options.ConfigureFileLogging = builder.Options.UseTestClusterMembership = false;
        builder.Options.ConnectionTransport = ConnectionTransportType.TcpSocket;
        builder.Properties["postgres"] = connection;
        builder.AddSiloBuilderConfigurator<OnPostgres>();
        silos.Cluster = builder.Build();
        await silos.Cluster.DeployAsync();
        (silos.Gateway, silos.OtherGateway) = (await TestHost.StartGatewayAsync(database), await TestHost.StartGatewayAsync(database));
        return silos;
    }

    public async ValueTask DisposeAsync()
    {
        await Task.WhenAll(Gateway.DisposeAsync().AsTask(), OtherGateway.DisposeAsync().AsTask());
        await Cluster.DisposeAsync();
        await database.DisposeAsync();
    }

    private sealed class OnPostgres : ISiloConfigurator
    {
        public void Configure(ISiloBuilder siloBuilder)
        {
            var own = new PostgresDatabase(siloBuilder.Configuration["postgres"]);
            siloBuilder.UseGrains(own).JoinCluster(own).Services.AddTestLog();
        }
    }
}
