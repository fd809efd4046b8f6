using Ogive.Estimation.Ratings;

namespace Ogive.Files.Ratings;

/// <summary>The ids that one file gives to everybody without an account: the number 0, or a stand-in address.</summary>
internal sealed class GuestIds(bool includeZero, bool includeAddresses)
{
    private const int FewestTellingRepeats = 3;
    private const int FewestOtherRaters = 5;

    private static readonly string[] Mailboxes =
        ["anonymous@", "guest@", "unknown@", "noreply@", "no-reply@", "noemail@", "no-email@", "none@"];

    public static GuestIds None { get; } = new(includeZero: false, includeAddresses: false);

    public static GuestIds Of(ReviewTable table, ColumnProfile raters) => new(
        includeZero: raters.HoldsNumbers && (IsWordPress(table) || HasManyNames(table, raters) || Repeats(table, raters)),
        includeAddresses: raters.HoldsEmails);

    /// <summary>Whether the columns are those of WordPress's comments, where 0 stands for none.</summary>
    public static bool IsWordPress(ReviewTable table) =>
        table.All.Any(column => column.SimpleName is "commentpostid" or "commentapproved" or "commentparent");

    public bool Include(string rater) =>
        (includeZero && rater is "0" or "0.0")
        || (includeAddresses && IsStandIn(rater));

    private static bool IsStandIn(string address) =>
        Array.Exists(Mailboxes, mailbox => address.StartsWith(mailbox, StringComparison.OrdinalIgnoreCase));

    private static bool HasManyNames(ReviewTable table, ColumnProfile raters) => table.All
        .Where(other => other != raters && (RaterChooser.IsCandidate(other) || other.SimpleName == "name"))
        .Where(other => !other.HoldsNumbers && !table.All.Where(ProductChooser.IsCandidate).Any(other.Describes))
        .Where(other => other.HoldsEmails || IsNameOf(other, raters))
        .Any(other => table.Survey([raters, other])
            .Where(row => row[0] is "0" or "0.0" && !AnonymousRater.IsPlaceholder(row[1]))
            .DistinctBy(row => row[1])
            .Skip(1)
            .Any());

    // A book's author is named like a rater, but changes between the rows of one.
    private static bool IsNameOf(ColumnProfile names, ColumnProfile raters) => raters.Rows.Zip(names.Rows)
        .Where(pair => pair.First is not ("" or "0" or "0.0") && !AnonymousRater.IsPlaceholder(pair.Second))
        .Distinct()
        .CountBy(pair => pair.First)
        .Sum(rater => rater.Value == 1 ? 1 : -4) >= 0;

    // Where nobody else rates a product twice, the rater who does so again and again is many people.
    private static bool Repeats(ReviewTable table, ColumnProfile raters)
    {
        if (table.All.FirstOrDefault(ProductChooser.IsCandidate) is not { } products)
        {
            return false;
        }

        var pairs = raters.Rows.Zip(products.Rows).Where(pair => pair.First != "").ToLookup(pair => pair.First == "0");
        int RepeatsOf(bool zero) => pairs[zero].Count() - pairs[zero].Distinct().Count();
        return raters.Distinct > FewestOtherRaters && RepeatsOf(zero: true) >= FewestTellingRepeats + (4 * RepeatsOf(zero: false));
    }
}
