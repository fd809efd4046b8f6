using Ogive.Estimation.Items;
using Ogive.Files.Tables;

namespace Ogive.Files.Responses;

/// <summary>Finds the shape of a response file.</summary>
internal static class ResponseColumns
{
    private const int RowsToProveAnItem = 30;

    private static readonly ColumnRole[] Triple = [ColumnRole.Person, ColumnRole.Item, ColumnRole.Response];
    private static readonly ColumnRole[] Extras = [ColumnRole.Time, ColumnRole.EventId, ColumnRole.Group, ColumnRole.Count];

    public static TableKind Kind { get; } = new([.. Triple, .. Extras]) { MayBeNumbered = true };

    /// <summary>Gives the columns their roles. Returns the item columns of a wide file, and null for a long one.</summary>
    public static int[]? Map(Table table, ItemBank? bank)
    {
        var (columns, options) = (table.Columns, table.File.Options);
        if (options.Layout == Layout.Wide || (options.Layout is null && (options.ValueColumns.Count > 0 || !LooksLong(columns))))
        {
            return MapWide(table, bank);
        }

        columns.Map(Triple, columns.HasHeader ? Extras : Extras[..2]);
        MarkColumn.Prefer(table);
        return null;
    }

    private static bool LooksLong(Columns columns)
    {
        if (columns[ColumnRole.Item] != Columns.None || columns[ColumnRole.Response] != Columns.None)
        {
            return true;
        }

        if (columns.Has(ColumnRole.Item))
        {
            return columns.Has(ColumnRole.Response) || !columns.IsNumeric(columns.Match(ColumnRole.Item))
                || (columns.Has(ColumnRole.Person) && !columns.IsUnique(columns.Match(ColumnRole.Person)));
        }

        if (columns.Names.Length is < 3 or > 5 || (columns.HasHeader && columns.Names.Length > 3))
        {
            return false;
        }

        // Numbered persons and items come in pairs that hardly ever repeat, where two items' few categories would.
        var pairs = columns.Sample(0).Zip(columns.Sample(1)).ToList();
        var pairsDiffer = !columns.IsUnique(0) && pairs.Distinct().Count() * 10 >= pairs.Count * 9;
        return columns.HasHeader ? pairsDiffer && (!columns.IsNumeric(1) || pairs.Count > 50)
            : !columns.IsNumeric(1) || (pairsDiffer && (pairs.Count > 50 || columns.Sample(1).Except(columns.Sample(2)).Count() > 1));
    }

    private static int[] MapWide(Table table, ItemBank? bank)
    {
        var columns = table.Columns;
        var listed = WideColumns.Listed(table);
        int[] inBank = [.. columns.Free.Where(column => listed.Length == 0 && bank?.Find(columns.Names[column]) is not null)];
        Array.ForEach(inBank, columns.Take);
        SurveyExport.SetAside(table);
        int[] lookalikes = [.. TakeLookalike(table, ColumnRole.Person), .. TakeLookalike(table, ColumnRole.Time)];
        WideColumns.FindId(table, ColumnRole.Person);
        columns.Find(ColumnRole.Group);
        columns.Find(ColumnRole.Time);
        FindCount(table);
        IEnumerable<int> Rest() =>
            inBank.Length > 0 ? columns.Free.Where(columns.IsNumeric) : WideColumns.Rest(table, "items", mayHaveBystanders: true);
        int[] items = listed.Length > 0 ? listed : [.. inBank.Concat(lookalikes).Concat(Rest()).Order()];
        if (!columns.HasHeader)
        {
            var named = bank is not null && bank.Count == items.Length;
            table.File.Warn(
                $"it has no header, so its columns were taken as {(named ? "the bank's items, in order" : "item1, item2 and so on")}.");
            for (var place = 0; place < items.Length; place++)
            {
                columns.Names[items[place]] = named ? bank![place].Id : $"item{place + 1}";
            }
        }

        WideColumns.CheckNames(table, items);
        return items;
    }

    // An item may be called "time" or "patient". Its few single digits over many rows give it away.
    private static int[] TakeLookalike(Table table, ColumnRole role)
    {
        var columns = table.Columns;
        var column = columns[role] == Columns.None && table.File.Options.ValueColumns.Count == 0 ? columns.Match(role) : Columns.None;
        if (column == Columns.None || table.Head.Sample.Count < RowsToProveAnItem
            || !columns.Sample(column).Where(cell => !Cells.IsMissing(cell)).DefaultIfEmpty("").All(cell => cell is [>= '0' and <= '9']))
        {
            return [];
        }

        columns.Take(column);
        table.File.Warn($"the column {Wording.Quote(columns.Names[column])} was read as an item. If it is the {role.Noun}, give {role.Flag}.");
        return [column];
    }

    // "weight", "frequency" and "n" are also what a health questionnaire might call an item, and "count" a test of
    // arithmetic.
    private static void FindCount(Table table)
    {
        var columns = table.Columns;
        var column = columns.Match(ColumnRole.Count);
        if (column == Columns.None || columns[ColumnRole.Count] != Columns.None)
        {
            return;
        }

        var isBinary = columns.IsBinary(column);
        if (!isBinary && columns.SimpleName(column) is "count" or "counts" or "freq")
        {
            columns.Find(ColumnRole.Count);
            return;
        }

        var codes = columns.Free.Where(other => other != column).SelectMany(columns.Sample).ToHashSet();
        if (isBinary || columns.Sample(column).All(codes.Contains))
        {
            table.File.Warn($"the column {Wording.Quote(columns.Names[column])} was read as an item. If it counts persons, give --count-column.");
            return;
        }

        columns.Assign(ColumnRole.Count, column);
        table.File.Warn($"the column {Wording.Quote(columns.Names[column])} was read as how many persons a row stands for.");
    }
}
