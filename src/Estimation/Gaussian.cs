using System.Text.Json.Serialization;

namespace Ogive.Estimation;

/// <summary>A belief about one quantity.</summary>
public readonly record struct Gaussian(double Mean, double Variance)
{
    /// <summary>A central 95% interval reaches this many standard deviations either side of the mean.</summary>
    public const double Z95 = 1.959963984540054;

    public static Gaussian Standard => new(0, 1);

    [JsonIgnore]
    public double StandardDeviation => Math.Sqrt(Variance);

    /// <summary>Whether the mean is finite and the variance finite and positive.</summary>
    [JsonIgnore]
    public bool IsProper => double.IsFinite(Mean) && double.IsFinite(Variance) && Variance > 0;

    /// <summary>The belief after the quantity has taken a random step of the given variance.</summary>
    public Gaussian Widened(double variance) => new(Mean, Variance + variance);
}
