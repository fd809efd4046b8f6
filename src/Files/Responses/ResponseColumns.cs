using Ogive.Files.Judging;
using Ogive.Files.Tables;

namespace Ogive.Files.Responses;

/// <summary>Finds the shape of a response file.</summary>
internal static class ResponseColumns
{
    /// <summary>With fewer columns, a table on its side cannot be told from a long one.</summary>
    private const int ColumnsOfATurnedTable = 6;

    private const int ColumnsOfManyPersons = 30;
    private const int ColumnsToARow = 3;
    private const int RowsToProvePairs = 50;

    private static readonly string[] ItemStems = ["q", "item", "question", "problem", "task"];
    private static readonly string[] PersonStems =
        ["id", "student", "person", "subject", "pupil", "respondent", "examinee", "participant", "candidate"];

    public static ColumnRole[] Triple { get; } = [ColumnRole.Person, ColumnRole.Item, ColumnRole.Response];

    public static ColumnRole[] Extras { get; } =
        [ColumnRole.Time, ColumnRole.EventId, ColumnRole.Group, ColumnRole.Count];

    public static TableKind Kind { get; } = new([.. Triple, .. Extras])
    {
        MayBeNumbered = true,
        HoldsAnswers = true,
        OtherNames =
        [
            "id", "name", "firstname", "lastname", "surname", "fullname", "studentname", "email", "emailaddress",
            "section",
        ],
    };

    public static ResponsePlan Plan(Table table, BankItems bank, ResponsePass pass)
    {
        var (columns, options) = (table.Columns, table.File.Options);
        if (options is { Layout: null, ValueColumns: [], Columns.Count: 0 } && HasItemsInRows(columns, bank))
        {
            var examples = Wording.List([.. columns.Sample(0).Take(3)]);
            throw table.File.Fault(
                $"its rows ({examples}) look like items, and its columns like persons. "
                + "If they are, give --layout items-in-rows. If not, give --layout wide.");
        }

        return IsLong(table, bank) ? new LongPlanner(table, pass).Plan() : new WidePlanner(table, bank, pass).Plan();
    }

    private static bool IsLong(Table table, BankItems bank)
    {
        var (columns, options) = (table.Columns, table.File.Options);
        if (options.Layout is { } layout)
        {
            return layout == Layout.Long;
        }

        if (options.ValueColumns.Count > 0)
        {
            return false;
        }

        return LooksLong(columns) || (!bank.HasAny(columns.Names) && ItemColumn.Likely(table).Count > 0);
    }

    private static bool HasItemsInRows(Columns columns, BankItems bank)
    {
        if (!columns.HasHeader || !columns.IsUnique(0) || columns.Names.Length < 2)
        {
            return false;
        }

        var (ids, names) = (columns.Sample(0).ToList(), columns.Names[1..]);
        if (bank.Bank is not null && !columns.IsNumeric(0))
        {
            return TextKind.Most(ids, id => bank.Find(id) is not null)
                && !bank.HasAny(names)
                && !columns.Has(ColumnRole.Response);
        }

        var mayBeTurned = names.Length >= ColumnsOfATurnedTable - 1
            && !MostHaveStem(names, ItemStems)
            && !columns.Has(ColumnRole.Person)
            && !columns.Has(ColumnRole.Response);
        if (!mayBeTurned)
        {
            return false;
        }

        var isNamedItem = ColumnRole.Item.Rank(columns.SimpleName(0)) >= 0;
        var isFarWiderThanLong = names.Length > ColumnsToARow * ids.Count && ids.Count > 2;
        return isNamedItem
            || MostHaveStem(ids, ItemStems)
            || (isFarWiderThanLong && (MostHaveStem(names, PersonStems) || !RowsMayBePersons()));

        bool RowsMayBePersons() =>
            names.Length < ColumnsOfManyPersons
            || columns.IsNumeric(0)
            || HeaderWords.IsId(columns.Names[0])
            || HeaderWords.IsPersonName(columns.Names[0])
            || MostHaveStem(ids, [.. PersonStems, "s", "p", "r", "u"])
            || TextKind.Most(ids, NamesAPerson);

        bool NamesAPerson(string id) =>
            TextKind.IsAddress(id) || (TextKind.IsName(id) && !MostHaveStem(names, ["s", "p", ""]));
    }

    private static bool MostHaveStem(IEnumerable<string> cells, string[] stems) =>
        TextKind.Most(cells, cell => stems.Contains(HeaderWords.Stem(cell)));

    // Labels in the second column are no items' ids where the third has them too.
    private static bool HoldsOneScale(Columns columns)
    {
        return !columns.IsNumeric(1) && (ShareLabels() || AreOneSeries());

        bool ShareLabels() => columns.Sample(1).Intersect(columns.Sample(2)).Count(cell => !Cells.IsMissing(cell)) > 1;

        bool AreOneSeries() =>
            columns.HasHeader
            && !columns.IsNumeric(2)
            && HeaderWords.Shape(columns.Names[1]) is { } shape
            && shape == HeaderWords.Shape(columns.Names[2]);
    }

    private static bool LooksLong(Columns columns)
    {
        if (columns[ColumnRole.Item] != Columns.None || columns[ColumnRole.Response] != Columns.None)
        {
            return true;
        }

        if (columns.Has(ColumnRole.Item))
        {
            return columns.Has(ColumnRole.Response)
                || !columns.IsNumeric(columns.Match(ColumnRole.Item))
                || (columns.Has(ColumnRole.Person) && !columns.IsUnique(columns.Match(ColumnRole.Person)));
        }

        var maxWidth = columns.HasHeader ? 3 : 5;
        if (columns.Names.Length < 3 || columns.Names.Length > maxWidth || HoldsOneScale(columns))
        {
            return false;
        }

        // Numbered persons and items come in pairs that hardly ever repeat, where two items' few categories would.
        var pairs = columns.Sample(0).Zip(columns.Sample(1)).ToList();
        var pairsDiffer = !columns.IsUnique(0) && pairs.Distinct().Count() * 10 >= pairs.Count * 9;
        var areMany = pairs.Count > RowsToProvePairs;
        if (columns.HasHeader)
        {
            return pairsDiffer && (!columns.IsNumeric(1) || areMany);
        }

        return !columns.IsNumeric(1)
            || (pairsDiffer && (areMany || columns.Sample(1).Except(columns.Sample(2)).Count() > 1));
    }
}
