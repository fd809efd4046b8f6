using System.Collections.Frozen;
using static Ogive.Files.Ratings.ColumnWords;

namespace Ogive.Files.Ratings;

/// <summary>Tells reviews' titles from products'. Products recur; headlines seldom do, or else are verdicts.</summary>
internal static class ReviewTitles
{
    private const int RowsToShowRepeats = 20;

    private static readonly FrozenSet<string> Verdicts = Set(
        "great good love loved nice bad poor excellent perfect amazing awesome terrible awful best worst ok okay fine "
        + "disappointed disappointing recommend recommended happy works quality stars meh not");

    public static bool AreIn(ReviewTable table, ColumnProfile title, ColumnProfile? rater)
    {
        var verdicts = title.Values.Distinct().Count(cell => Of(cell).Any(Verdicts.Contains));
        if (verdicts >= Math.Max(2, 0.4 * title.Distinct) || (table.HasText && title.Rows.Contains("")))
        {
            return true;
        }

        // One person's list of films has no repeats either.
        var isCrowd = title.Rows.Length >= RowsToShowRepeats && rater?.Distinct > title.Rows.Length / 10;
        if (!table.HasText && !isCrowd)
        {
            return false;
        }

        var survey = new KeySurvey(table, [title], (_, _) => true);
        return survey.Distinct(title) > (table.HasText ? 0.7 : 0.9) * survey.Filled(title);
    }
}
