using System.Collections.Frozen;
using Ogive.Estimation.Ratings;
using Ogive.Files.Tables;
using static Ogive.Files.Ratings.ColumnWords;

namespace Ogive.Files.Ratings;

/// <summary>Finds who gave each rating: the best filled id or e-mail address, or else a name, or nobody.</summary>
internal static class RaterChooser
{
    private static readonly FrozenSet<string> Flags = Set("verified is has top");
    private static readonly FrozenSet<string> Handles = Set("handle");

    private enum Identity
    {
        Id,
        Email,
        Name,
    }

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
                && (column.HoldsEmails || (isNamed && !(column.HoldsYesOrNo && !column.Says(Keys)))));
    }

    /// <summary>The column that is named for a rater or holds e-mail addresses, if any does.</summary>
    /// <param name="hasProduct">Whether the product is known, so that a bare "name" cannot be it.</param>
    public static ColumnChoice ByName(ReviewTable table, ColumnProfile? product, bool hasProduct)
    {
        if (table.Given(ColumnRole.Rater) is { } given)
        {
            return new(given);
        }

        // A book's author and a seller's address are the same wherever the product is.
        var named = table.Named(ColumnRole.Rater);
        var all = table.Free
            .Where(column => IsCandidate(column) || (hasProduct && column.SimpleName == "name"))
            .Where(column => column == named || column.Says(Raters) || !column.Describes(product))
            .ToList();
        if (all is [])
        {
            return ColumnChoice.None;
        }

        var best = Best(table, all.Preferring(column => !column.Describes(product)), named);
        var because = best.HoldsEmails ? "holds e-mail addresses" : "named as the rater";
        return new(best, because) { PassedOver = all.FindAll(other => other != best) };
    }

    /// <summary>What is left to be the rater, once the other roles have their columns.</summary>
    public static ColumnChoice ByElimination(ReviewTable table, ColumnProfile? product, RatingScale scale)
    {
        var hasRowNames = table.Table.Columns.StartsWithRowNames;
        var spare = table.Free.ToList();
        spare = spare.Preferring(column => column.Index > 0 || !hasRowNames);
        var possible = spare.FindAll(column => OtherColumns.Describe(column) is null && !column.Describes(product));
        if (spare is [var only] && possible is [_])
        {
            var isPlain = only.SimpleName == "id" || (hasRowNames && only.Index == 0);
            var warning = $"the column {only.Quoted} was taken for the rater, as the only one left.{RaterColumn.Advice}";
            return new(only, "the only one left") { Warning = isPlain ? null : warning };
        }

        possible.RemoveAll(column => column.SimpleName == "id" && column.Distinct == column.Rows.Length);
        possible.RemoveAll(column => column.Rows.Length >= 20 && RatingChooser.HoldsLevels(column, scale)
            && !column.Says(Keys));
        return possible.MaxBy(column => column.Distinct) is not { } likeliest
            ? ColumnChoice.None
            : throw table.Table.File.Fault(
                $"no column is named for the rater among {Wording.List(table.Table.Columns.Names)}. "
                + $"If it is {likeliest.Quoted}, give {ColumnRole.Rater.Flag} {likeliest.Argument}.{RaterColumn.Advice}");
    }

    private static ColumnProfile Best(ReviewTable table, List<ColumnProfile> rivals, ColumnProfile? named)
    {
        if (rivals is [var only])
        {
            return only;
        }

        var guests = rivals.ToDictionary(column => column, column => GuestIds.Of(table, column));
        var filled = table.CountFilled(
            rivals, (column, cell) => !AnonymousRater.IsPlaceholder(cell) && !guests[column].Include(cell));
        var identities = rivals.ToDictionary(column => column, column => IdentityOf(column, rivals));

        // An address that most rows lack would make strangers of most raters.
        var fullest = filled.Values.Max();
        var ranked = rivals
            .Preferring(column => identities[column] != Identity.Name && 2 * filled[column] >= fullest)
            .OrderByDescending(column => filled[column])
            .ThenBy(column => column != named)
            .ThenBy(column => identities[column])
            .ThenBy(column => !column.Says(Raters, Emails))
            .ToList();
        var best = ranked[0];
        var equals = ranked.FindAll(other => identities[other] == identities[best]
            && filled[other] == filled[best]
            && other.Says(Raters, Emails) == best.Says(Raters, Emails));
        return best == named || equals.TrueForAll(other => other.IsDeterminedBy(best) && best.IsDeterminedBy(other))
            ? best
            : throw table.Ambiguous(ColumnRole.Rater, equals);
    }

    private static Identity IdentityOf(ColumnProfile column, List<ColumnProfile> rivals)
    {
        if (column.HoldsEmails || column.Says(Emails))
        {
            return Identity.Email;
        }

        var hasNamesakes = rivals.Exists(other => other.HoldsEmails && !other.IsDeterminedBy(column));
        var isCode = column.HoldsCodes && !hasNamesakes && (!column.Says(Names) || column.SimpleName == "username");
        return column.Says(Keys) || column.SimpleName == "uid" || isCode ? Identity.Id : Identity.Name;
    }
}
