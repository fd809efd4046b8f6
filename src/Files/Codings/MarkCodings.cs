namespace Ogive.Files.Codings;

/// <summary>Codes partial and weighted marks as their numbers of steps.</summary>
internal static class MarkCodings
{
    /// <summary>
    /// Fewer fractions than this, and than <see cref="RareShare"/> of the answers, are likelier slips.
    /// </summary>
    private const int FewFractions = 3;

    private const double RareShare = 0.02;
    private const double FinestStep = 0.1;

    public static void Infer(InputFile file, List<CodedItem> items)
    {
        var open = items.FindAll(item => item is { Coding: null, IsKeyed: false, Profile.Numbers.Count: > 0 });
        var marks = open.SelectMany(item => item.Profile.Numbers).ToList();
        var fractions = marks.Where(mark => !double.IsInteger(mark.Key)).Sum(mark => mark.Value);
        var areNoSlips = fractions >= FewFractions || fractions >= RareShare * marks.Sum(mark => mark.Value);
        var arePartial = fractions > 0
            && areNoSlips
            && (marks.Min(mark => mark.Key) == 0 || marks.Max(mark => mark.Key) <= 1);
        var common = arePartial ? MarkSteps.Of([.. marks.Select(mark => mark.Key).Distinct()]) : null;
        foreach (var item in open)
        {
            var step = InBank(item, common) ?? Own(file, item, arePartial);

            // A half mark where the bank has none is a bad row, and no reason to count all the marks in halves.
            var exceedsBank = Math.Round(item.Profile.Highest / (step ?? 1)) > item.Banked?.Codes[^1]
                && item.Profile.Highest <= item.Banked?.Codes[^1];
            item.Coding = step is null or 1 || exceedsBank ? null : new Coding { Step = Math.Round(step.Value, 6) };
        }
    }

    private static double? StatedPoints(CodedItem item) => item.Answers.OutOf ?? WrittenAnswer.PointsIn(item.Id);

    // Where nobody in this file had half a mark, the bank's categories still count halves.
    private static double? InBank(CodedItem item, double? common)
    {
        if (item.Banked is not { } banked)
        {
            return null;
        }

        var highestCode = banked.Codes[^1];
        var most = StatedPoints(item);
        if (most > 0 && highestCode > 0)
        {
            // Where nobody had full marks at the calibration, the codes are the marks and stop short of the points.
            var areCodes = most >= highestCode
                && item.Profile.Numbers.Keys.All(mark => banked.Codes.Contains((int)mark));
            return areCodes && !item.Profile.HasFractions ? 1 : most / highestCode;
        }

        return common is { } step && banked.Categories > 2 && Math.Round(item.Profile.Highest / step) <= highestCode
            ? step
            : null;
    }

    private static double? Own(InputFile file, CodedItem item, bool arePartial)
    {
        var most = StatedPoints(item);
        var areMarks = most is not null || item.Answers.AreMarks;
        if (most is null && !(item.Profile.HasFractions && (areMarks || arePartial)))
        {
            return null;
        }

        var step = item.Profile.HasMany ? null : MarkSteps.Of([.. item.Profile.Numbers.Keys, most ?? 0]);
        if (step is null && areMarks && item.Profile.Highest > 0)
        {
            var examples = string.Join(", ", item.Written.Take(FewFractions + 1));
            var flag = Wording.Flag("--ignore-columns", file.Options.IgnoredColumns.Append(item.Id));
            throw file.Fault(
                $"the marks of {Wording.Quote(item.Id)}, such as {examples}, are in no common step. "
                + $"Round them, or leave the item out with {flag}.");
        }

        return areMarks || step >= FinestStep ? step : null;
    }
}
