namespace Ogive.Estimation.Adaptive;

/// <summary>What a test does when an examinee passes over an item. A skipped item is never given again.</summary>
public enum SkipPolicy
{
    /// <summary>The item is not scored and does not count towards the length.</summary>
    Replace,

    /// <summary>The item is scored in its lowest category.</summary>
    Wrong,

    /// <summary>Skips are refused.</summary>
    Forbid,
}
