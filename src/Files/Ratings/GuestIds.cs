using Ogive.Estimation.Ratings;

namespace Ogive.Files.Ratings;

/// <summary>The ids that one file gives to everybody without an account: the number 0, or a stand-in address.</summary>
internal sealed class GuestIds(HashSet<string> shared, bool areAddresses)
{
    /// <summary>One person may sign in two or three ways.</summary>
    private const int NamesToProveAStandIn = 4;

    private const int FewestTellingRepeats = 3;
    private const int FewestOtherRaters = 5;

    private static readonly string[] Nobody = ["0", "0.0", "-1"];

    private static readonly string[] Mailboxes =
        ["anonymous@", "guest@", "unknown@", "noreply@", "no-reply@", "noemail@", "no-email@", "none@"];

    public static GuestIds None { get; } = new([], areAddresses: false);

    public static GuestIds Of(ReviewTable table, ColumnProfile raters, ColumnProfile? product)
    {
        if (!raters.HoldsNumbers && !raters.HoldsEmails)
        {
            return None;
        }

        var shared = table.All
            .Where(other => other != raters && other != product && !other.HoldsNumbers)
            .Where(other => RaterChooser.IsCandidate(other) || other.SimpleName == "name")
            .SelectMany(names => WithManyNames(table, raters, names, product))
            .ToHashSet();
        if (raters.HoldsNumbers && (table.IsWordPress || RepeatsAlone(table, raters, product)))
        {
            shared.UnionWith(Nobody);
        }

        return new(shared, raters.HoldsEmails);
    }

    public bool Include(string rater) =>
        (shared.Count > 0 && shared.Contains(rater)) || (areAddresses && IsStandIn(rater));

    private static bool IsStandIn(string address)
    {
        foreach (var mailbox in Mailboxes)
        {
            if (address.StartsWith(mailbox, StringComparison.OrdinalIgnoreCase))
            {
                return true;
            }
        }

        return false;
    }

    private static IEnumerable<string> WithManyNames(
        ReviewTable table, ColumnProfile raters, ColumnProfile names, ColumnProfile? product)
    {
        var survey = new KeySurvey(table, [raters, names, product], (_, cell) => !AnonymousRater.IsPlaceholder(cell));
        var signatures = survey.Pairs(raters, names).Distinct().CountBy(pair => pair.Key).ToList();
        var suspects = signatures.FindAll(rater => raters.HoldsEmails
            ? rater.Value >= NamesToProveAStandIn
            : rater.Value > 1 && Nobody.Contains(rater.Key));

        // A book's author is named like a rater, but follows the product, and changes between the rows of one rater.
        var others = signatures.Except(suspects).ToList();
        var areOwnNames = (product is null || survey.Merges(product, names))
            && 5 * others.Count(rater => rater.Value > 1) <= others.Count
            && suspects.Count <= Math.Max(1, others.Count);
        return areOwnNames ? suspects.Select(rater => rater.Key) : [];
    }

    // Where hardly anybody else rates a product twice, the rater who does so again and again is many people.
    private static bool RepeatsAlone(ReviewTable table, ColumnProfile raters, ColumnProfile? product)
    {
        static bool IsShownBy(IEnumerable<(string Rater, string Product)> pairs)
        {
            var rows = pairs.Where(pair => pair.Rater != "").ToLookup(pair => Nobody.Contains(pair.Rater));
            int Repeats(bool ofNobody) => rows[ofNobody].Count() - rows[ofNobody].Distinct().Count();
            return rows[false].DistinctBy(pair => pair.Rater).Count() >= FewestOtherRaters
                && Repeats(ofNobody: true) >= FewestTellingRepeats + (4 * Repeats(ofNobody: false));
        }

        return product is not null
            && IsShownBy(raters.Rows.Zip(product.Rows))
            && IsShownBy(new KeySurvey(table, [raters, product], (_, _) => true).Pairs(raters, product));
    }
}
