namespace Ogive.Estimation.Ratings;

/// <summary>Where a pool's model comes from.</summary>
public enum RatingPreset
{
    /// <summary>Learns cutpoints, priors, drift and a noise scale per rater from the pool itself.</summary>
    Auto,

    /// <summary>Weng and Coad's general priors, with cutpoints from the frequencies of the levels.</summary>
    WengCoad,

    /// <summary>Weng and Coad's settings for MovieLens: narrow priors and a drift of 0.002.</summary>
    WengCoadDynamic,
}

/// <summary>How a rater and a product combine into the chance of a rating above a cutpoint.</summary>
public enum ModelForm
{
    /// <summary>leniency + discrimination × quality − cutpoint.</summary>
    Ordinal,

    /// <summary>discrimination × (leniency + quality − cutpoint), with a positive discrimination.</summary>
    Muraki,
}

/// <summary>The distribution of a rating's random error.</summary>
public enum LinkFunction
{
    Probit,
    Logistic,
}

/// <summary>What a drift variance is added for.</summary>
public enum DriftClock
{
    Off,

    /// <summary>Each rating by the rater, or of the product.</summary>
    PerRating,

    /// <summary>Each day since the latest timed rating by the rater, or of the product.</summary>
    PerDay,

    /// <summary>Raters by <see cref="PerRating"/>, and products by <see cref="PerDay"/>.</summary>
    Mixed,
}

/// <summary>
/// The arithmetic that a version of a model is applied by. A log replays by the method that it ran under.
/// </summary>
public enum RatingMethod
{
    /// <summary>
    /// Trusts each rater to be what their history says. The paper's presets use it, and so does a pool stored by
    /// release 0.1.0 or 0.2.0, until its next refinement.
    /// </summary>
    Plain,

    /// <summary>
    /// Bounds each rater's influence, watches for bursts and lasting changes, and ignores a rating sent again.
    /// </summary>
    Robust,
}
