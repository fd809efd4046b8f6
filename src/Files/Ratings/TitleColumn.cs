using Ogive.Files.Tables;

namespace Ogive.Files.Ratings;

/// <summary>Gathers the products' titles from a ratings file: for each product, the first that it is given.</summary>
internal sealed class TitleColumn(Table table)
{
    private readonly Dictionary<string, string> titles = new(StringComparer.Ordinal);
    private readonly bool isDoubtful = !table.File.Options.Columns.ContainsKey(ColumnRole.Title)
        && table.Columns[ColumnRole.Title] is not Columns.None and var found && MayNotBeTheProducts(table.Columns, found);

    private int column = table.Columns[ColumnRole.Title];

    public IReadOnlyDictionary<string, string> ByProduct => titles;

    /// <summary>A bare "title" or "name" may as well be the review's or the rater's. A product's is the same wherever the product is.</summary>
    public static bool MayNotBeTheProducts(Columns columns, int column) => columns.SimpleName(column) is "title" or "name";

    /// <summary>Gives the role to a column named for it, unless its first rows are no product's titles.</summary>
    public static void Find(ReviewColumns chosen)
    {
        var columns = chosen.Table.Table.Columns;
        if (columns[ColumnRole.Title] != Columns.None
            || chosen.Product.Column is not { } product
            || chosen.Table.All.ElementAtOrDefault(columns.Match(ColumnRole.Title)) is not { } title)
        {
            return;
        }

        if (!MayNotBeTheProducts(columns, title.Index))
        {
            columns.Assign(ColumnRole.Title, title.Index, "named as the product's title");
        }
        else if (chosen.Table.HasText ? title.Describes(product) : title.IsDeterminedBy(product))
        {
            columns.Assign(ColumnRole.Title, title.Index, "the same wherever the product is");
        }
    }

    /// <summary>Takes the title in the table's current row.</summary>
    public void Read(string product)
    {
        if (table[column] is "" or "NA")
        {
            return;
        }

        if (!titles.TryGetValue(product, out var earlier))
        {
            if (table.Text(column, ColumnRole.Title, FileLimits.MaxTitleBytes) is var title && table.IsSound)
            {
                titles[product] = title.ToString();
            }
        }
        else if (isDoubtful && table.IsSound && !table[column].SequenceEqual(earlier))
        {
            table.File.Warn(
                $"the column {Wording.Quote(table.Columns.Names[column])} was left out, since it differs between the rows of one product. "
                + $"If it holds the products' titles, give {ColumnRole.Title.Flag}.");
            titles.Clear();
            column = Columns.None;
        }
    }
}
