using Ogive.Estimation.Ratings;
using Ogive.Files.Tables;

namespace Ogive.Files.Ratings;

/// <summary>Finds, by its values alone, a column that tells apart the raters who share a name.</summary>
internal static class SharedNames
{
    private const int FewestTellingRows = 3;

    /// <summary>Stops where different people's ratings would replace each other.</summary>
    public static void Refuse(ReviewTable table, ColumnChoice rater, ColumnProfile? product)
    {
        if (rater is not { Because: not null, Column: { HoldsEmails: false, HoldsCodes: false } names })
        {
            return;
        }

        var rows = Enumerable.Range(0, names.Rows.Length)
            .Where(row => !AnonymousRater.IsPlaceholder(names.Rows[row]))
            .ToList();
        int Repeats(ColumnProfile key) =>
            rows.Count - rows.DistinctBy(row => (key.Rows[row], product?.Rows[row])).Count();
        bool TellsApart(ColumnProfile key) =>
            OtherColumns.Describe(key) is null
            && key.Distinct + FewestTellingRows <= key.Values.Length
            && names.IsDeterminedBy(key)
            && Repeats(key) == 0;

        if (Repeats(names) >= FewestTellingRows
            && table.Free.Concat(rater.PassedOver).FirstOrDefault(TellsApart) is { } id)
        {
            throw table.Ambiguous(ColumnRole.Rater, [id, names]);
        }
    }
}
