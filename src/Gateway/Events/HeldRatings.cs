using Ogive.Files.Ratings;
using Ogive.V1;

namespace Ogive.Gateway.Events;

/// <summary>Samples a pool's ratings of a file's products, alike for the tool and for an upload.</summary>
public static class HeldRatings
{
    /// <summary>The most that the service looks up in one call.</summary>
    public const int MaxProducts = 1_000;

    private const int MaxSteps = 1_000;
    private const int MaxHistories = 20;

    /// <param name="pool">The pool's name.</param>
    /// <param name="known">Those of the file's products that the pool has.</param>
    /// <param name="history">Gives a product's steps.</param>
    public static async Task<List<HeldRating>> SampleAsync(
        string pool, IEnumerable<Product> known, Func<GetProductHistoryRequest, Task<ProductHistory>> history)
    {
        List<HeldRating> held = [];
        foreach (var product in known.OrderByDescending(product => product.Count).Take(MaxHistories))
        {
            var past = await history(new() { Pool = pool, Product = product.Id, MaxSteps = MaxSteps });
            held.AddRange(
                from step in past.Steps
                where step.Cause is StepCause.Rating or StepCause.ReRating
                let time = step.Time.ToDateTimeOffset().ToUnixTimeMilliseconds()
                select new HeldRating(step.Rater, product.Id, step.Rating, time));
        }

        return held;
    }
}
