using Grpc.Core;
using Ogive.Contracts;
using Ogive.Contracts.Events;
using Ogive.Gateway.Security;
using Ogive.V1;

namespace Ogive.Gateway.Ratings;

internal sealed class RatingHandler(IGrainFactory grains, RatingIntake intake) : RatingService.RatingServiceBase
{
    [Requires(Role.Write)]
    public override async Task<SubmitRatingsResponse> SubmitRatings(SubmitRatingsRequest request, ServerCallContext context) =>
        new() { Outcomes = { await intake.Ratings.SubmitAsync(Admit(request, context), request.Ratings) } };

    [Requires(Role.Write)]
    public override Task StreamRatings(
        IAsyncStreamReader<SubmitRatingsRequest> requestStream, IServerStreamWriter<SubmitRatingsResponse> responseStream, ServerCallContext context) =>
        intake.Ratings.StreamAsync(
            requestStream,
            request => (Admit(request, context), request.Ratings),
            outcomes => responseStream.WriteAsync(new SubmitRatingsResponse { Outcomes = { outcomes } }),
            context.CancellationToken);

    [Requires(Role.Write)]
    public override async Task<RetractRatingsResponse> RetractRatings(RetractRatingsRequest request, ServerCallContext context)
    {
        var pool = context.Key(request.Pool, "pool");
        context.Admit("retractions", request.Retractions.Count, grows: false);
        return new() { Outcomes = { await intake.Retractions.SubmitAsync(pool, request.Retractions) } };
    }

    [Requires(Role.Read)]
    public override Task<PredictRatingsResponse> PredictRatings(PredictRatingsRequest request, ServerCallContext context)
    {
        var reader = grains.PoolReader(request.Pool, context);
        context.Admit("pairs", request.Pairs.Count, grows: false);
        foreach (var pair in request.Pairs)
        {
            (EventFields.CheckId("rater", pair.Rater) ?? EventFields.CheckId("product", pair.Product)).OrRefuse();
        }

        return reader.PredictAsync(request);
    }

    private static ResourceKey Admit(SubmitRatingsRequest request, ServerCallContext context)
    {
        var pool = context.Key(request.Pool, "pool");
        context.Admit("ratings", request.Ratings.Count);
        return pool;
    }
}
