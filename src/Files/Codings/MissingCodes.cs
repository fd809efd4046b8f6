using Ogive.Files.Judging;

namespace Ogive.Files.Codings;

/// <summary>Notices codes that stand apart from an item's others, as those for "no answer" do.</summary>
internal static class MissingCodes
{
    /// <summary>With this many answers, a gap among an item's own codes is no accident.</summary>
    private const int AnswersToProveAGap = 30;

    private static readonly double[] Usual =
        [7, 8, 9, 66, 77, 88, 96, 97, 98, 99, 555, 666, 777, 888, 996, 997, 998, 999, 8888, 9998, 9999, 99999];

    public static bool IsUsual(double code) => code <= -1 ? double.IsInteger(code) : Usual.Contains(code);

    /// <summary>The flag that adds codes to those that the user has given.</summary>
    public static string Flag(ReadOptions options, IEnumerable<string> codes) =>
        Wording.Flag("--missing", options.MissingCodes.Union(codes));

    /// <summary>A profile's numbers without those that are usual for no answer, unless it has no others.</summary>
    public static List<double> Body(Profile profile)
    {
        var apart = Apart(profile, scale: []).ToHashSet();
        return [.. profile.Numbers.Keys.Where(code => !apart.Contains(code))];
    }

    /// <param name="profile">An item's answers.</param>
    /// <param name="scale">The codes of all the items, which show what a few answers cannot.</param>
    public static IEnumerable<double> Apart(Profile profile, HashSet<double> scale)
    {
        var codes = profile.Numbers.Keys.ToList();
        var ordinary = codes.FindAll(code => !IsUsual(code));
        if (ordinary.Count == 0)
        {
            ordinary = [.. scale.Where(code => !IsUsual(code))];
        }

        if (ordinary.Count == 0)
        {
            return [];
        }

        // The scale runs on through the usual codes that touch it, as from 6 through 7 and 8.
        // Beyond 2⁵³ a step of 1 moves no number.
        var (low, high) = (ordinary.Min(), ordinary.Max());
        bool IsOnScale(double code) =>
            codes.Contains(code) || (profile.Given < AnswersToProveAGap && scale.Contains(code));
        while (high + 1 > high && (IsOnScale(high + 1) || (scale.Contains(high + 1) && IsOnScale(high + 2))))
        {
            high++;
        }

        // Below 0 a scale is as long as above it, and a lone -1 under 0, 1, 2 is no part of it.
        while (low - 1 < low && IsOnScale(low - 1)
            && (low > 0 || high < 2 || codes.Contains(-2) || scale.Contains(-2)))
        {
            low--;
        }

        return codes.Where(code => code < low || code > high);
    }

    /// <summary>8 and 9 where the answers stop short at 7, and those two are as rare as each other.</summary>
    public static IEnumerable<double> BeyondSeven(IReadOnlyCollection<Profile> items)
    {
        long Count(int code) => items.Sum(item => item.Numbers.GetValueOrDefault(code));
        var (seven, eight, nine) = (Count(7), Count(8), Count(9));
        var stopsShort = seven >= AnswersToProveAGap && seven * 2 >= Count(6) && Math.Max(eight, nine) * 3 <= seven;
        return stopsShort && eight > 0 && nine * 2 >= eight && Count(10) == 0 ? [8, 9] : [];
    }

    /// <summary>The rare codes that are far beyond those of all the items, such as 55 typed for 5.</summary>
    public static IEnumerable<double> Strays(IReadOnlyCollection<Profile> items)
    {
        var pooled = items.SelectMany(item => item.Numbers).Where(code => !IsUsual(code.Key))
            .AggregateBy(code => code.Key, 0L, (sum, code) => sum + code.Value).OrderBy(code => code.Key).ToList();
        var all = pooled.Sum(code => code.Value);
        var gap = Enumerable.Range(1, Math.Max(pooled.Count - 1, 0))
            .FirstOrDefault(place => pooled[place].Key > (2 * pooled[place - 1].Key) + 2 && place > 1);
        var beyond = pooled[gap..].Select(code => code.Key).ToList();

        // Marks of 0 or 5 are an item's whole scale, and no stray.
        bool IsStrayIn(Profile item) =>
            item.Numbers.Where(code => beyond.Contains(code.Key)).Sum(code => code.Value) * 10 < item.Given;
        var areStrays = gap > 0 && all >= AnswersToProveAGap && items.All(item => item.Given == 0 || IsStrayIn(item));
        return areStrays ? beyond : [];
    }
}
