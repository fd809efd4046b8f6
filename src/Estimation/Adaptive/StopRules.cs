namespace Ogive.Estimation.Adaptive;

/// <summary>A test ends by the first of these rules that it meets, or when no item is left. Lengths count scored answers.</summary>
public sealed record StopRules
{
    /// <summary>No test scores more answers than this.</summary>
    public const int LengthLimit = 500;

    /// <summary>By default 30 for a selection in strata, which must know its length, and otherwise the whole bank.</summary>
    public int? MaxLength { get; init; }

    /// <summary>The rules on precision and classification wait for this many answers.</summary>
    public int MinLength { get; init; }

    /// <summary>Stop once the standard error is this small.</summary>
    public double? StandardError { get; init; }

    /// <summary>Stop once the standard error has changed by less than this over the last <see cref="PlateauLength"/> answers.</summary>
    public double? Plateau { get; init; }

    public int PlateauLength { get; init; } = 3;

    /// <summary>Stop once the examinee is known to be above or below this ability.</summary>
    public double? CutScore { get; init; }

    /// <summary>The level of the central interval that must exclude the cut score.</summary>
    public double Confidence { get; init; } = 0.95;

    /// <summary>Held against <see cref="TestSession.Elapsed"/>.</summary>
    public TimeSpan? TimeLimit { get; init; }

    internal bool UseEstimate => StandardError is not null || Plateau is not null || CutScore is not null;

    internal bool MayEndEarly => UseEstimate || TimeLimit is not null;
}
