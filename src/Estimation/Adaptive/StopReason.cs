namespace Ogive.Estimation.Adaptive;

/// <summary>Why a test ended. Each is an ordinary end, with a result.</summary>
public enum StopReason
{
    Length,

    /// <summary>The standard error reached its target.</summary>
    Precision,

    /// <summary>The standard error stopped falling.</summary>
    Plateau,

    /// <summary>The examinee is known to be above or below the cut score.</summary>
    Classified,

    TimeLimit,

    /// <summary>No item was left to give, or an up-and-down walk ran off the end of a stratum.</summary>
    BankExhausted,
}
