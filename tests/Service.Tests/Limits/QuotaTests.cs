using System.Diagnostics;
using System.Net;
using Google.Rpc;
using Grpc.Core;
using Ogive.Contracts.Tenants;
using Ogive.V1;

namespace Ogive.Service.Tests.Limits;

public sealed class QuotaTests
{
    [Fact]
    public async Task A_flooding_tenant_is_held_to_its_rate_and_its_neighbour_sees_no_error()
    {
        const int rate = 200, batch = 100, batches = 200;
        var (flooder, neighbour) = (await TestTenant.NewAsync(quotas: quotas => quotas.EventsPerSecond = rate), await TestTenant.NewAsync());
        await Task.WhenAll(flooder.CreatePoolAsync(), neighbour.CreatePoolAsync());
        var clock = Stopwatch.StartNew();

        var flood = Task.WhenAll(Enumerable.Range(0, batches).Select(_ => Record.ExceptionAsync(() => flooder.SubmitAsync(batch)).AsTask()));
        var beside = await Task.WhenAll(Enumerable.Range(0, 50).Select(_ => neighbour.SubmitAsync()));
        var refusals = (await flood).OfType<RpcException>().ToList();

        Assert.All(beside, answer => Assert.Equal(EventStatus.Accepted, answer.Outcomes[0].Status));
        Assert.All(refusals, refusal => Assert.Equal(StatusCode.ResourceExhausted, refusal.StatusCode));
        Assert.All(refusals, refusal => Assert.InRange(refusal.GetRpcStatus().GetDetail<RetryInfo>().RetryDelay.ToTimeSpan().TotalSeconds, 0, 0.6));
        var stored = (await new PoolService.PoolServiceClient(flooder.Invoker).GetPoolAsync(new() { Pool = SampleCalls.Pool })).RatingCount;
        Assert.Equal((batches - refusals.Count) * batch, stored);
        Assert.InRange(stored, 2 * rate, (rate * (2 + clock.Elapsed.TotalSeconds)) + batch);
    }

    [Fact]
    public async Task Too_many_json_requests_are_told_when_to_come_back()
    {
        var tenant = await TestTenant.NewAsync(quotas: quotas => quotas.RequestsPerSecond = 1);

        var answers = await Task.WhenAll(Enumerable.Range(0, 50).Select(_ => tenant.Http.GetAsync("/v1/tenant")));

        Assert.Contains(answers, answer => answer.IsSuccessStatusCode);
        Assert.Contains(answers, answer => answer.StatusCode == HttpStatusCode.TooManyRequests && answer.Headers.RetryAfter.Delta > TimeSpan.Zero);
    }

    [Fact]
    public async Task Gateways_that_serve_one_tenant_know_that_they_share_its_rates()
    {
        var tenant = await TestTenant.NewAsync();
        var (keys, first, second) = (tenant.Grains.Keys(tenant.Name), Guid.NewGuid(), Guid.NewGuid());

        Assert.Equal(1, (await keys.AccessAsync(first)).Gateways);
        await Wait.UntilAsync(async () => (await Task.WhenAll(keys.AccessAsync(first), keys.AccessAsync(second))).All(access => access.Gateways == 2));
    }

    [Theory, EachStore]
    public async Task A_tenant_at_its_quota_of_pools_gets_another_by_deleting_one_or_by_a_higher_quota(Store store)
    {
        var tenant = await TestTenant.NewAsync(store, quotas => quotas.Pools = 1);
        await tenant.CreatePoolAsync("a");

        var refusal = await Refused.WithAsync(StatusCode.ResourceExhausted, tenant.CreatePoolAsync("b"));
        await new PoolService.PoolServiceClient(tenant.Invoker).DeletePoolAsync(new() { Pool = "a" });
        await tenant.CreatePoolAsync("c");
        await tenant.Host.Tenants.SetQuotasAsync(tenant.Name, quotas => quotas.Pools = 2);
        await tenant.CreatePoolAsync("B");

        Assert.Equal("-1", refusal.Trailers.GetValue("grpc-retry-pushback-ms"));
        Assert.Equal(["B", "c"], await tenant.Grains.Tenant(tenant.Name).ListAsync(ResourceKind.Pool));
    }

    [Theory, EachStore]
    public async Task A_tenant_that_has_stored_its_quota_can_still_read_and_retract(Store store)
    {
        var tenant = await TestTenant.NewAsync(store, quotas => quotas.StoredEvents = 10);
        await tenant.CreatePoolAsync();
        var (ratings, batch) = (new RatingService.RatingServiceClient(tenant.Invoker), SampleCalls.Batch(10));
        await ratings.SubmitRatingsAsync(batch);

        await Wait.UntilAsync(async () =>
            await Record.ExceptionAsync(() => tenant.SubmitAsync()) is RpcException { StatusCode: StatusCode.ResourceExhausted });

        var retraction = new Retraction { Rater = batch.Ratings[0].Rater, Product = "tea" };
        var answer = await ratings.RetractRatingsAsync(new() { Pool = SampleCalls.Pool, Retractions = { retraction } });
        Assert.Equal(EventStatus.Accepted, answer.Outcomes[0].Status);
    }
}
