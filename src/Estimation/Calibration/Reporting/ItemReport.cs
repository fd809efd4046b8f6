using System.Collections.Immutable;
using Ogive.Estimation.Calibration.Coding;
using Ogive.Estimation.Calibration.Model;
using Ogive.Estimation.Items;
using Ogive.Estimation.Numerics;

namespace Ogive.Estimation.Calibration.Reporting;

/// <summary>Turns a fit into the bank's items, with their errors, statistics and flags.</summary>
internal sealed class ItemReport(Problem problem, double[] values, FitSummary summary, StandardErrors? errors)
{
    private const double MinResponsesToAParameter = 10;
    private const double MaxUsualSlope = 10;

    /// <summary>
    /// How many standard errors below 0 an item's correlation with the rest must be, where its slope cannot show a reversal.
    /// </summary>
    private const double ReversalEvidence = 3;

    private readonly CalibrationModel model = problem.Model;

    public Item[] Items()
    {
        var items = new Item[model.Plans.Length];
        foreach (var term in model.Items)
        {
            items[term.Plan.Index] = Fitted(term);
        }

        foreach (var plan in model.Plans)
        {
            items[plan.Index] ??= SetAside(plan);
        }

        return items;
    }

    private static double? Finite(double value) => double.IsFinite(value) ? value : null;

    private static List<string> CodingFlags(ItemPlan plan)
    {
        List<string> flags = [];
        Flag(flags, ItemFlags.Anchor, plan.Anchor is not null);
        Flag(flags, ItemFlags.NoResponses, plan.Responses == 0);
        Flag(flags, ItemFlags.NoVariation, plan is { Anchor: null, CategoriesUsed: 1, IsInFit: false });
        Flag(flags, ItemFlags.Recoded, plan.Codes.Where((code, category) => code != category).Any());
        var hasUnused = plan.LacksCategory || plan.CategoriesUsed < plan.Categories;
        Flag(flags, ItemFlags.UnusedCategory, hasUnused && plan is { Anchor: null, IsInFit: true });
        return flags;
    }

    private static void Flag(List<string> flags, string name, bool applies)
    {
        if (applies)
        {
            flags.Add(name);
        }
    }

    private Item Fitted(ItemTerm term)
    {
        var (plan, own) = (term.Plan, term.Of(values).ToArray());
        var residuals = summary.ResidualsOf(term);
        var statistics = new ItemStatistics(plan.Responses, Finite(residuals.Infit), Finite(residuals.Outfit(term)));
        var flags = CodingFlags(plan);
        var parameters = plan.Model == ItemModel.RatingScale ? Math.Min(term.Size, 1) : term.Size;
        Flag(flags, ItemFlags.FewResponses, plan.Responses < MinResponsesToAParameter * parameters);
        Flag(flags, ItemFlags.Reversed, IsReversed(term, own, residuals));
        Flag(flags, ItemFlags.ExtremeEstimate, term.IsAtBound(own) || own.Take(term.FreeSlopes).Any(slope => Math.Abs(slope) > MaxUsualSlope));
        Flag(flags, ItemFlags.NotIdentified, errors?.Determines(term) == false);
        Flag(flags, ItemFlags.Misfit, statistics.Infit is < 0.5 or > 1.5 || statistics.Outfit is < 0.5 or > 1.5);
        if (plan.Anchor is { } anchor)
        {
            return anchor with { Statistics = statistics, Flags = [.. flags] };
        }

        var slopes = new double[model.Dimensions];
        for (var place = 0; place < term.Dimensions.Length; place++)
        {
            slopes[term.Dimensions[place]] = term.Slope(own, place);
        }

        var guessing = term is GuessingTerm ? Logistic.Split(own[^1]).Below : 0;
        return new Item(plan.Id, plan.Model, [.. slopes], ImmutableArray.Create(own, term.FreeSlopes, term.Intercepts), guessing)
        {
            Codes = [.. plan.Codes],
            Errors = errors?.Of(term),
            Statistics = statistics,
            Flags = [.. flags],
        };
    }

    private bool IsReversed(ItemTerm term, double[] own, ResidualSums residuals)
    {
        if (term.FreeSlopes > 0 && problem.Options.LogSlopePrior is null)
        {
            return own.Take(term.FreeSlopes).Sum() < 0;
        }

        double variance = 0;
        for (var place = 0; place < term.Dimensions.Length; place++)
        {
            variance += term.Slope(own, place) * term.Slope(own, place) * summary.PosteriorVariance(term.Dimensions[place]);
        }

        return residuals.RestCorrelation(term, variance) * Math.Sqrt(term.Plan.Responses) < -ReversalEvidence;
    }

    /// <summary>An item that is out of the fit gets slopes of 1, and intercepts from its counts with a half added to each.</summary>
    private Item SetAside(ItemPlan plan)
    {
        var slopes = new double[model.Dimensions];
        Array.ForEach(plan.Dimensions, dimension => slopes[dimension] = 1);
        var intercepts = plan.Model == ItemModel.RatingScale ? OnTheScale(plan) : StartingValues.Intercepts(plan);
        var guessing = plan.Model == ItemModel.ThreeParameter ? Logistic.Split(StartingValues.LogitGuessing(problem.Options)).Below : 0;
        var item = plan.Anchor ?? new Item(plan.Id, plan.Model, [.. slopes], [.. intercepts], guessing)
        {
            Codes = [.. plan.Codes],
            Errors = errors is null ? null : new ItemErrors([.. new double?[slopes.Length]], [.. new double?[intercepts.Length]]),
        };
        return item with { Statistics = new ItemStatistics(plan.Responses), Flags = [.. CodingFlags(plan)] };
    }

    /// <summary>The shared thresholds, shifted until the step beside the one category chosen has the odds of the item's counts.</summary>
    private double[] OnTheScale(ItemPlan plan)
    {
        var own = StartingValues.Intercepts(plan);
        double[] shared = model.ScaleItems is [var first, ..] ? first.Of(values).ToArray() : model.ScaleAnchor?.Intercepts.ToArray() ?? own;
        var step = plan.Counts[^1] > 0 ? own.Length - 1 : 0;
        var shift = own[step] - shared[step] - (step > 0 ? own[step - 1] - shared[step - 1] : 0);
        return [.. shared.Select((intercept, k) => intercept + ((k + 1) * shift))];
    }
}
