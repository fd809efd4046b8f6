using Ogive.Contracts;
using Ogive.Contracts.Ratings;
using Ogive.Files.Ratings;
using Ogive.Gateway.Security;
using Ogive.V1;

namespace Ogive.Gateway.Console.Uploads;

/// <summary>The pool that an upload goes to, which may hold the file's ratings under other columns.</summary>
internal sealed class UploadPool(IGrainFactory grains, Caller caller, string name)
{
    // As many as the tool asks for, so that both come to the same columns.
    public const int MaxProducts = 1_000;

    private const int MaxHistories = 20;
    private const int MaxSteps = 1_000;

    /// <summary>Some of its ratings of these products. None if there is no such pool.</summary>
    public async Task<List<HeldRating>> SampleAsync(IReadOnlyList<string> products)
    {
        var reader = grains.PoolReader(caller.Tenant.Name);
        var found = products.Count == 0
            ? null
            : await reader.GetProductsAsync(Names.Require(name, "target"), [.. products]).UnlessMissingAsync();
        var busiest = found?.Products.OrderByDescending(product => product.Count).Take(MaxHistories) ?? [];
        List<HeldRating> sample = [];
        foreach (var id in busiest.Select(product => product.Id))
        {
            var history = await reader.GetHistoryAsync(new() { Pool = name, Product = id, MaxSteps = MaxSteps });
            sample.AddRange(
                from step in history.Steps
                where step.Cause is StepCause.Rating or StepCause.ReRating
                let time = step.Time.ToDateTimeOffset().ToUnixTimeMilliseconds()
                select new HeldRating(step.Rater, id, step.Rating, time));
        }

        return sample;
    }
}
