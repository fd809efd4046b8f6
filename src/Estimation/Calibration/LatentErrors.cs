using System.Collections.Immutable;

namespace Ogive.Estimation.Calibration;

/// <summary>The standard errors of a latent distribution, in its shape. Null marks an entry that was fixed or has no error.</summary>
public sealed record LatentErrors(ImmutableArray<double?> Mean, ImmutableArray<ImmutableArray<double?>> Covariance);
