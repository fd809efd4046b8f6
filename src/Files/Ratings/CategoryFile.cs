using System.Text;
using Ogive.Files.Tables;

namespace Ogive.Files.Ratings;

/// <summary>
/// Reads which categories each product is in: one to a row, or several to a cell as in MovieLens's <c>movies.csv</c>.
/// </summary>
public static class CategoryFile
{
    public const string ColumnFlag = "--category-column";
    public const string SeparatorFlag = "--category-separator";

    private static readonly string[] Names =
        ["categories", "category", "categoryname", "categoryid", "genres", "genre", "tags", "tag", "department"];

    /// <summary>Every product of the file with its categories, which are none for an empty cell.</summary>
    /// <param name="column">The name or number of the column of categories, if the user gave one.</param>
    /// <param name="separators">Each parts the names within a cell.</param>
    public static IReadOnlyDictionary<string, string[]> Read(
        InputFile file, string? column, string[] separators, int maxPerProduct)
    {
        var kind = new TableKind(ColumnRole.Product) { MayBeAllText = true, OtherNames = ["id", .. Names] };
        using var table = new Table(file, kind) { NeedsEveryCell = true };
        var (products, categories) = Map(table, column);
        Dictionary<string, string[]> found = [];
        while (table.Read())
        {
            file.RequireRoom(events: 0, found.Count);
            var product = table.Id(products, ColumnRole.Product).ToString();
            string[] names = [.. found.GetValueOrDefault(product, []).Union(NamesIn(table, categories, separators))];
            if (names.Length > maxPerProduct)
            {
                table.Reject($"the product {Wording.Quote(product)} has over {maxPerProduct} categories. Give fewer.");
            }

            if (table.IsSound)
            {
                found[product] = names;
            }
        }

        table.Settle(found.Count, "products");
        if (found.Values.Count(names => names.Length == 0) is > 0 and var without)
        {
            file.Warn($"the category is empty or NA for {Wording.Count(without, "product")}, which will be in none.");
        }

        return found;
    }

    private static (int Products, int Categories) Map(Table table, string? named)
    {
        var columns = table.Columns;
        var categories = named is null ? columns.Find(Names) : columns.Require(named, ColumnFlag);
        if (categories == Columns.None && !columns.HasHeader && columns.Names.Length == 2)
        {
            categories = columns.Free.LastOrDefault(Columns.None);
        }

        if (categories == Columns.None || categories == columns[ColumnRole.Product])
        {
            throw table.File.Fault(
                $"no column is named for the category among {Wording.List(columns.Names)}. Name it with {ColumnFlag}.");
        }

        columns.TakeForValues(categories);
        if (!columns.Has(ColumnRole.Product))
        {
            columns.Assign(ColumnRole.Product, columns.Find("id"));
        }

        columns.Map([ColumnRole.Product]);
        return (columns[ColumnRole.Product], categories);
    }

    private static string[] NamesIn(Table table, int column, string[] separators)
    {
        var cell = table[column].ToString();
        var names = table.IsMissing(cell) ? [] : CategoryCell.Split(cell, separators);
        if (separators.Length == 1 && names is [var only] && !CategoryCell.IsList(cell))
        {
            WarnOfOtherSeparator(table.File, only);
        }

        if (Array.Find(names, name => Encoding.UTF8.GetByteCount(name) > FileLimits.MaxIdBytes) is { } tooLong)
        {
            table.Reject($"the category {Wording.Quote(tooLong)} is over {FileLimits.MaxIdBytes} bytes. Shorten it.");
        }
        else if (names.Any(name => name.Contains('\0')))
        {
            table.Reject("the category holds a NUL character. Remove it.");
        }

        return names;
    }

    private static void WarnOfOtherSeparator(InputFile file, string name)
    {
        foreach (var mark in ",;".Where(name.Contains))
        {
            file.Warn($"'{mark}' was read as part of a name. If it parts categories, give {SeparatorFlag} '{mark}'.");
        }
    }
}
