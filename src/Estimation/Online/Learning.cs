namespace Ogive.Estimation.Online;

/// <summary>What an answer may change. The numbers are stored.</summary>
public enum Learning
{
    /// <summary>The examinee's ability, and the item unless it is calibrated.</summary>
    Both = 0,

    /// <summary>Only an uncalibrated item, as in pretesting.</summary>
    ItemOnly = 1,

    Nothing = 2,
}
