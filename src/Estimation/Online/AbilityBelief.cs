namespace Ogive.Estimation.Online;

/// <summary>What is known of an examinee.</summary>
/// <param name="Ability">The posterior after the last scored answer.</param>
/// <param name="Time">The latest time among the scored answers, in Unix milliseconds.</param>
public readonly record struct AbilityBelief(Gaussian Ability, long? Time = null);
