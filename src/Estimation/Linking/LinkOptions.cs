namespace Ogive.Estimation.Linking;

public enum LinkMethod
{
    /// <summary>Brings the expected totals on the common items together.</summary>
    StockingLord,

    /// <summary>Brings each common item's curves together.</summary>
    Haebara,

    /// <summary>Equates the mean slopes and the mean difficulties.</summary>
    MeanMean,

    /// <summary>Equates the means and standard deviations of the difficulties.</summary>
    MeanSigma,
}

/// <summary>The abilities at which curves are compared.</summary>
public enum LinkWeights
{
    /// <summary>61 points from −6 to 6, weighted as a standard normal.</summary>
    Normal,

    /// <summary>41 points from −4 to 4, weighted alike.</summary>
    Uniform,
}

/// <summary>How to link two banks.</summary>
public sealed record LinkOptions
{
    public LinkMethod Method { get; init; }

    public LinkWeights Weights { get; init; }

    /// <summary>Whether curves are compared on the new scale as well as on the old.</summary>
    public bool Symmetric { get; init; }

    /// <summary>The items to link by. Null for all that both banks have.</summary>
    public IReadOnlyCollection<string>? CommonItems { get; init; }
}
