using System.Net;
using Grpc.Core;
using Microsoft.Extensions.DependencyInjection;
using Ogive.Gateway.Hosting;
using Ogive.Gateway.Operations;
using Ogive.Storage.Databases;
using Ogive.V1;

namespace Ogive.Service.Tests.Operations;

public sealed class ReadinessTests
{
    [Fact]
    public async Task Without_its_database_a_server_is_live_unready_and_refusing_and_it_recovers_by_itself()
    {
        await using var postgres = await PostgresServer.StartAsync();
        await using var database = await TestHost.NewPostgresAsync(await postgres.CreateDatabaseAsync());
        await using var host = await TestHost.StartAsync(database);
        var tenant = await host.NewTenantAsync();
        await tenant.CreatePoolAsync();
        await tenant.SubmitAsync();

        await postgres.KillAsync();
        await UntilReadinessAsync(tenant, HttpStatusCode.ServiceUnavailable, "database");
        await Refused.WithAsync(StatusCode.Unavailable, tenant.SubmitAsync());
        Assert.Equal("ok\n", await tenant.Http.GetStringAsync("/health/live"));

        await postgres.RestartAsync();
        await UntilReadinessAsync(tenant, HttpStatusCode.OK, "ok");
        await tenant.SubmitAsync();
        Assert.Equal(2, (await new PoolService.PoolServiceClient(tenant.Invoker).GetPoolAsync(new() { Pool = SampleCalls.Pool })).RatingCount);

        await database.WriteAsync(connection => connection.ExecuteAsync("INSERT INTO schema_migrations VALUES ('9999_future', FALSE)"));
        await UntilReadinessAsync(tenant, HttpStatusCode.ServiceUnavailable, "newer than this version");
    }

    [Fact]
    public async Task A_stopping_server_turns_unready_and_then_sends_its_streams_elsewhere()
    {
        await using var host = await TestHost.StartAsync(Store.Sqlite, settings: new GatewaySettings { DrainTime = TimeSpan.FromSeconds(1) });
        var tenant = await host.NewTenantAsync();
        await tenant.CreatePoolAsync();
        await tenant.SubmitAsync();
        using var watch = new ProductService.ProductServiceClient(tenant.Invoker).WatchProduct(new() { Pool = SampleCalls.Pool, Product = "tea" });
        Assert.True(await watch.ResponseStream.MoveNext());
        var readiness = host.Services.GetRequiredService<Readiness>();

        var stopping = host.DisposeAsync();

        Assert.Equal("Stopping.", await readiness.ObstacleAsync());
        Assert.Contains("stopping", (await Refused.WithAsync(StatusCode.Unavailable, watch.ResponseStream.MoveNext())).Status.Detail);
        await stopping;
    }

    private static Task UntilReadinessAsync(TestTenant tenant, HttpStatusCode status, string words) => Wait.UntilAsync(async () =>
    {
        using var answer = await tenant.Http.GetAsync("/health/ready");
        return answer.StatusCode == status && (await answer.Content.ReadAsStringAsync()).Contains(words, StringComparison.Ordinal);
    });
}
