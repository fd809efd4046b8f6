using Ogive.Estimation.Calibration.Coding;

namespace Ogive.Estimation.Calibration.Model;

/// <summary>The ways in which a model can be seen to have no single best fit before it is fitted.</summary>
internal static class Identification
{
    /// <summary>The cause and the remedy, or null where nothing is seen to be wrong.</summary>
    public static string? Fault(CalibrationModel model, CodedResponses responses, CalibrationOptions options)
    {
        if (model.Items.Length == 0)
        {
            return "No item was answered in more than one way, so nothing can be estimated. Gather answers from more persons.";
        }

        if (responses.Persons.Length < 2 || responses.Count < model.FreeParameters)
        {
            return $"There are too few persons and answers to determine {model.FreeParameters:N0} parameters. Gather answers from more persons.";
        }

        // A prior settles what the data leave open.
        if (options.SlopePrior is not null || options.LogSlopePrior is not null)
        {
            return null;
        }

        var open = model.FreeParameters - (options.LogitGuessingPrior is null ? 0 : model.Items.Count(item => item is GuessingTerm));
        double patterns = 1;
        foreach (var item in model.Items)
        {
            patterns *= item.Outcomes;
        }

        if (patterns - 1 < open)
        {
            return $"{patterns} possible patterns of answers cannot determine {open} parameters. Add items, or use a simpler model.";
        }

        return responses.MostAnswers < 2 && !model.IsAnchored
            ? "Nobody answered more than one item, so nothing shows how the items go together. Check the persons' ids."
            : DimensionFault(model, options.CorrelatedTraits);
    }

    private static string? DimensionFault(CalibrationModel model, bool correlated)
    {
        for (var dimension = 0; dimension < model.Dimensions; dimension++)
        {
            var loading = Array.FindAll(model.Items, item => item.Dimensions.Contains(dimension));
            if (loading.Any(item => item.FreeSlopes == 0))
            {
                continue;
            }

            if (loading.Length < 2)
            {
                return $"Dimension {dimension + 1} has fewer than two items that vary. Give it more items, or leave it out.";
            }

            for (var other = 0; other < model.Dimensions; other++)
            {
                if (other != dimension && loading.All(item => item.Dimensions.Contains(other))
                    && (correlated || loading.Length == model.Items.Count(item => item.Dimensions.Contains(other))))
                {
                    return $"Every item of dimension {dimension + 1} also loads on dimension {other + 1}, so the two can be rotated freely. "
                        + "Give each an item of its own or, for a bifactor model, make the traits uncorrelated.";
                }
            }
        }

        return null;
    }
}
