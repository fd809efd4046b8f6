using System.Runtime.CompilerServices;
using Ogive.Estimation.Ratings;

namespace Ogive.Estimation.Benchmarks.Ratings;

/// <summary>An engine with its states in arrays, so that no lookup of ids is timed.</summary>
internal sealed class NumberedPool(PoolSettings settings, RatingData data)
{
    private readonly RaterState[] raters = new RaterState[data.Raters];
    private readonly ProductState[] products = new ProductState[data.Products];

    public PoolEngine Engine { get; } = new(settings);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void ApplyAll()
    {
        foreach (ref readonly var rating in data.Ratings.AsSpan())
        {
            Engine.Apply(ref raters[rating.Rater], ref products[rating.Product], rating.Level, rating.Time);
            if (Engine.AwaitsModel)
            {
                Engine.Adopt(Tuner.Tune(Engine.PendingEvidence!));
            }
        }
    }

    /// <summary>Returns the number of sweeps.</summary>
    public int Refine()
    {
        var result = new Refiner(settings, Engine.Model, data.Ratings).Finish();
        result.Raters.CopyTo(raters, 0);
        result.Products.CopyTo(products, 0);
        Engine.Adopt(result.Summary);
        return result.Summary.Sweeps;
    }

    public Gaussian QualityOf(int product) => Engine.View.QualityOf(products[product]);

    public double LogLossOn(IndexedRating[] ratings)
    {
        var probabilities = new double[settings.Scale.Levels];
        return ratings.Average(rating =>
        {
            Engine.View.Predict(raters[rating.Rater], products[rating.Product], probabilities);
            return -Math.Log(probabilities[rating.Level]);
        });
    }
}
