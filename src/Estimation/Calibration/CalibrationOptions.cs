using System.Collections.Immutable;
using Ogive.Estimation.Items;
using static Ogive.Estimation.Checks;

namespace Ogive.Estimation.Calibration;

/// <summary>What to fit, and how.</summary>
public sealed record CalibrationOptions
{
    public const int MaxEmDimensions = 2;
    public const int MaxQuadraturePoints = 1001;
    public const double MinTolerance = 1e-12;

    /// <summary>The model of every item that <see cref="ItemModels"/> does not name. The default is the 2PL.</summary>
    public ItemModel Model { get; init; } = ItemModel.TwoParameter;

    /// <summary>The models of single items, by id, for a mixed bank.</summary>
    public IReadOnlyDictionary<string, ItemModel> ItemModels { get; init; } = ImmutableDictionary<string, ItemModel>.Empty;

    /// <summary>For each dimension, the ids of the items that load on it. Empty, the default, puts every item on one dimension.</summary>
    public IReadOnlyList<IReadOnlyList<string>> Dimensions { get; init; } = [];

    /// <summary>Whether the traits' correlations are estimated, as by default, or are 0, as in a bifactor model.</summary>
    public bool CorrelatedTraits { get; init; } = true;

    /// <summary>Items whose parameters are known. They set the scale, so the latent mean and variance are estimated.</summary>
    public ItemBank? Anchors { get; init; }

    /// <summary>
    /// Where to start, such as an earlier calibration. An item that it lacks, or has in another shape, starts from the data.
    /// </summary>
    public ItemBank? StartingValues { get; init; }

    /// <summary>
    /// The prior of logit(guessing). The default, mean −1.5 and SD 0.5, is near 0.18. Without one, 3PL fits are often unstable.
    /// </summary>
    public Gaussian? LogitGuessingPrior { get; init; } = new(-1.5, 0.25);

    /// <summary>A normal prior of each slope. None by default.</summary>
    public Gaussian? SlopePrior { get; init; }

    /// <summary>A lognormal prior of each slope, given as the normal distribution of its logarithm. None by default.</summary>
    public Gaussian? LogSlopePrior { get; init; }

    /// <summary>A normal prior of each intercept. None by default.</summary>
    public Gaussian? InterceptPrior { get; init; }

    /// <summary>By default EM up to two dimensions, and MH-RM beyond.</summary>
    public CalibrationMethod? Method { get; init; }

    /// <summary>The change in a cycle that no parameter may exceed at the end. By default 1e-4 for EM and 1e-3 for MH-RM.</summary>
    public double? Tolerance { get; init; }

    /// <summary>By default 1,000 cycles for EM and 10,000 for MH-RM.</summary>
    public int? MaxIterations { get; init; }

    /// <summary>Whether EM extrapolates, as by default. Without that it reaches the same estimates in several times the cycles.</summary>
    public bool Accelerate { get; init; } = true;

    /// <summary>
    /// Equally spaced points to a dimension. By default 61; in one dimension, 121 where persons average over 150 answers and 241 over 600,
    /// since their posteriors would fall between the points.
    /// </summary>
    public int? QuadraturePoints { get; init; }

    /// <summary>The grid runs from minus this to this. The default is 6.</summary>
    public double QuadratureBound { get; init; } = 6;

    /// <summary>Whether to compute standard errors, as by default. They can take longer than the estimates.</summary>
    public bool StandardErrors { get; init; } = true;

    /// <summary>The seed of MH-RM's draws. The same data, options and seed give the same result.</summary>
    public long Seed { get; init; } = 1;

    /// <summary>By default one to a processor. The result does not depend on it.</summary>
    public int? MaxThreads { get; init; }

    /// <exception cref="InvalidInputException">A setting is out of its range.</exception>
    public void Validate()
    {
        Require(Enum.IsDefined(Model) && ItemModels.Values.All(Enum.IsDefined), "A model is not one of those known.");
        Require(Tolerance is null or (>= MinTolerance and <= 1), $"The tolerance {Tolerance} is out of range. Give one from 1e-12 to 1.");
        Require(MaxIterations is null or >= 1, $"The limit of {MaxIterations} iterations is too low. Give 1 or more.");
        RequireThreads(MaxThreads);
        Require(Method is not { } method || Enum.IsDefined(method), "The method is unknown. Use EM or MH-RM.");
        Require(
            QuadraturePoints is null or (>= 5 and <= MaxQuadraturePoints),
            $"{QuadraturePoints} quadrature points cannot be used. Give from 5 to {MaxQuadraturePoints}.");
        Require(QuadratureBound is >= 2 and <= 30, $"The quadrature bound {QuadratureBound} is out of range. Give one from 2 to 30.");
        Require(
            Dimensions.Count <= LatentDistribution.MaxDimensions,
            $"There are {Dimensions.Count} dimensions. The limit is {LatentDistribution.MaxDimensions}.");
        Require(SlopePrior is null || LogSlopePrior is null, "Slopes have both a normal and a lognormal prior. Give one of them.");
        foreach (var prior in (ReadOnlySpan<Gaussian?>)[LogitGuessingPrior, SlopePrior, LogSlopePrior, InterceptPrior])
        {
            Require(
                prior is null or { Mean: >= -100 and <= 100, Variance: >= 1e-8 and <= 1e8 },
                "A prior cannot be used. Give a mean from -100 to 100 and a standard deviation from 0.0001 to 10,000.");
        }
    }
}
