namespace Ogive.Estimation.Online;

/// <summary>The beliefs after one answer. One that the answer did not change is null.</summary>
public readonly record struct OnlineStep(AbilityBelief? Examinee, ItemBelief? Item, double? LogProbability);
