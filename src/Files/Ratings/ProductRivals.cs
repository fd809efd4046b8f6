using Ogive.Files.Tables;
using static Ogive.Files.Ratings.ColumnWords;

namespace Ogive.Files.Ratings;

/// <summary>Chooses among several columns that may each name the product: the best filled, and then an id.</summary>
internal sealed class ProductRivals(ReviewTable table, List<ColumnProfile> columns)
{
    private const int RowsToShowRepeats = 20;

    private readonly ColumnProfile? named = table.Named(ColumnRole.Product);

    private readonly KeySurvey survey =
        new(table, columns, (_, cell) => !ProductChooser.IsWholeShop(cell) && cell is not ("NULL" or @"\N"));

    public ColumnProfile Best()
    {
        var rivals = columns.Preferring(column => !IsTheSeller(column));
        var best = rivals
            .OrderByDescending(survey.Filled)
            .ThenBy(column => column != named)
            .ThenBy(Looseness)
            .First();
        best = NameAsGoodAs(best) ?? best;
        var doubters = rivals.FindAll(other => other != best && Contradicts(other, best));
        return doubters is [] ? best : throw table.Ambiguous(ColumnRole.Product, [.. doubters, best]);
    }

    private static int Looseness(ColumnProfile column) =>
        ProductChooser.IsName(column) ? 3 : column.Says(Keys) ? 0 : IsVariantCode(column) ? 2 : 1;

    private static bool IsVariantCode(ColumnProfile column) =>
        ProductChooser.NounOf(column) is "sku" or "gtin" or "ean" or "upc" or "mpn" or "isbn" or "asin";

    private static bool IsMerchandise(ColumnProfile column) =>
        ProductChooser.NounOf(column) is var noun && (noun is "product" or "item" || ProductCodes.Contains(noun));

    // Releases up to 0.2.0 took the name where no id had a usual name, and pools hold event ids derived from it.
    private ColumnProfile? NameAsGoodAs(ColumnProfile id)
    {
        var wasRead = named is null && table.HasUsual(ColumnRole.Rater) && table.HasUsual(ColumnRole.Rating);
        return wasRead
            && table.Named(ColumnRole.Title) is { } name
            && columns.Contains(name)
            && survey.Filled(name) == survey.Filled(id)
            && !survey.Merges(name, id)
            && !survey.Merges(id, name)
            ? name
            : null;
    }

    // Such as the one id of the business or the app, where another column tells its products apart.
    private bool IsTheSeller(ColumnProfile column) =>
        survey.Distinct(column) == 1
        && columns.Exists(other => survey.Distinct(other) > 1
            && (column.Values is ["0", ..] || (IsMerchandise(other) && !IsMerchandise(column))));

    private bool Contradicts(ColumnProfile other, ColumnProfile best)
    {
        if (ProductChooser.IsName(best) && !ProductChooser.IsName(other))
        {
            return survey.Merges(best, other);
        }

        // A product has several variants, and a book several editions, each with a code.
        var isVariant = IsVariantCode(other) && !IsVariantCode(best) && ProductChooser.NounOf(best) != "business";
        var isSure = best == named && best.Words.Contains("product");
        return !isSure && (NumbersTheRows(best, other) || !(isVariant || survey.Determines(best, other)));
    }

    private bool NumbersTheRows(ColumnProfile column, ColumnProfile other) =>
        !IsVariantCode(column)
        && survey.Filled(column) >= RowsToShowRepeats
        && survey.Distinct(column) == survey.Filled(column)
        && IsMerchandise(other)
        && 2 * survey.Distinct(other) < survey.Filled(other);
}
