namespace Ogive.Estimation.Ratings;

/// <summary>How a rating is to count. The default is an ordinary rating that has just arrived.</summary>
/// <param name="Weight">
/// For a rating in the window of a <see cref="BurstAlert"/>, the share of it that counts, from 0 to 1. Such a rating is
/// no evidence for tuning or for a change of quality.
/// </param>
/// <param name="IsRestated">Whether it arrived earlier and only counts anew, and so is no part of a crowd now.</param>
public readonly record struct RatingStanding(double? Weight = null, bool IsRestated = false);
