using Grpc.Core;
using Grpc.Core.Interceptors;
using Ogive.Client;
using Ogive.Service.Tests.Ratings;
using Ogive.V1;

namespace Ogive.Service.Tests.Client;

public sealed class OgiveClientTests
{
    private static readonly RetryPolicy Quick = new() { FirstDelay = TimeSpan.FromMilliseconds(1) };

    [Fact]
    public async Task More_ratings_than_one_call_takes_arrive_in_order_with_refusals_by_index()
    {
        var pool = await TwinPool.CreateAsync();
        RatingEvent[] ratings =
            [.. Enumerable.Range(0, 10_050).Select(index => TwinPool.Event($"r{index / 50}", $"p{index % 50}", 1 + (index * index % 5), id: ""))];
        using var client = OgiveClient.Connect($"{pool.Tenant.Host.GrpcAddress}", pool.Tenant.Secret);

        var sent = await client.SubmitRatingsAsync(TwinPool.Name, [.. ratings, TwinPool.Event("r", "p", 6)]);

        pool.TellTwin(ratings);
        Assert.Equal((10_050, 0, 1, 10_050), (sent.Accepted, sent.Duplicates, sent.Rejected, sent.Refusals[0].Index));
        Assert.Equal(pool.Twin.LogLoss, sent.LogLoss.Value, 1e-9);
        await pool.AssertAgreesAsync();
    }

    [Fact]
    public async Task A_rating_without_an_id_whose_answer_was_lost_is_retried_and_counts_once()
    {
        var pool = await TwinPool.CreateAsync();
        var client = new OgiveClient(pool.Tenant.Invoker.Intercept(new LosesAnswers(2, StatusCode.Unavailable)), Quick);

        var sent = await client.SubmitRatingsAsync(TwinPool.Name, [TwinPool.Event("ana", "lamp", 4, id: "")]);

        Assert.Equal((1, 1), (sent.Duplicates, (await pool.GetAsync()).Record.RatingCount));
    }

    [Theory]
    [InlineData(StatusCode.InvalidArgument)]
    [InlineData(StatusCode.Unauthenticated)]
    [InlineData(StatusCode.ResourceExhausted)]
    public async Task A_failure_that_waiting_cannot_mend_is_not_retried(StatusCode code)
    {
        var client = new OgiveClient((await TestTenant.NewAsync()).Invoker.Intercept(new LosesAnswers(1, code)), Quick);

        await Refused.WithAsync(code, client.Pools.ListPoolsAsync(new()));
    }

    /// <summary>Lets every call through, and replaces the first answers with a failure.</summary>
    private sealed class LosesAnswers(int count, StatusCode code) : Interceptor
    {
        public override AsyncUnaryCall<TResponse> AsyncUnaryCall<TRequest, TResponse>(
            TRequest request, ClientInterceptorContext<TRequest, TResponse> context, AsyncUnaryCallContinuation<TRequest, TResponse> continuation)
        {
            var call = continuation(request, context);
            return new(AnswerAsync(), call.ResponseHeadersAsync, call.GetStatus, call.GetTrailers, call.Dispose);

            async Task<TResponse> AnswerAsync()
            {
                var answer = await call;
                return count-- > 0 ? throw new RpcException(new Status(code, "Lost.")) : answer;
            }
        }
    }
}
