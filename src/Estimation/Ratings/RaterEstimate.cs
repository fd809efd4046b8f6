namespace Ogive.Estimation.Ratings;

/// <summary>A rater as their pool shows them.</summary>
/// <param name="Id">The rater's id.</param>
/// <param name="Count">The ratings that count.</param>
/// <param name="Leniency">α: higher is more generous.</param>
/// <param name="Discrimination">β: how closely their ratings follow quality.</param>
/// <param name="Noise">The scale of their random error, where 1 is typical.</param>
/// <param name="IsExcluded">Whether their ratings are held aside.</param>
public sealed record RaterEstimate(string Id, int Count, Gaussian Leniency, Gaussian Discrimination, double Noise, bool IsExcluded);
