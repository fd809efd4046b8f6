using Ogive.Estimation.Scoring;

namespace Ogive.Estimation.Adaptive;

/// <summary>How a test chooses and scores items, and when it ends. <see cref="AdaptiveTest"/> checks it against a bank.</summary>
public sealed record TestDesign
{
    public const int MaxPretestItems = 1_000;
    public const int MaxPretestCount = 100;
    public const int MaxRandomesque = 100;

    public ItemSelection Selection { get; init; }

    public Estimator Estimator { get; init; } = Estimator.Eap;

    /// <summary>The bounds of an estimate. By default −4 to 4, moved and widened with the bank's distribution of ability.</summary>
    public (double Lower, double Upper)? Range { get; init; }

    /// <summary>By default the bank's distribution of ability. Its mean is where selection starts.</summary>
    public Gaussian? Prior { get; init; }

    /// <summary>The number of strata by slope. By default 5, or fewer where the test or the bank is shorter than that.</summary>
    public int? Strata { get; init; }

    /// <summary>Whether up-and-down starts each stage at its median item, and not at the one nearest the prior mean.</summary>
    public bool StartAtMedian { get; init; }

    /// <summary>The staircase's step in each stage. By default it falls from 0.5 to 0.15.</summary>
    public IReadOnlyList<double> StaircaseSteps { get; init; } = [];

    /// <summary>Whether to select at the end of the range, and not at the MAP estimate, while the ML estimate lies beyond it.</summary>
    public bool SelectAtBound { get; init; }

    public StopRules Stop { get; init; } = new();

    /// <summary>The weight of each content group. Where there are any, items of other groups are not given.</summary>
    public IReadOnlyDictionary<string, double> ContentShares { get; init; } = new Dictionary<string, double>();

    /// <summary>Choose at random among this many best items.</summary>
    public int Randomesque { get; init; } = 1;

    /// <summary>The greatest share of sessions that may give one item. An <see cref="ExposureLedger"/> does the counting.</summary>
    public double? MaxExposure { get; init; }

    /// <summary>Items that are given but not scored, so that they can be calibrated. They need not be in the bank.</summary>
    public IReadOnlyList<PretestItem> PretestItems { get; init; } = [];

    /// <summary>How many of them each session gives. By default all of them, up to 5.</summary>
    public int? PretestCount { get; init; }

    public SkipPolicy SkipPolicy { get; init; }

    /// <summary>
    /// How many skips <see cref="SkipPolicy.Replace"/> allows a session. Without a limit, one examinee could read the whole bank.
    /// </summary>
    public int MaxSkips { get; init; } = 10;

    internal bool HasStrata => Selection is not (ItemSelection.MaxInfo or ItemSelection.BMatch);
}

/// <param name="Id">The item's id.</param>
/// <param name="Codes">Its responses, lowest category first. By default those it has in the bank, or else 0 and 1.</param>
public sealed record PretestItem(string Id, IReadOnlyList<int>? Codes = null);
