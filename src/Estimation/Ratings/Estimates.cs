namespace Ogive.Estimation.Ratings;

/// <summary>A product as its pool shows it.</summary>
/// <param name="Id">The product's id.</param>
/// <param name="Count">The ratings that count.</param>
/// <param name="MeanRating">Their plain mean, or null without any.</param>
/// <param name="Stars">The rating expected from a random rater.</param>
/// <param name="StarsInterval">The stars at the ends of the 95% interval of quality.</param>
/// <param name="Quality">θ.</param>
public sealed record ProductEstimate(
    string Id, int Count, double? MeanRating, double Stars, (double Lower, double Upper) StarsInterval, Gaussian Quality);

/// <summary>A rater as their pool shows them.</summary>
/// <param name="Id">The rater's id.</param>
/// <param name="Count">The ratings that count.</param>
/// <param name="Leniency">α: higher is more generous.</param>
/// <param name="Discrimination">β: how closely their ratings follow quality.</param>
/// <param name="Noise">The scale of their random error, where 1 is typical.</param>
/// <param name="IsExcluded">Whether their ratings are held aside.</param>
public sealed record RaterEstimate(string Id, int Count, Gaussian Leniency, Gaussian Discrimination, double Noise, bool IsExcluded);
