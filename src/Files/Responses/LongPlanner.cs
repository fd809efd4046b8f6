using Ogive.Estimation.Items;
using Ogive.Files.Codings;
using Ogive.Files.Judging;
using Ogive.Files.Tables;

namespace Ogive.Files.Responses;

/// <summary>Gives the columns of a long response table their roles, and gathers each item's answers.</summary>
internal sealed class LongPlanner(Table table, ResponsePass pass)
{
    private readonly Columns columns = table.Columns;

    public ResponsePlan Plan()
    {
        ItemColumn.Choose(table);
        var passedOver = new LongPersonChooser(table).Choose(pass.KeepsLeadingPerson);
        var responseIsGiven = columns[ColumnRole.Response] != Columns.None;
        FindOption();
        columns.Map(ResponseColumns.Triple, columns.HasHeader ? ResponseColumns.Extras : ResponseColumns.Extras[..2]);
        var responses = new MarkColumn(table);
        var keyColumn = responseIsGiven ? SavedKeyColumn() : responses.Choose();
        columns.Describe(columns[ColumnRole.Response], item: null, keyColumn);
        var second = table.File.Options.NamesAreIds
            ? Columns.None
            : PersonChooser.OtherPartOfName(columns, columns[ColumnRole.Person]);
        columns.Consult(second, "the rest of the person's name");
        var order = ResponsePlan.LikelyOrder(table, personsRepeat: true);
        columns.Consult(order, "the order of a person's rows");

        var isWhole = pass.IsWhole || table.Head.IsWhole;
        var rows = pass.IsWhole && !table.Head.IsWhole
            ? table.Rows()
            : table.Head.Sample.Select(cells => new SurveyRow(0, cells));
        HashSet<string> keyRows = [];
        var items = Gather(rows, keyRows)
            .ConvertAll(item => item with { KeyColumn = keyColumn, AreMarks = responses.AreMarks });
        var totals = TotalsAmong(items);
        items.RemoveAll(item => totals.Contains(item.Id));
        if (table.File.Options.KeyRowId is { } id && isWhole && keyRows.Count == 0)
        {
            throw table.File.Fault($"no row has the id {Wording.Quote(id)}. Correct --key-row.");
        }

        return new ResponsePlan(items, IsWide: false)
        {
            IsWhole = isWhole,
            NeedsWholeFile = keyRows.Count + totals.Count > 0
                || keyColumn != Columns.None
                || table.File.Options.KeyRowId is not null,
            TotalItems = totals.Count > 0 ? totals : null,
            KeyRows = keyRows.Count > 0 ? keyRows : null,
            Person = new() { PassedOver = passedOver, SecondPart = second },
            OrderColumn = order,
        };
    }

    // Named as a total, and with higher numbers than any item has.
    private static HashSet<string> TotalsAmong(List<ItemAnswers> items)
    {
        static double Highest(ItemAnswers item) => new Profile(item.Values, []).Highest;
        var byName = items.ToLookup(item => HeaderWords.IsTotal(item.Id));
        var highest = byName[true].Any() ? byName[false].Select(Highest).DefaultIfEmpty(double.MaxValue).Max() : 0;
        return [.. byName[true].Where(item => Highest(item) > highest).Select(item => item.Id)];
    }

    // Such as "choice" or "selected_option", where no column has a response's usual name.
    private void FindOption()
    {
        if (columns.HasHeader && !columns.Has(ColumnRole.Response))
        {
            var names = columns.Free.Where(column =>
                HeaderWords.IsOption(columns.Names[column]) || HeaderWords.IsMark(columns.Names[column]));
            columns.Assign(ColumnRole.Response, names.FirstOrDefault(Columns.None), "is named so");
        }
    }

    private int SavedKeyColumn() => columns.Saved(columns[ColumnRole.Response])?.KeyColumn is { } name
        ? columns.Require(name, "the reading's keyColumn")
        : Columns.None;

    private List<ItemAnswers> Gather(IEnumerable<SurveyRow> rows, HashSet<string> keyRows)
    {
        var persons = columns[ColumnRole.Person];
        var ids = columns[ColumnRole.Item];
        var responses = columns[ColumnRole.Response];
        var labels = table.File.ValueLabels.GetValueOrDefault(columns.Names[responses]);
        OrderedDictionary<string, ItemAnswers> items = new(StringComparer.Ordinal);
        foreach (var row in rows.Where(row => row[ids] != ""))
        {
            if (!items.TryGetValue(row[ids], out var item) && items.Count < ItemBank.MaxItems)
            {
                items[row[ids]] = item = new ItemAnswers(row[ids], new ValueCounts()) { ValueLabels = labels };
            }

            var isKey = row[persons] == table.File.Options.KeyRowId || RowLabels.IsSurelyKey(row[persons]);
            if (item is not null && isKey)
            {
                keyRows.Add(row[persons]);
                items[item.Id] = item with { Key = row[responses] == "" ? null : row[responses] };
            }
            else
            {
                item?.Values.Add(row[responses]);
            }
        }

        return [.. items.Values];
    }
}
