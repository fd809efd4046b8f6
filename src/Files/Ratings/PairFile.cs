using Ogive.Files.Tables;

namespace Ogive.Files.Ratings;

public readonly record struct PairRow(int Line, string Rater, string Product);

/// <summary>Reads raters and products in pairs, for predictions and retractions. Any further columns are passed over.</summary>
public static class PairFile
{
    /// <summary>Checks the whole file now, and reads it again, in order, as the result is enumerated.</summary>
    public static IEnumerable<PairRow> Read(InputFile file)
    {
        using var table = Open(file);
        table.Settle(Pairs(table).LongCount(), "raters and products");
        return ReadAgain(file);
    }

    private static IEnumerable<PairRow> ReadAgain(InputFile file)
    {
        using var table = Open(file);
        foreach (var pair in Pairs(table))
        {
            yield return pair;
        }
    }

    private static Table Open(InputFile file)
    {
        var table = new Table(file, RatingColumns.Kind with
        {
            MayBeAllText = true,
            Advice = _ => null,
            Used = [ColumnRole.Rater, ColumnRole.Product],
        });
        ColumnRole[] others = table.Columns.HasHeader ? [ColumnRole.Rating, ColumnRole.Time, ColumnRole.EventId] : [];
        try
        {
            if (table.Columns.HasHeader)
            {
                AssignNamed(new ReviewTable(table));
            }

            table.Columns.Map([ColumnRole.Rater, ColumnRole.Product], others);
            if (!table.Columns.HasHeader)
            {
                ColumnOrder.RefuseSwapped(table);
            }

            return table;
        }
        catch
        {
            table.Dispose();
            throw;
        }
    }

    // By the rules of an import, so that one file names the same pairs in both.
    private static void AssignNamed(ReviewTable table)
    {
        var product = table.Claim(ProductChooser.ByName(table));
        var rater = table.Claim(RaterChooser.ByName(table, product.Column, hasProduct: product.Column is not null));
        var hasTitle = table.Free.Any(column => column.SimpleName == "title");
        if (product.Column is null && rater.Column is not null && hasTitle)
        {
            product = ProductChooser.ByElimination(table, rater.Column);
        }

        rater.AssignTo(table.Table, ColumnRole.Rater);
        product.AssignTo(table.Table, ColumnRole.Product);
    }

    private static IEnumerable<PairRow> Pairs(Table table)
    {
        var (raters, products) = (table.Columns[ColumnRole.Rater], table.Columns[ColumnRole.Product]);
        while (table.Read())
        {
            var pair = new PairRow(table.Line, table.Id(raters, ColumnRole.Rater).ToString(), table.Id(products, ColumnRole.Product).ToString());
            if (table.IsSound)
            {
                yield return pair;
            }
        }
    }
}
