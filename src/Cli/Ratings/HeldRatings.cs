using Ogive.Cli.Api;
using Ogive.Files.Ratings;
using Ogive.V1;

namespace Ogive.Cli.Ratings;

/// <summary>Fetches some of the ratings that a pool holds of a file's products.</summary>
internal static class HeldRatings
{
    // The most that the service takes and gives in one call.
    private const int ProductsPerCall = 1_000;
    private const int StepsPerCall = 1_000;

    private const int Histories = 20;

    public static async Task<List<HeldRating>> SampleAsync(ApiCall call, string pool, RivalColumns rivals)
    {
        var held = new List<HeldRating>();
        if (rivals.Products(ProductsPerCall) is not [_, ..] ids)
        {
            return held;
        }

        var client = call.Client.Products;
        var known = await client.BatchGetProductsAsync(new() { Pool = pool, Products = { ids } }, call.Options);
        foreach (var product in known.Products.OrderByDescending(product => product.Count).Take(Histories))
        {
            var request = new GetProductHistoryRequest { Pool = pool, Product = product.Id, MaxSteps = StepsPerCall };
            var history = await client.GetProductHistoryAsync(request, call.Options);
            held.AddRange(history.Steps
                .Where(step => step.Cause is StepCause.Rating or StepCause.ReRating)
                .Select(step => new HeldRating(
                    step.Rater, product.Id, step.Rating, step.Time.ToDateTimeOffset().ToUnixTimeMilliseconds())));
        }

        return held;
    }
}
