using Ogive.Estimation.Items;
using static Ogive.Estimation.Checks;

namespace Ogive.Estimation.Adaptive;

/// <summary>Refuses a design that makes no sense, or that its bank cannot serve.</summary>
internal static class DesignChecks
{
    public static void Check(TestDesign design)
    {
        Require(
            Enum.IsDefined(design.Selection) && Enum.IsDefined(design.Estimator) && Enum.IsDefined(design.SkipPolicy),
            "The selection, the estimator or the skip policy is unknown. Use a listed value.");
        RequireWithin("number of strata", design.Strata, 1, StopRules.LengthLimit);
        RequireWithin("randomesque number", design.Randomesque, 1, TestDesign.MaxRandomesque);
        RequireWithin("limit on skips", design.MaxSkips, 0, StopRules.LengthLimit);
        Require(
            design.MaxExposure is null or (> 0 and <= 1),
            $"The exposure cap {design.MaxExposure} is not a share of sessions. Give one above 0 and at most 1, such as 0.25.");
        foreach (var step in design.StaircaseSteps)
        {
            RequirePositive("staircase step", step);
        }

        foreach (var (group, share) in design.ContentShares)
        {
            RequirePositive($"share of content group '{group}'", share);
        }

        Check(design.Stop);
        CheckPretests(design);
    }

    public static void CheckFit(TestDesign design, int items, int length, int strata)
    {
        Require(
            items > 0,
            "The bank has no item that this test can give. It needs calibrated items that are not pretest items, "
            + "and for up-and-down or the staircase, with slopes above 0.");
        Require(
            strata <= Math.Min(items, length),
            $"{strata} strata are too many for a test of {length} from {items} items. Give at most {Math.Min(items, length)}.");
        Require(
            design.Selection != ItemSelection.Staircase || design.StaircaseSteps.Count == 0 || design.StaircaseSteps.Count == strata,
            $"The staircase has {design.StaircaseSteps.Count} steps for {strata} strata. Give one step to each.");

        var shortest = Math.Min(items, design.Stop.MayEndEarly ? design.Stop.MinLength : length);
        Require(
            design.MaxExposure is not { } cap || shortest <= (cap * items) + 1e-9,
            $"An exposure cap of {design.MaxExposure} cannot hold when each session gives {shortest} of {items} items. "
            + $"Raise it to at least {Math.Ceiling(1000.0 * shortest / items) / 1000}, or shorten the test.");
    }

    private static void RequirePositive(string setting, double? value) => Require(
        value is null or (> 0 and <= Item.MaxParameter), $"The {setting} cannot be {value}. Give a number above 0 and at most a million.");

    private static void Check(StopRules stop)
    {
        RequireWithin("length", stop.MaxLength, 1, StopRules.LengthLimit);
        RequireWithin("minimum length", stop.MinLength, 0, stop.MaxLength ?? StopRules.LengthLimit);
        RequireWithin("plateau length", stop.PlateauLength, 1, StopRules.LengthLimit);
        RequirePositive("target standard error", stop.StandardError);
        RequirePositive("plateau", stop.Plateau);
        Require(double.IsFinite(stop.CutScore ?? 0), $"The cut score {stop.CutScore} is not an ability. Give a finite number.");
        Require(stop.Confidence is > 0 and < 1, $"The confidence cannot be {stop.Confidence}. Give one between 0 and 1, such as 0.95.");
        Require(stop.TimeLimit is not { Ticks: <= 0 }, "The time limit is not positive. Give a longer one, or none.");
    }

    private static void CheckPretests(TestDesign design)
    {
        RequireWithin("number of pretest items", design.PretestItems.Count, 0, TestDesign.MaxPretestItems);
        RequireWithin(
            "number of pretest items to a session", design.PretestCount, 0, Math.Min(design.PretestItems.Count, TestDesign.MaxPretestCount));
        HashSet<string> ids = [];
        foreach (var item in design.PretestItems)
        {
            Require(!string.IsNullOrEmpty(item.Id), "A pretest item has no id. Give it one.");
            Require(ids.Add(item.Id), $"Pretest item '{item.Id}' is listed twice. Remove one.");
            Require(
                item.Codes is null || (item.Codes.Count is >= 2 and <= Item.MaxCategories && item.Codes.Distinct().Count() == item.Codes.Count),
                $"The codes of pretest item '{item.Id}' cannot be used. Give from 2 to {Item.MaxCategories}, all different.");
        }
    }
}
