using System.Collections.Immutable;

namespace Ogive.Estimation.Items;

/// <summary>The standard errors of an item's parameters, in their order. Null marks one that was fixed or has no error.</summary>
public sealed record ItemErrors(ImmutableArray<double?> Slopes, ImmutableArray<double?> Intercepts, double? Guessing = null);
