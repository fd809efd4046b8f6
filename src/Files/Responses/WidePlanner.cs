using Ogive.Files.Codings;
using Ogive.Files.Judging;
using Ogive.Files.Tables;

namespace Ogive.Files.Responses;

/// <summary>Gives the columns of a wide response table their roles, and finds its rows that are no person's.</summary>
internal sealed class WidePlanner(Table table, BankItems bank, ResponsePass pass)
{
    private const int RowsToProveAnItem = 30;

    private readonly Columns columns = table.Columns;
    private readonly ReadOptions options = table.File.Options;

    public ResponsePlan Plan()
    {
        var filter = new RowFilter(columns, options);
        var survey = new Survey(table, pass.IsWhole, filter);
        var margins = new MarginRows(table, survey);
        var finder = new WideItems(table, survey, margins, filter, bank);
        var listed = WideColumns.Listed(table);
        int[] kept = [.. options.KeptColumns.Select(name => columns.Require(name, "--keep-columns")).Except(listed)];
        Array.ForEach(kept, columns.Take);
        if (listed.Length == 0)
        {
            finder.TakePairs();
        }

        int[] inBank = listed.Length > 0 ? [] : [.. columns.Free.Where(IsInBank)];
        Array.ForEach(inBank, columns.Take);
        SurveyExport.SetAside(table);
        int[] lookalikes = listed.Length > 0
            ? []
            : [.. TakeLookalike(ColumnRole.Person), .. TakeLookalike(ColumnRole.Time)];
        var person = new PersonChooser(table, survey).Choose(pass.KeepsLeadingPerson);
        columns.Find(ColumnRole.Group);
        columns.Find(ColumnRole.Time);
        int[] counts = [.. CountColumn.Find(table, survey)];
        var order = ResponsePlan.LikelyOrder(table, person.Repeats);
        columns.Consult(order, "the order of a person's rows");
        var items = Named(finder.Find(listed, [.. kept, .. inBank, .. lookalikes, .. counts]));
        WideColumns.CheckNames(table, [.. items.Select(item => item.Column)]);
        items.ForEach(item => columns.Describe(item.Column, item.Id, item.KeyColumn));
        foreach (var column in columns.Free.ToList())
        {
            columns.LeaveOut(column, "not listed");
        }

        if (finder.LeftOut.ConvertAll(column => columns.Names[column]) is [_, ..] leftOut)
        {
            table.File.Warn($"left out as not items: {Wording.List(leftOut)}. To choose for yourself, give --columns.");
        }

        return new ResponsePlan(items, IsWide: true)
        {
            IsWhole = survey.IsWhole,
            NeedsWholeFile = finder.NeedsWholeFile || !margins.IsEmpty || options.KeyRowId is not null,
            Margins = margins.IsEmpty ? null : margins,
            Filter = filter.Column == Columns.None ? null : filter,
            Person = person,
            OrderColumn = order,
        };
    }

    private bool IsInBank(int column) => bank.Bank?.Find(columns.Names[column]) is not null;

    private bool HoldsSingleDigits(int column) => columns.Sample(column)
        .Where(cell => !Cells.IsMissing(cell))
        .DefaultIfEmpty("")
        .All(cell => cell is [>= '0' and <= '9']);

    private List<ItemAnswers> Named(List<ItemAnswers> items)
    {
        if (columns.HasHeader)
        {
            return items;
        }

        if (options.Reading is null)
        {
            var fitsBank = bank.Bank?.Count == items.Count;
            var names = fitsBank ? "the bank's items, in order" : "item1, item2 and so on";
            table.File.Warn($"it has no header, so its columns were taken as {names}.");
            string IdAt(int place) => fitsBank ? bank.Bank![place].Id : $"item{place + 1}";
            items = [.. items.Select((item, place) => item with { Id = IdAt(place) })];
        }

        items.ForEach(item => columns.Names[item.Column] = item.Id);
        return items;
    }

    // An item may be called "time" or "patient". Its few single digits over many rows give it away.
    private int[] TakeLookalike(ColumnRole role)
    {
        var column = columns[role] == Columns.None ? columns.Match(role) : Columns.None;
        if (column == Columns.None || table.Head.Sample.Count < RowsToProveAnItem || !HoldsSingleDigits(column))
        {
            return [];
        }

        // Among numbered items it is the occasion or the case, and is judged as any other stranger.
        var others = columns.Free.Where(other => other != column && columns.IsNumeric(other)).ToList();
        var name = Wording.Quote(columns.Names[column]);
        bool IsNumbered(int other) => HeaderWords.Shape(columns.Names[other]) is not null;
        if (role == ColumnRole.Time && others.Count(IsNumbered) * 2 > others.Count + 2)
        {
            columns.LeaveOut(column, "numbers the occasions");
            table.File.Warn($"left out as no item: {name}. If it is one, give --keep-columns.");
            return [];
        }

        columns.Take(column);
        table.File.Warn($"the column {name} was read as an item. If it is the {role.Noun}, give {role.Flag}.");
        return [column];
    }
}
