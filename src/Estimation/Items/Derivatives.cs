namespace Ogive.Estimation.Items;

/// <summary>The first and second derivatives of a log-likelihood.</summary>
public readonly record struct Derivatives(double Gradient, double Curvature);
