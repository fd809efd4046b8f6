namespace Ogive.Estimation.Ratings;

/// <summary>A rating as it counts now: all that is needed to withdraw it.</summary>
/// <param name="Level">Its level.</param>
/// <param name="Time">The time that it was applied with.</param>
/// <param name="Trace">What the engine last returned for it.</param>
/// <param name="Weight">The <see cref="BurstAlert.Weight"/> of the alert whose window holds it, if any.</param>
public readonly record struct CountedRating(int Level, long? Time, RatingTrace Trace, double? Weight = null);
