using Ogive.Files.Tables;

namespace Ogive.Files.Responses;

/// <summary>Finds the mark in a long file that has it beside the option chosen.</summary>
internal static class MarkColumn
{
    private static readonly string[] Names = ["correct", "iscorrect", "score", "itemscore", "mark", "points"];

    /// <summary>Makes the mark the response, unless the user has named that column.</summary>
    public static void Prefer(Table table)
    {
        var columns = table.Columns;
        var chosen = columns[ColumnRole.Response];
        if (table.File.Options.Columns.ContainsKey(ColumnRole.Response) || Names.Contains(columns.SimpleName(chosen)))
        {
            return;
        }

        var mark = Names.SelectMany(name => columns.Free.Where(column => columns.SimpleName(column) == name))
            .FirstOrDefault(column => IsMark(columns, column), Columns.None);
        if (mark != Columns.None)
        {
            columns.Assign(ColumnRole.Response, mark);
            table.File.Warn(
                $"the column {Wording.Quote(columns.Names[mark])} was read as the response, since it marks "
                + $"{Wording.Quote(columns.Names[chosen])}. To choose for yourself, give {ColumnRole.Response.Flag}.");
        }
    }

    // A mark is right or wrong, or follows from the item and the option. A total follows from the person alone, and a
    // key or the points possible from the item alone.
    private static bool IsMark(Columns columns, int column)
    {
        var values = columns.Sample(column).ToList();
        var persons = columns.Sample(columns[ColumnRole.Person]).ToList();
        var items = columns.Sample(columns[ColumnRole.Item]).ToList();
        var itemsRepeat = !columns.IsUnique(columns[ColumnRole.Item]);
        var isTotal = !columns.IsUnique(columns[ColumnRole.Person]) && FollowsFrom(persons, values);
        var describesItem = itemsRepeat && FollowsFrom(items, values);
        if (!columns.IsNumeric(column) || isTotal || describesItem)
        {
            return false;
        }

        var options = items.Zip(columns.Sample(columns[ColumnRole.Response]));
        return columns.IsBinary(column) || (itemsRepeat && FollowsFrom(options, values));
    }

    private static bool FollowsFrom<TKey>(IEnumerable<TKey> keys, List<string> values) =>
        keys.Zip(values).Distinct().Count() == keys.Distinct().Count();
}
