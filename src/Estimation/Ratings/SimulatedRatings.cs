namespace Ogive.Estimation.Ratings;

/// <summary>Simulated ratings in time order, and the truth behind them as it stood at each rater's and product's last rating.</summary>
/// <param name="Ratings">No rater rates a product twice. Products are numbered by falling popularity, and some may have no rating.</param>
/// <param name="Qualities">θ of each product.</param>
/// <param name="Leniencies">α of each rater.</param>
/// <param name="Discriminations">β of each rater.</param>
/// <param name="Noises">The scale of each rater's random error.</param>
public sealed record SimulatedRatings(
    IndexedRating[] Ratings, double[] Qualities, double[] Leniencies, double[] Discriminations, double[] Noises);
