using Ogive.Estimation.Ratings;
using Ogive.Files.Tables;
using static Ogive.Files.Ratings.ColumnWords;

namespace Ogive.Files.Ratings;

/// <summary>Chooses among several columns that may each name the rater: an id or an address before a name.</summary>
internal sealed class RaterRivals
{
    private readonly ReviewTable table;
    private readonly KeySurvey survey;
    private readonly List<ColumnProfile> rivals;
    private readonly ColumnProfile? named;

    public RaterRivals(ReviewTable table, List<ColumnProfile> columns, ColumnProfile? product)
    {
        this.table = table;
        var guests = columns.ToDictionary(column => column, column => GuestIds.Of(table, column, product));
        survey = new KeySurvey(table, [.. columns, product], (column, cell) =>
            column == product || !(AnonymousRater.IsPlaceholder(cell) || guests[column].Include(cell)));
        var own = columns
            .Preferring(column => survey.Filled(column) > 0)
            .Preferring(column => product is null || !MayBeTheProductsAuthor(column) || survey.Merges(product, column))
            .Preferring(column => !column.Describes(product));
        named = own.Find(column => column == table.Named(ColumnRole.Rater));

        // A column that stands beside many of the named one's raters is somebody else's.
        rivals = own.FindAll(column => named is null || column.HoldsEmails || survey.Determines(column, named));
    }

    public ColumnProfile Best()
    {
        var best = rivals
            .Preferring(IsUsableKey)
            .OrderBy(column => IsKey(column) || column != named)
            .ThenByDescending(survey.Filled)
            .ThenBy(column => column != named)
            .ThenBy(column => column.HoldsEmails)
            .ThenBy(column => !column.Says(Raters, Emails))
            .First();
        var doubters = rivals.FindAll(other =>
            !survey.Determines(best, other) && (best != named || other.HoldsEmails) && (IsKey(other) || !IsKey(best)));
        return doubters is [] ? best : throw table.Ambiguous(ColumnRole.Rater, [.. doubters, best]);
    }

    private static bool MayBeTheProductsAuthor(ColumnProfile column) =>
        column.Words.Contains("author") && !column.Says(Fillers);

    // An address that most rows lack makes strangers of most raters. That is still better than merging namesakes.
    private bool IsUsableKey(ColumnProfile column) =>
        IsKey(column)
        && (2 * survey.Filled(column) >= rivals.Max(survey.Filled)
            || rivals.Exists(name => !IsKey(name) && survey.Merges(name, column)));

    private bool IsKey(ColumnProfile column)
    {
        if (column.HoldsEmails || column.Says(Emails, Keys) || column.SimpleName == "uid")
        {
            return true;
        }

        return column.HoldsCodes
            && (!column.Says(Names) || column.SimpleName == "username")
            && !rivals.Exists(other => other.HoldsEmails && survey.Merges(column, other));
    }
}
