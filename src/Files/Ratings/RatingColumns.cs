using Ogive.Estimation.Ratings;
using Ogive.Files.Tables;

namespace Ogive.Files.Ratings;

/// <summary>A wide ratings file: a row to each rater and a column to each product, or the other way round.</summary>
internal sealed record RatingMatrix(ColumnRole RowRole, int[] Values);

/// <summary>Finds the shape of a ratings file.</summary>
internal static class RatingColumns
{
    private static readonly ColumnRole[] Triple = [ColumnRole.Rater, ColumnRole.Product, ColumnRole.Rating];

    public static TableKind Kind { get; } = new([.. Triple, ColumnRole.Time, ColumnRole.EventId, ColumnRole.Title])
    {
        Advice = role => role == ColumnRole.Rater ? RaterColumn.Advice : null,
    };

    /// <summary>Gives the columns their roles. Returns null for a file with one rating to a row.</summary>
    public static RatingMatrix? Map(Table table)
    {
        var (columns, options) = (table.Columns, table.File.Options);
        if (options.NoRater && columns[ColumnRole.Rater] != Columns.None)
        {
            throw table.File.Fault($"{RaterColumn.NoRaterFlag} contradicts {ColumnRole.Rater.Flag}. Leave one out.");
        }

        if (options.Layout == Layout.Wide || (options.Layout is null && (options.ValueColumns.Count > 0 || LooksWide(columns))))
        {
            return MapWide(table);
        }

        RaterColumn.ApplyNoRater(table);
        UseTitleAsProduct(table);
        columns.Map(RaterColumn.IsAbsent(table) ? Triple[1..] : Triple, ColumnRole.Time, ColumnRole.EventId);
        if (!columns.HasHeader && columns.Free.Any() && options.Columns.Count == 0)
        {
            throw table.File.Fault(
                $"it has {columns.Names.Length} columns and no header. Add one, or give the columns' numbers with --rater-column and its kin.");
        }

        FindTitle(columns);
        if (columns[ColumnRole.Time] == Columns.None
            && columns.Free.Where(column => IsNamedLikeTime(columns, column)).ToList() is [var first, ..])
        {
            table.File.Warn($"the rows were taken in file order. If {Wording.Quote(columns.Names[first])} is their time, give --time-column.");
        }

        return null;
    }

    public static void UseTitleAsProduct(Table table)
    {
        var columns = table.Columns;
        var isRaterSettled = columns.Has(ColumnRole.Rater) || table.File.Options.NoRater;
        if (!columns.Has(ColumnRole.Product) && isRaterSettled && columns[ColumnRole.Title] == Columns.None
            && columns.Match(ColumnRole.Title) is not Columns.None and var title && columns.SimpleName(title) != "name")
        {
            columns.Assign(ColumnRole.Product, title);
        }
    }

    // Where the first rows already show that a column is no product's title, the preview should not say that it is.
    private static void FindTitle(Columns columns)
    {
        var title = columns.Match(ColumnRole.Title);
        if (title == Columns.None || columns[ColumnRole.Title] != Columns.None)
        {
            return;
        }

        var pairs = columns.Sample(columns[ColumnRole.Product]).Zip(columns.Sample(title))
            .Where(pair => !Cells.IsMissing(pair.Second)).Distinct().ToList();
        if (pairs.DistinctBy(pair => pair.First).Count() == pairs.Count || !TitleColumn.MayNotBeTheProducts(columns, title))
        {
            columns.Assign(ColumnRole.Title, title);
        }
    }

    private static bool IsNamedLikeTime(Columns columns, int column) =>
        columns.SimpleName(column).Contains("time", StringComparison.Ordinal)
            || columns.SimpleName(column).Contains("date", StringComparison.Ordinal);

    private static bool LooksWide(Columns columns)
    {
        if (!columns.HasHeader || columns.Has(ColumnRole.Rating) || (columns.Has(ColumnRole.Rater) && columns.Has(ColumnRole.Product)))
        {
            return false;
        }

        // Three or four columns of unknown names could be a long file. A matrix names each row once, and holds nothing but levels.
        var id = Math.Max(0, Math.Max(columns.Match(ColumnRole.Rater), columns.Match(ColumnRole.Product)));
        var time = columns.Match(ColumnRole.Time);
        var values = columns.Free.Where(column => column > id && column != time && columns.IsNumeric(column)).ToList();
        var cells = values.SelectMany(columns.Sample).ToList();
        var areLevels = values.FirstOrDefault() == id + 1 && cells.All(cell => !Cells.TryNumber(cell, out var number) || Math.Abs(number) <= 100);
        var named = columns.Sample(id)
            .Where(cell => id != columns.Match(ColumnRole.Rater) || !AnonymousRater.IsPlaceholder(cell)).ToList();
        return named.Distinct().Count() == named.Count && values.Count switch
        {
            < 2 => false,
            2 => areLevels && cells.Any(cell => Cells.IsMissing(cell)),
            3 => areLevels,
            _ => true,
        };
    }

    private static RatingMatrix MapWide(Table table)
    {
        var columns = table.Columns;
        if (!columns.HasHeader)
        {
            throw table.File.Fault("a matrix of ratings needs a header that names the products. Add one, or give its line with --header-line.");
        }

        var listed = WideColumns.Listed(table);
        if (!columns.Has(ColumnRole.Rater) && !columns.Has(ColumnRole.Product) && columns.Match(ColumnRole.Title) == 0)
        {
            columns.Assign(ColumnRole.Product, columns.SimpleName(0) == "name" ? Columns.None : 0);
        }

        var (down, across) = !columns.Has(ColumnRole.Rater) && columns.Has(ColumnRole.Product)
            ? (ColumnRole.Product, ColumnRole.Rater)
            : (ColumnRole.Rater, ColumnRole.Product);
        if (down == ColumnRole.Rater && table.File.Options.NoRater)
        {
            RaterColumn.ApplyNoRater(table);
        }
        else if (WideColumns.FindId(table, down) == Columns.None)
        {
            columns.Assign(down, columns.SimpleName(0) == "id" ? 0 : throw columns.Lacks(down));
        }

        columns.Find(ColumnRole.Time);
        if (down == ColumnRole.Product)
        {
            columns.Find(ColumnRole.Title);
        }

        var values = listed.Length > 0 ? listed : WideColumns.Rest(table, "ratings", mayHaveBystanders: false);
        WideColumns.CheckNames(table, values, name => across == ColumnRole.Rater && AnonymousRater.IsPlaceholder(name));
        table.File.Warn($"read as a matrix, with a row to each {down} and a column to each {across}.");
        return new RatingMatrix(down, values);
    }
}
