using Grpc.Core;
using Ogive.Contracts.Tenants;
using Ogive.V1;

namespace Ogive.Service.Tests.Security;

public sealed class OpenStreamTests
{
    [Fact]
    public async Task Revoking_a_key_ends_its_quiet_streams_on_another_gateway()
    {
        var cluster = await TwoSilos.SharedAsync();
        var admin = await cluster.Gateway.NewTenantAsync();
        var writer = await admin.WithRoleAsync(Role.Write) with { Host = cluster.OtherGateway };
        await admin.CreatePoolAsync();
        using var ratings = new RatingService.RatingServiceClient(writer.Invoker).StreamRatings();
        await ratings.RequestStream.WriteAsync(SampleCalls.Batch());
        Assert.True(await ratings.ResponseStream.MoveNext());
        using var watch = new ProductService.ProductServiceClient(writer.Invoker).WatchProduct(new() { Pool = SampleCalls.Pool, Product = "tea" });
        Assert.True(await watch.ResponseStream.MoveNext());

        await admin.Admin.RevokeKeyAsync(new() { Key = KeySecret.Parse(writer.Secret).Id });

        await Refused.WithAsync(StatusCode.Unauthenticated, ratings.ResponseStream.MoveNext());
        await Refused.WithAsync(StatusCode.Unauthenticated, watch.ResponseStream.MoveNext());
    }

    [Fact]
    public async Task Nothing_sent_on_a_stream_after_its_key_is_revoked_is_stored()
    {
        var admin = await TestTenant.NewAsync();
        var writer = await admin.WithRoleAsync(Role.Write);
        await admin.CreatePoolAsync();
        using var ratings = new RatingService.RatingServiceClient(writer.Invoker).StreamRatings();
        await ratings.RequestStream.WriteAsync(SampleCalls.Batch());
        Assert.True(await ratings.ResponseStream.MoveNext());

        await admin.Admin.RevokeKeyAsync(new() { Key = KeySecret.Parse(writer.Secret).Id });

        await Refused.WithAsync(StatusCode.Unauthenticated, SendAsync());
        Assert.Equal(1, (await new PoolService.PoolServiceClient(admin.Invoker).GetPoolAsync(new() { Pool = SampleCalls.Pool })).RatingCount);

        async Task SendAsync()
        {
            await ratings.RequestStream.WriteAsync(SampleCalls.Batch());
            await ratings.ResponseStream.MoveNext();
        }
    }
}
