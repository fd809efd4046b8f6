using System.Collections.Frozen;
using Ogive.Files.Tables;
using static Ogive.Files.Ratings.ColumnWords;

namespace Ogive.Files.Ratings;

/// <summary>Finds when each rating was given, among the dates of orders, replies and edits.</summary>
internal static class TimeChooser
{
    private static readonly FrozenSet<string> Reviews = Set("review reviewed rating rated comment posted feedback");
    private static readonly FrozenSet<string> Numbers = Set("phone telephone tel mobile fax barcode tracking");

    public static ColumnChoice Choose(ReviewTable table, ColumnProfile? rater, ColumnProfile? product)
    {
        if (table.Given(ColumnRole.Time) is { } given)
        {
            return new(given);
        }

        var named = table.Named(ColumnRole.Time);
        if (named is { Values: [_, ..] })
        {
            return new(named, "named as the time");
        }

        var hasIds = rater is not null && product is not null;
        var all = table.Free.Where(column => HoldsTimes(column, hasIds)).ToList();
        var likely = all
            .FindAll(column => !column.Says(Replies, Orders, OtherEvents)
                && !table.IsOfAComment(column)
                && !(column.Says(Raters, Products) && !column.Says(Reviews))
                && (column.Says(Reviews, Writing) || !(column.Describes(product) || column.Describes(rater))))
            .Preferring(column => !column.Says(Edits))
            .Preferring(column => column.Says(Writing))
            .Preferring(column => column.Says(Reviews))
            .Preferring(column => column.Says(Zones));
        if (likely is not [var first, ..])
        {
            return named is null ? ColumnChoice.None : new(named, "named as the time");
        }

        if (!likely.TrueForAll(other => AreWithinADay(first, other)))
        {
            throw table.Ambiguous(ColumnRole.Time, likely);
        }

        var doubt = $"the column {first.Quoted} was taken for the time of each rating. "
            + $"If it is not, give --ignore-columns {first.Argument}.";
        return new(first, first.HoldsDates ? "holds dates" : "holds times")
        {
            PassedOver = all.FindAll(other => other != first),
            Warning = first.SaysOnly(Times, Zones) || first.Says(Writing, Reviews) ? null : doubt,
        };
    }

    // A number of ten digits may also be an id.
    private static bool HoldsTimes(ColumnProfile column, bool hasIds) =>
        column.HoldsDates
        || (column.Says(Times) && !column.Says(Keys, Details) && column.Mostly(IsTime))
        || (hasIds && !column.Says(Keys, Details, ProductCodes, Numbers) && column.Mostly(LikelyTime.IsUnix));

    private static bool IsTime(string cell) => LikelyTime.Readings(cell).Any();

    // As one moment is in two zones, or in two forms.
    private static bool AreWithinADay(ColumnProfile one, ColumnProfile other) => one.Rows.Zip(other.Rows).All(pair =>
        pair.First == ""
        || pair.Second == ""
        || pair.First == pair.Second
        || LikelyTime.Readings(pair.First).Any(time =>
            LikelyTime.Readings(pair.Second).Any(rival => Math.Abs(time - rival) <= TimeSpan.MillisecondsPerDay)));
}
