using Ogive.Cli.Terminal;
using Ogive.Estimation;
using Ogive.Estimation.Populations;

namespace Ogive.Cli.Scoring;

/// <summary>Shows groups' corrected distributions beside the naive ones.</summary>
internal static class GroupView
{
    public static object Json(GroupEstimate group) => new
    {
        group = group.Group,
        persons = group.Persons,
        mean = group.Ability.Mean,
        meanSe = group.MeanError,
        variance = group.Ability.Variance,
        varianceSe = group.VarianceError,
        naiveMean = group.Naive.Mean,
        naiveVariance = group.Naive.Variance,
        steps = group.Steps.Select(step => new { mean = step.Mean, variance = step.Variance }),
        flags = group.Flags,
    };

    /// <summary>A weighted count as a table's cell: without decimals where it is whole.</summary>
    public static object Count(double persons) => double.IsInteger(persons) ? (long)persons : (object)persons;

    /// <summary>Each later group against the first.</summary>
    public static IEnumerable<GroupGap> Gaps(IReadOnlyList<GroupEstimate> groups) =>
        from later in groups.Skip(1)
        let gap = later.GapFrom(groups[0])
        select new GroupGap(later.Group, groups[0].Group, gap.Mean, gap.StandardDeviation, later.Naive.Mean - groups[0].Naive.Mean);

    public static void Print(IEnumerable<GroupEstimate> groups, IEnumerable<GroupGap> gaps)
    {
        var table = new TextTable(
            "group", "persons", "mean", "se", "variance", "se", "naive mean", "naive variance", "flags")
        {
            Name = "groups",
        };
        foreach (var group in groups)
        {
            table.Add(
                group.Group, Count(group.Persons), group.Ability.Mean, group.MeanError,
                group.Ability.Variance, group.VarianceError, group.Naive.Mean, group.Naive.Variance, string.Join(", ", group.Flags));
        }

        table.Print();
        CsvOutput.Offer("gaps", gaps
            .Select(gap => (object?[])[gap.Group, gap.From, gap.Gap, gap.GapSe, gap.NaiveGap])
            .Prepend(["group", "from", "gap", "gap_se", "naive_gap"]));
        Output.Line("\nThe naive figures are those of the EAP scores, which shrink towards the common prior.");
        foreach (var gap in gaps)
        {
            var pair = Output.Printable($"{gap.Group} - {gap.From}");
            Output.Line($"{pair}: {gap.Gap:0.000} ± {Gaussian.Z95 * gap.GapSe:0.000} (95%); naive {gap.NaiveGap:0.000}");
        }
    }
}

internal sealed record GroupGap(string Group, string From, double Gap, double GapSe, double NaiveGap);
