using System.Collections.Immutable;
using Ogive.Estimation.Items;

namespace Ogive.Estimation.Calibration;

/// <summary>A calibrated bank, and how far to trust it. Every number is finite.</summary>
public sealed record CalibrationResult
{
    /// <summary>
    /// The data's items in their order, with errors, fit, code maps and <see cref="ItemFlags"/>, and the latent distribution.
    /// </summary>
    public required ItemBank Bank { get; init; }

    public required CalibrationMethod Method { get; init; }

    /// <summary>Whether the estimates settled on a single maximum. False also where the model is not <see cref="Identified"/>.</summary>
    public required bool Converged { get; init; }

    /// <summary>False where the model's shape, or the information matrix if errors were computed, shows no single best fit.</summary>
    public required bool Identified { get; init; }

    public required int Iterations { get; init; }

    /// <summary>The marginal log-likelihood, without the priors.</summary>
    public required double LogLikelihood { get; init; }

    /// <summary>Its Monte Carlo standard error, beyond two dimensions, where it is found by sampling.</summary>
    public double? LogLikelihoodError { get; init; }

    public double LogPrior { get; init; }

    public required int FreeParameters { get; init; }

    /// <summary>The number of persons whose answers bear on the fit, weighted.</summary>
    public required double Persons { get; init; }

    public double Aic => 2 * (FreeParameters - LogLikelihood);

    public double Bic => (FreeParameters * Math.Log(Math.Max(Persons, 1))) - (2 * LogLikelihood);

    /// <summary>For each dimension, the variance of the EAP scores over that plus their mean posterior variance.</summary>
    public required ImmutableArray<double> Reliability { get; init; }

    /// <summary>Null without standard errors.</summary>
    public LatentErrors? LatentErrors { get; init; }

    /// <summary>Null without estimated rating scale items.</summary>
    public RatingScaleForm? RatingScale { get; init; }

    public ImmutableArray<CalibrationWarning> Warnings { get; init; } = [];
}
