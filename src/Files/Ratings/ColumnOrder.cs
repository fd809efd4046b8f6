using System.Text.RegularExpressions;
using Ogive.Files.Tables;

namespace Ogive.Files.Ratings;

/// <summary>Reads a table without a header by the order of its columns, unless their values speak against it.</summary>
internal static partial class ColumnOrder
{
    private const double Most = 0.9;

    /// <summary>One number of ten digits in eleven passes for an ISBN.</summary>
    private const int FewestIsbns = 4;

    public static void Map(Table table, bool hasDefaultProduct)
    {
        var (columns, options) = (table.Columns, table.File.Options);
        var required = new List<ColumnRole> { ColumnRole.Rater, ColumnRole.Product, ColumnRole.Rating };
        required.RemoveAll(role => role == ColumnRole.Rater && options.NoRater);
        required.RemoveAll(role => role == ColumnRole.Product && hasDefaultProduct);
        var unnamed = RatingColumns.Kind.Roles.Where(role => columns[role] == Columns.None).ToList();
        columns.Map([.. required], ColumnRole.Time, ColumnRole.EventId);
        unnamed.ForEach(role => columns.Assign(role, columns[role], "by its place, as there is no header"));
        if (columns.Free.Any() && options.Columns.Count == 0)
        {
            throw table.File.Fault(
                $"it has {columns.Names.Length} columns and no header. "
                + "Add one, or give the columns' numbers with --rater-column and its kin.");
        }

        RefuseSwapped(table);
    }

    /// <summary>Stops where the column taken for the rater holds products, or the other way round.</summary>
    public static void RefuseSwapped(Table table)
    {
        var (columns, given) = (table.Columns, table.File.Options.Columns);
        var (rater, product) = (columns[ColumnRole.Rater], columns[ColumnRole.Product]);
        if (rater == Columns.None || product == Columns.None
            || given.ContainsKey(ColumnRole.Rater) || given.ContainsKey(ColumnRole.Product))
        {
            return;
        }

        string[] Ids(int column) => [.. columns.Sample(column).Where(cell => !Cells.IsMissing(cell)).Distinct()];
        var (first, second) = (Ids(rater), Ids(product));
        var evidence =
            AreCatalogued(first) && !AreCatalogued(second) ? $"column {rater + 1} holds ASINs or ISBNs"
            : Mostly(second, ColumnProfile.IsEmail) && !Mostly(first, ColumnProfile.IsEmail)
                ? $"column {product + 1} holds e-mail addresses"
            : Mostly(first, ProductLike().IsMatch) && Mostly(second, RaterLike().IsMatch)
                ? $"column {rater + 1} holds ids such as {Wording.Quote(first[0])}"
            : null;
        if (evidence is not null)
        {
            throw table.File.Fault(
                $"without a header the rater comes before the product, but {evidence}. "
                + $"If the product comes first, give {ColumnRole.Product.Flag} {rater + 1}. "
                + $"If not, give {ColumnRole.Rater.Flag} {rater + 1}.");
        }
    }

    private static bool Mostly(string[] ids, Func<string, bool> test) =>
        ids.Length > 0 && ids.Count(test) >= Most * ids.Length;

    // A file that is sorted by product may show only one, with the zero at its start that no count has.
    private static bool AreCatalogued(string[] ids) =>
        Mostly(ids, id => Asin().IsMatch(id) || IsIsbn(id))
        && (ids.Length >= FewestIsbns || ids.Any(id => id[0] is 'B' or '0' || id.Length == 13));

    private static bool IsIsbn(string id) => Isbn().IsMatch(id) && (id.Length == 10
        ? id.Select((digit, place) => (digit == 'X' ? 10 : digit - '0') * (10 - place)).Sum() % 11 == 0
        : id.Select((digit, place) => (digit - '0') * (place % 2 == 0 ? 1 : 3)).Sum() % 10 == 0);

    [GeneratedRegex(@"\AB0[0-9A-Z]{8}\z")]
    private static partial Regex Asin();

    [GeneratedRegex(@"\A(?:[0-9]{9}[0-9X]|97[89][0-9]{10})\z")]
    private static partial Regex Isbn();

    [GeneratedRegex(@"\A(?:p|prod|product|i|item|sku|movie|book)[-_ ]?[0-9]+\z", RegexOptions.IgnoreCase)]
    private static partial Regex ProductLike();

    [GeneratedRegex(@"\A(?:u|user|rater|reviewer|cust|customer)[-_ ]?[0-9]+\z", RegexOptions.IgnoreCase)]
    private static partial Regex RaterLike();
}
