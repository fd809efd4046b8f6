using Ogive.V1;

namespace Ogive.Service.Tests.Fixtures;

/// <summary>Some real work, for tests that are about the platform and not about ratings.</summary>
internal static class SampleCalls
{
    public const string Pool = "sample";

    public static async Task CreatePoolAsync(this TestTenant tenant, string name = Pool) =>
        await new PoolService.PoolServiceClient(tenant.Invoker).CreatePoolAsync(new() { Pool = new() { Name = name } });

    public static async Task<SubmitRatingsResponse> SubmitAsync(this TestTenant tenant, int count = 1) =>
        await new RatingService.RatingServiceClient(tenant.Invoker).SubmitRatingsAsync(Batch(count));

    /// <summary>Ratings of the product <c>tea</c> by new raters.</summary>
    public static SubmitRatingsRequest Batch(int count = 1) => new()
    {
        Pool = Pool,
        Ratings = { Enumerable.Range(0, count).Select(n => new RatingEvent { Rater = $"{Guid.NewGuid():N}", Product = "tea", Rating = 1 + (n % 5) }) },
    };
}
