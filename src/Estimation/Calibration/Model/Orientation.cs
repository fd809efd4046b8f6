namespace Ogive.Estimation.Calibration.Model;

/// <summary>A trait and its mirror image fit alike. This picks the one on which the slopes sum to more than 0.</summary>
internal static class Orientation
{
    /// <summary>Mirrors the traits that need it, in place, and returns whether any did.</summary>
    public static bool Settle(CalibrationModel model, CalibrationOptions options, double[] values)
    {
        var sums = new double[model.Dimensions];
        foreach (var item in model.Items)
        {
            for (var place = 0; place < item.Dimensions.Length; place++)
            {
                // A fixed slope, or a prior that favours one sign, has settled the direction already.
                var isFree = item.FreeSlopes > 0 && options.SlopePrior is null or { Mean: 0 };
                sums[item.Dimensions[place]] += isFree ? values[item.Offset + place] : double.PositiveInfinity;
            }
        }

        foreach (var item in model.Items)
        {
            for (var place = 0; place < item.FreeSlopes; place++)
            {
                values[item.Offset + place] *= sums[item.Dimensions[place]] < 0 ? -1 : 1;
            }
        }

        for (var index = 0; index < model.Latent.Size; index++)
        {
            var (row, column) = model.Latent.Entries[index];
            values[index] *= column >= 0 && (sums[row] < 0) != (sums[column] < 0) ? -1 : 1;
        }

        return Array.Exists(sums, sum => sum < 0);
    }
}
