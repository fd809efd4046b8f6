using Ogive.Estimation.Ratings;
using Ogive.Files.Tables;

namespace Ogive.Files.Ratings;

/// <summary>A wide ratings file: a row to each rater and a column to each product, or the other way round.</summary>
internal sealed record RatingMatrix(ColumnRole RowRole, int[] Values)
{
    public static bool LooksWide(Columns columns)
    {
        if (columns.Has(ColumnRole.Rating) || (columns.Has(ColumnRole.Rater) && columns.Has(ColumnRole.Product)))
        {
            return false;
        }

        // Three or four columns of unknown names could be a long file.
        // A matrix names each row once, and holds nothing but levels.
        var id = Math.Max(0, Math.Max(columns.Match(ColumnRole.Rater), columns.Match(ColumnRole.Product)));
        var time = columns.Match(ColumnRole.Time);
        var values = columns.Free
            .Where(column => column > id && column != time && columns.IsNumeric(column))
            .ToList();
        var cells = values.SelectMany(columns.Sample).ToList();
        var areLevels = values.FirstOrDefault() == id + 1
            && cells.All(cell => !Cells.TryNumber(cell, out var number) || Math.Abs(number) <= 100);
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

    public static RatingMatrix Map(Table table)
    {
        var columns = table.Columns;
        if (!columns.HasHeader)
        {
            throw table.File.Fault(
                "a matrix of ratings needs a header that names the products. "
                + "Add one, or give its line with --header-line.");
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

        if (!table.File.Options.Columns.ContainsKey(down))
        {
            columns.Assign(down, columns[down], "names the rows of a matrix");
        }

        FindByName(columns, ColumnRole.Time);
        if (down == ColumnRole.Product)
        {
            FindByName(columns, ColumnRole.Title);
        }

        if (listed.Length == 0)
        {
            SummaryColumns.LeaveOut(table);
        }

        var values = listed.Length > 0 ? listed : WideColumns.Rest(table, "ratings");
        WideColumns.CheckNames(
            table, values, name => across == ColumnRole.Rater && AnonymousRater.IsPlaceholder(name));
        table.File.Warn($"read as a matrix, with a row to each {down} and a column to each {across}.");
        return new RatingMatrix(down, values);
    }

    /// <summary>Says what each column without a use is.</summary>
    public static void LeaveOutTheRest(Columns columns)
    {
        foreach (var column in columns.Free.ToList())
        {
            columns.LeaveOut(column, columns.IsNumeric(column) ? "not among the ratings" : "holds text");
        }
    }

    private static void FindByName(Columns columns, ColumnRole role)
    {
        if (columns[role] == Columns.None)
        {
            columns.Assign(role, columns.Find(role), $"named as the {role.Noun}");
        }
    }
}
