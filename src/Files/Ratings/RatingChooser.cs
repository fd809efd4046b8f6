using System.Collections.Frozen;
using Ogive.Estimation.Ratings;
using Ogive.Files.Tables;
using static Ogive.Files.Ratings.ColumnWords;

namespace Ogive.Files.Ratings;

/// <summary>Finds the rating among ratings of single aspects, products' averages and votes on the review.</summary>
internal static class RatingChooser
{
    private const string Named = "named as the rating";

    private static readonly FrozenSet<string> Qualifiers =
        Set("my your given value numeric number general out from to 0 1 5 10 five");

    private static readonly FrozenSet<string> Measures = Set("sentiment spam trust relevance");

    /// <summary>Usual names of the rating that are as usual for a rating of value for money, or for votes.</summary>
    private static readonly string[] LooseNames = ["value", "vote"];

    /// <summary>Whether a name says "the rating" and no more: "Review Stars", but not "Star Wars".</summary>
    public static bool IsOverall(ColumnProfile column) =>
        column.Says(Scores)
        && column.SaysOnly(Scores, Qualifiers, Fillers, Raters, Products)
        && !(column.Words.Length == 2 && column.Words.Any(word => char.IsAsciiDigit(word[0])));

    public static ColumnChoice Choose(ReviewTable table, RatingScale scale, ColumnProfile? product)
    {
        if (table.Given(ColumnRole.Rating) is { } given)
        {
            return new(given);
        }

        var named = table.Named(ColumnRole.Rating);
        var rated = table.Free
            .Where(column => column.Rows is [] || column.Mostly(cell => Value(cell, scale) is not null))
            .ToList();
        var overall = rated.Where(column => column == named ? !IsLoose(column) : IsOverall(column)).ToList();

        // A column that is the same wherever its product is holds that product's average.
        overall = overall.Preferring(column => !column.Describes(product));
        if (named is not null && overall.Contains(named) && named.SimpleName is not ("score" or "rate" or "grade"))
        {
            var onScale = overall.FindAll(column => HoldsLevels(column, scale));
            return onScale is [] || onScale.Contains(named)
                ? new(named, Named)
                : throw table.Ambiguous(ColumnRole.Rating, [.. onScale, named]);
        }

        overall = overall.Preferring(column => HoldsLevels(column, scale));
        overall = overall.Preferring(column => column.Words.Contains("overall"));
        if (overall.Count > 0)
        {
            return new(OnlyOne(table, overall), Named);
        }

        return named is null || IsLoose(named) ? ByValues(table, scale, rated, named) : new(named, Named);
    }

    public static bool HoldsLevels(ColumnProfile column, RatingScale scale) =>
        column.Mostly(cell => Value(cell, scale) is { } value && scale.TryGetLevel(value, out _));

    public static double? Value(string cell, RatingScale scale) =>
        WrittenRating.Read(cell, scale.Highest) ?? (Cells.TryNumber(cell, out var number) ? number : null);

    private static bool IsLoose(ColumnProfile column) => LooseNames.Contains(column.SimpleName);

    private static ColumnChoice ByValues(
        ReviewTable table, RatingScale scale, List<ColumnProfile> rated, ColumnProfile? named)
    {
        var aspects = rated
            .Where(column => column.Says(Scores) && !column.Says(Summaries, Votes, Replies, Measures, Keys));
        var levels = rated.Where(column => HoldsLevels(column, scale)
            && (column.Distinct > 1 || column.Rows.Length == 1)
            && !column.Says(Keys, Raters, Products)
            && column.SimpleName != ""
            && OtherColumns.Describe(column) is null);
        var rivals = named is null ? aspects.Union(levels) : aspects.Union(levels).Prepend(named).Distinct();

        // Unless the rest of the header is understood, small numbers may as well be ids.
        var isUnderstood = table.Free.Any(RaterChooser.IsCandidate) || table.All.Any(ProductChooser.IsCandidate);
        if (rivals.ToList() is not [_, ..] found || (named is null && !isUnderstood))
        {
            return ColumnChoice.None;
        }

        var chosen = OnlyOne(table, found);
        return chosen == named ? new(named, Named) : new(chosen, "the only column of ratings")
        {
            Warning = $"the column {chosen.Quoted} was taken for the rating, as the only one that holds ratings.",
        };
    }

    private static ColumnProfile OnlyOne(ReviewTable table, List<ColumnProfile> rivals) =>
        rivals.TrueForAll(rival => rival.Rows.SequenceEqual(rivals[0].Rows))
            ? rivals[0]
            : throw table.Ambiguous(ColumnRole.Rating, rivals);
}
