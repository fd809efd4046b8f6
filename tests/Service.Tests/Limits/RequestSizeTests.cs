using System.Net;
using System.Net.Http.Headers;
using System.Text;
using Google.Protobuf;
using Grpc.Core;
using Ogive.Gateway.Limits;
using Ogive.Service.Tests.Security;
using Ogive.V1;

namespace Ogive.Service.Tests.Limits;

public sealed class RequestSizeTests
{
    private static readonly Metadata Gzip = new() { { "grpc-internal-encoding-request", "gzip" } };

    [Theory]
    [InlineData("RatingService.SubmitRatings", false)]
    [InlineData("RatingService.SubmitRatings", true)]
    [InlineData("RatingService.StreamRatings", false)]
    public async Task A_message_too_large_or_of_too_many_values_is_refused_and_a_full_batch_is_not(string name, bool packed)
    {
        var tenant = await TestTenant.NewAsync();
        await tenant.CreatePoolAsync();
        var empties = new SubmitRatingsRequest { Pool = SampleCalls.Pool, Ratings = { Enumerable.Repeat(new RatingEvent(), 300_000) } };
        Task<(StatusCode Code, string Text)> SendAsync(byte[] request) => ApiMethods.ByName[name].CallAsync(tenant.Invoker, request, packed ? Gzip : null);

        Assert.Equal(
            (StatusCode.ResourceExhausted, "The request is larger than 4 MB. Send it in smaller batches."),
            await SendAsync(new SubmitRatingsRequest { Pool = new string('x', 5 << 20) }.ToByteArray()));
        Assert.Equal(
            (StatusCode.InvalidArgument, "The request holds more than 200,000 values. Send it in smaller batches."), await SendAsync(empties.ToByteArray()));
        Assert.Equal(StatusCode.InvalidArgument, (await SendAsync([0x12, 0x7F, 0x01])).Code);
        Assert.Equal(StatusCode.InvalidArgument, (await SendAsync(SampleCalls.Batch(10_001).ToByteArray())).Code);
        Assert.Equal(StatusCode.OK, (await SendAsync(SampleCalls.Batch(10_000).ToByteArray())).Code);
    }

    [Theory]
    [InlineData(5 << 20, false, HttpStatusCode.RequestEntityTooLarge, "larger than 4 MB")]
    [InlineData(5 << 20, true, HttpStatusCode.RequestEntityTooLarge, "larger than 4 MB")]
    [InlineData(1 << 20, true, HttpStatusCode.BadRequest, "200,000 values")]
    public async Task Json_has_the_same_limits(int bytes, bool chunked, HttpStatusCode status, string reason)
    {
        var tenant = await TestTenant.NewAsync();
        var json = $$"""{"ratings": [{}{{new StringBuilder().Insert(0, ",{}", bytes / 3)}}]}""";
        using var request = new HttpRequestMessage(HttpMethod.Post, "/v1/keys")
        {
            Content = new StringContent(json, new MediaTypeHeaderValue("application/json")),
            Headers = { TransferEncodingChunked = chunked },
        };

        using var answer = await tenant.Http.SendAsync(request);

        Assert.Equal(status, answer.StatusCode);
        Assert.Contains(reason, await answer.Content.ReadAsStringAsync());
    }

    [Fact]
    public async Task A_huge_name_is_refused_without_being_repeated()
    {
        var tenant = await TestTenant.NewAsync();

        var refusal = await Refused.WithAsync(StatusCode.InvalidArgument, tenant.CreatePoolAsync(new string('é', 1 << 20)));

        Assert.Contains("1,048,576 characters", refusal.Status.Detail);
    }

    [Fact]
    public void One_tenant_can_fill_only_half_of_the_memory_for_requests()
    {
        var whole = new MemoryBudget(100);
        var (first, second, third) = (whole.Part(), whole.Part(), whole.Part());

        Assert.Equal([true, false, true, false], new[] { first.TryTake(50), first.TryTake(1), second.TryTake(50), third.TryTake(1) });
        first.Return(50);
        Assert.True(third.TryTake(50));
    }
}
