namespace Ogive.Estimation.Ratings;

/// <summary>A product as its pool shows it.</summary>
/// <param name="Id">The product's id.</param>
/// <param name="Count">The ratings that count.</param>
/// <param name="MeanRating">Their plain mean, or null without any.</param>
/// <param name="Stars">
/// The rating expected from the author of a random rating; see <see cref="PoolView.Stars"/>.
/// </param>
/// <param name="StarsInterval">The stars at the ends of the 95% interval of quality.</param>
/// <param name="Quality">θ.</param>
public sealed record ProductEstimate(
    string Id, int Count, double? MeanRating, double Stars, (double Lower, double Upper) StarsInterval, Gaussian Quality);
