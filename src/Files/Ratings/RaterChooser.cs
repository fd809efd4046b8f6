using System.Collections.Frozen;
using Ogive.Estimation.Ratings;
using Ogive.Files.Tables;
using static Ogive.Files.Ratings.ColumnWords;

namespace Ogive.Files.Ratings;

/// <summary>Finds who gave each rating, or that the file does not say.</summary>
internal static class RaterChooser
{
    private const int RowsToShowLevels = 20;
    private const int FewestTellingRepeats = 5;

    private static readonly FrozenSet<string> Flags = Set("verified is has top");
    private static readonly FrozenSet<string> Handles = Set("handle");
    private static readonly FrozenSet<string> Visits = Set("ip device session order transaction booking");

    public static bool IsCandidate(ColumnProfile column)
    {
        var noun = column.Noun(Keys, Names, Emails, Fillers, Handles);
        var isNamed = Raters.Contains(noun)
            || Nicknames.Contains(noun)
            || (noun == "" && (column.Says(Emails) || column.Words is ["display" or "screen" or "full", "name"]))
            || column.Words is ["review" or "comment", "name"]
            || column.Words is [.., "reviewed" or "rated" or "posted" or "submitted" or "written" or "created", "by"];
        return ColumnRole.Rater.Rank(column.SimpleName) >= 0
            || (!column.Says(Replies, Flags, Summaries, Products, Places, Headlines)
                && (isNamed ? MayHoldRaters(column) : column.HoldsEmails && column.Distinct > 1));
    }

    /// <summary>The column that is named for a rater or holds e-mail addresses, if any does.</summary>
    /// <param name="hasProduct">Whether the product is known, so that a bare "name" cannot be it.</param>
    public static ColumnChoice ByName(ReviewTable table, ColumnProfile? product, bool hasProduct)
    {
        if (table.Given(ColumnRole.Rater) is { } given)
        {
            return new(given);
        }

        // A seller's address, or the product's own name, is the same wherever the product is.
        var named = table.Named(ColumnRole.Rater);
        var all = table.Free
            .Where(column => column.SimpleName == "name"
                ? hasProduct && (product is null || !column.IsDeterminedBy(product))
                : IsCandidate(column) && (column == named || column.Says(Raters) || !column.Describes(product)))
            .ToList();
        if (all is [] || table.NoRater)
        {
            return ColumnChoice.None with { PassedOver = all };
        }

        var best = all is [var only] ? only : new RaterRivals(table, all, product).Best();
        var because = best.HoldsEmails ? "holds e-mail addresses" : "named as the rater";
        return new(best, because) { PassedOver = all.FindAll(other => other != best) };
    }

    /// <summary>What is left to be the rater, once the other roles have their columns.</summary>
    public static ColumnChoice ByElimination(ReviewTable table, ColumnProfile? product, RatingScale scale)
    {
        var spare = table.Free.ToList().Preferring(column => !table.IsRowNames(column));
        var possible = spare.FindAll(column => OtherColumns.Describe(column) is null && !column.Describes(product));
        if (spare is [var only] && (possible is [_] || IsOfAVisit(only)) && !OftenRepeats(only, product))
        {
            var warning = $"the column {only.Quoted} was taken for the rater, as the only one left.";
            var isPlain = only.SimpleName == "id" || table.IsRowNames(only);
            return new(only, "the only one left") { Warning = isPlain ? null : warning + RaterColumn.Advice };
        }

        possible.RemoveAll(column => column.SimpleName == "id" && column.Distinct == column.Rows.Length);
        possible.RemoveAll(column => spare.Count > 1
            && column.Rows.Length >= RowsToShowLevels
            && RatingChooser.HoldsLevels(column, scale)
            && !column.Says(Keys));
        if (possible.MaxBy(column => column.Distinct) is not { } likeliest)
        {
            return ColumnChoice.None;
        }

        var remedy = likeliest.Words is [.., "first" or "last", "name"] or [.., "firstname" or "lastname" or "surname"]
            ? $"Half a name would merge people. Join the halves in one column, or give {RaterColumn.NoRaterFlag}."
            : $"If it is {likeliest.Quoted}, give {ColumnRole.Rater.Flag} {likeliest.Argument}.{RaterColumn.Advice}";
        throw table.Fault($"no column is named for the rater among {table.Listed}. {remedy}");
    }

    private static bool MayHoldRaters(ColumnProfile column) =>
        column.Says(Keys) || !(column.HoldsYesOrNo || column.HoldsDates || column.HoldsProse);

    // An order or a device is one person's, and is the nearest thing to a rater that such a file has.
    private static bool IsOfAVisit(ColumnProfile column) =>
        column.Says(Visits) && (column.Says(Keys) || column.Words.Contains("ip"));

    // As a country or a count would, which would then merge many people's ratings.
    private static bool OftenRepeats(ColumnProfile column, ColumnProfile? product)
    {
        var pairs = column.Rows.Select((cell, row) => (Rater: cell, product?.Rows[row]))
            .Where(pair => !AnonymousRater.IsPlaceholder(pair.Rater))
            .ToList();
        return pairs.Count - pairs.Distinct().Count() >= Math.Max(FewestTellingRepeats, pairs.Count / 4);
    }
}
