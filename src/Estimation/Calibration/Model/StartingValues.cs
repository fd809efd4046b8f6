using Ogive.Estimation.Calibration.Coding;
using Ogive.Estimation.Items;

namespace Ogive.Estimation.Calibration.Model;

/// <summary>
/// First values for a model: from an earlier bank where there is one, and otherwise from how often each category was chosen.
/// </summary>
internal static class StartingValues
{
    /// <summary>Averaging a logistic curve of slope 1 over N(0, 1) shrinks its logit by about this factor.</summary>
    private const double Attenuation = 1.18;

    /// <summary>Added to each category's count, which keeps the logits finite.</summary>
    private const double PseudoCount = 0.5;

    public static double[] Of(CalibrationModel model, CalibrationOptions options)
    {
        var values = new double[model.Size];
        for (var index = 0; index < model.Latent.Size; index++)
        {
            values[index] = model.Latent.Entries[index].IsVariance ? 1 : 0;
        }

        foreach (var item in model.Items)
        {
            if (item is not AnchorTerm)
            {
                FromCounts(item, options, item.Of(values));
            }
        }

        if (options.StartingValues is { } earlier && earlier.Dimensions == model.Dimensions)
        {
            values = FromBank(model, earlier, values);
        }

        ShareThresholds(model, values);
        return values;
    }

    /// <summary>Intercepts that, with a slope of 1, give about the observed shares of the categories.</summary>
    public static double[] Intercepts(ItemPlan plan)
    {
        var intercepts = new double[plan.Categories - 1];
        var (below, atLeast) = (0.0, plan.Responses + (PseudoCount * plan.Categories));
        for (var k = 1; k < plan.Categories; k++)
        {
            below += plan.Counts[k - 1] + PseudoCount;
            atLeast -= plan.Counts[k - 1] + PseudoCount;
            intercepts[k - 1] = plan.Model.IsPartialCredit() && plan.Categories > 2
                ? Math.Log((plan.Counts[k] + PseudoCount) / (plan.Counts[0] + PseudoCount))
                : Attenuation * Math.Log(Math.Max(atLeast, PseudoCount) / below);
        }

        return intercepts;
    }

    public static double LogitGuessing(CalibrationOptions options) => Math.Clamp(options.LogitGuessingPrior?.Mean ?? -1.5, -10, 10);

    private static void FromCounts(ItemTerm item, CalibrationOptions options, Span<double> own)
    {
        own[..item.FreeSlopes].Fill(1 / Math.Sqrt(item.Dimensions.Length));
        Intercepts(item.Plan).CopyTo(own[item.FreeSlopes..]);
        if (item is GuessingTerm)
        {
            own[^1] = LogitGuessing(options);
            own[^2] -= 0.4;
        }
    }

    private static double[] FromBank(CalibrationModel model, ItemBank earlier, double[] fallback)
    {
        double[] values = [.. fallback];
        for (var index = 0; index < model.Latent.Size; index++)
        {
            var (row, column) = model.Latent.Entries[index];
            values[index] = column < 0 ? earlier.Latent.Mean[row] : earlier.Latent.Covariance[row][column];
        }

        foreach (var item in model.Items)
        {
            if (item.Size > 0 && earlier.Find(item.Plan.Id) is { } given && given.Model == item.Plan.Model && given.Categories == item.Outcomes)
            {
                var own = item.Of(values);
                for (var place = 0; place < item.FreeSlopes; place++)
                {
                    own[place] = given.Slopes[item.Dimensions[place]];
                }

                given.Intercepts.CopyTo(own[item.FreeSlopes..]);
                if (item is GuessingTerm && given.Guessing > 0)
                {
                    own[^1] = Math.Log(given.Guessing / (1 - given.Guessing));
                }
            }
        }

        model.Mend(values, fallback);
        return values;
    }

    /// <summary>Keeps each rating scale item's last intercept, and bends the others from a straight line alike in all.</summary>
    private static void ShareThresholds(CalibrationModel model, double[] values)
    {
        if (model.ScaleItems is not [{ Size: var size }, ..])
        {
            return;
        }

        for (var k = 0; k < size - 1; k++)
        {
            var share = (k + 1.0) / size;
            var bend = model.ScaleAnchor is { } anchor
                ? anchor.Intercepts[k] - (share * anchor.Intercepts[^1])
                : model.ScaleItems.Average(item => item.Of(values)[k] - (share * item.Of(values)[^1]));
            foreach (var item in model.ScaleItems)
            {
                item.Of(values)[k] = (share * item.Of(values)[^1]) + bend;
            }
        }
    }
}
