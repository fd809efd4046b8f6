using Ogive.Estimation.Ratings.Formats;
using Ogive.Estimation.Ratings.Updates;

namespace Ogive.Estimation.Ratings;

/// <summary>The parts of a pool's model that the user has fixed. Tuning and refinement set those that are null.</summary>
public sealed record ModelPins
{
    private const double MaxMagnitude = 100;
    private const double MaxLogNoise = 3;
    private const double MaxDrift = 1;

    /// <summary>Rising, and one fewer than the scale has levels.</summary>
    public IReadOnlyList<double>? Cutpoints { get; init => field = value is null ? null : new NumberList(value); }

    public Gaussian? LeniencyPrior { get; init; }

    public Gaussian? DiscriminationPrior { get; init; }

    public Gaussian? QualityPrior { get; init; }

    /// <summary>The prior of the logarithm of a rater's noise scale. Unused without rater noise.</summary>
    public Gaussian? LogNoisePrior { get; init; }

    /// <summary>A variance per rating or per day, like the other two drifts.</summary>
    public double? LeniencyDrift { get; init; }

    public double? DiscriminationDrift { get; init; }

    public double? QualityDrift { get; init; }

    /// <summary>Pins every part at its value in a model.</summary>
    public static ModelPins All(RatingModel model) => new()
    {
        Cutpoints = model.Cutpoints,
        LeniencyPrior = model.LeniencyPrior,
        DiscriminationPrior = model.DiscriminationPrior,
        QualityPrior = model.QualityPrior,
        LogNoisePrior = model.LogNoisePrior,
        LeniencyDrift = model.LeniencyDrift,
        DiscriminationDrift = model.DiscriminationDrift,
        QualityDrift = model.QualityDrift,
    };

    internal void Validate(PoolSettings settings)
    {
        CheckCutpoints(settings.Scale);
        CheckPrior("leniency", LeniencyPrior, MaxMagnitude);
        CheckPrior("discrimination", DiscriminationPrior, MaxMagnitude);
        CheckPrior("quality", QualityPrior, MaxMagnitude);
        CheckPrior("log noise", LogNoisePrior, MaxLogNoise);
        CheckDrift("leniency", LeniencyDrift, settings);
        CheckDrift("discrimination", DiscriminationDrift, settings);
        CheckDrift("quality", QualityDrift, settings);
        if (settings.Form == ModelForm.Muraki && DiscriminationPrior is { } slope
            && !(slope.Mean >= 0.01 && slope.StandardDeviation <= 5 * slope.Mean))
        {
            throw new InvalidInputException(
                "In Muraki's form discrimination is positive. Pin a mean of at least 0.01, "
                + "and a standard deviation of at most five times it.");
        }
    }

    private static void CheckPrior(string name, Gaussian? pin, double limit)
    {
        if (pin is { } prior && !(Math.Abs(prior.Mean) <= limit && prior.Variance >= ModelParts.FixedVariance && prior.Variance <= limit))
        {
            throw new InvalidInputException(
                $"The pinned prior of {name} is out of range. Give a mean within ±{limit} and a variance from 1e-12 to {limit}.");
        }
    }

    private static void CheckDrift(string name, double? pin, PoolSettings settings)
    {
        if (pin is { } drift && !(drift >= 0 && drift <= MaxDrift))
        {
            throw new InvalidInputException($"The pinned drift of {name} is out of range. Give a variance from 0 to {MaxDrift}.");
        }

        if (pin > 0 && settings.EffectiveDrift == DriftClock.Off)
        {
            throw new InvalidInputException($"The drift of {name} is pinned, but this pool's drift is off. Leave that pin out.");
        }
    }

    private void CheckCutpoints(RatingScale scale)
    {
        if (Cutpoints is null)
        {
            return;
        }

        if (Cutpoints.Count != scale.Levels - 1)
        {
            throw new InvalidInputException(
                $"{Cutpoints.Count} cutpoints are pinned, but the scale {scale} has {scale.Levels} levels. Give {scale.Levels - 1}.");
        }

        for (var index = 0; index < Cutpoints.Count; index++)
        {
            // Half the gap that tuning keeps, so that a tuned model can always be pinned.
            const double minGap = ModelParts.MinCutpointGap / 2;
            if (!(Math.Abs(Cutpoints[index]) <= ModelParts.MaxCutpoint) || (index > 0 && Cutpoints[index] - Cutpoints[index - 1] < minGap))
            {
                throw new InvalidInputException(
                    $"Pinned cutpoint {index + 1} is out of place. Each must lie within ±{ModelParts.MaxCutpoint}, "
                    + $"and at least {minGap} above the one before.");
            }
        }
    }
}
