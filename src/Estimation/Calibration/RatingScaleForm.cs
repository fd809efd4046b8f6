using System.Collections.Immutable;

namespace Ogive.Estimation.Calibration;

/// <summary>
/// The rating scale items in the model's own parameters: an item's intercept k is the sum over v ≤ k of (its shift − threshold v).
/// The first item's shift is 0. Null marks a value with no error.
/// </summary>
public sealed record RatingScaleForm(
    ImmutableArray<double> Thresholds,
    ImmutableArray<double?> ThresholdErrors,
    ImmutableArray<string> Items,
    ImmutableArray<double> Shifts,
    ImmutableArray<double?> ShiftErrors);
