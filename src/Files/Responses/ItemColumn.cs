using Ogive.Files.Judging;
using Ogive.Files.Tables;

namespace Ogive.Files.Responses;

/// <summary>Finds the items of a long table that has no column of an item's usual names.</summary>
internal static class ItemColumn
{
    private const int RowsToAPerson = 3;
    private const int MinRows = 12;
    private const int FewestItems = 5;

    /// <summary>The columns that a person has each value of once, and that other persons have too.</summary>
    public static List<int> Likely(Table table)
    {
        var (columns, rows) = (table.Columns, table.Head.Sample.Count);
        var names = columns.Free.Select(column => columns.Names[column]).ToList();
        var hasSeries = HeaderWords.HasSeries(names);
        var persons = columns.Free.Append(columns[ColumnRole.Person])
            .Where(column => column != Columns.None && Recurs(column) && MayBePerson(column))
            .ToList();
        if (!columns.HasHeader || hasSeries || rows < MinRows || persons.Count == 0)
        {
            return [];
        }

        // Without a column named for the response, a few occasions of a wide table must not pass for items.
        var fewest = HasResponse(columns) ? 2 : FewestItems;
        return
        [
            .. columns.Free.Where(column => Recurs(column) && IsOnceEach(column) && MayBeItem(column))
                .Where(column => columns.Sample(column).Distinct().Count() >= fewest),
        ];

        bool Recurs(int column) =>
            columns.Sample(column).Distinct().Count() is > 1 and var values && values * RowsToAPerson <= rows;

        bool IsOnceEach(int column) =>
            columns.Sample(persons[0]).Zip(columns.Sample(column)).Distinct().Count() * 10 >= rows * 9;

        bool MayBePerson(int column) =>
            column == columns.Match(ColumnRole.Person)
            || HeaderWords.IsId(columns.Names[column])
            || TextKind.Most(columns.Sample(column), TextKind.IsAddress);

        bool MayBeItem(int column) =>
            (HeaderWords.IsStimulus(columns.Names[column]) || !HeaderWords.IsBackground(columns.Names[column]))
            && !TextKind.AreTimes(columns.Sample(column));
    }

    /// <summary>
    /// Gives the role to the one of them that is named as an item, or to any if they all say the same.
    /// </summary>
    public static void Choose(Table table)
    {
        var columns = table.Columns;
        if (columns.Has(ColumnRole.Item) || Likely(table) is not [_, ..] likely)
        {
            return;
        }

        var named = likely.FindAll(column => HeaderWords.IsStimulus(columns.Names[column]));
        bool IsAsFirst(int column) => Dependence.FollowsFrom(columns.Sample(named[0]), columns.Sample(column));
        if (named.Count == 0 || !named.TrueForAll(IsAsFirst))
        {
            var rivals = named.Count == 0 ? likely : named;
            var names = Wording.List(rivals.ConvertAll(column => columns.Names[column]));
            throw table.File.Fault(
                $"each person has several rows, and {names} may say which item a row is on. "
                + $"If so, give {Wording.Flag(ColumnRole.Item.Flag, [columns.Reference(rivals[0])])}. "
                + "If each row has answers to several items, give --layout wide.");
        }

        columns.Assign(ColumnRole.Item, named[0], "has each value once to a person");
    }

    private static bool HasResponse(Columns columns) =>
        columns.Has(ColumnRole.Response)
        || columns.Free.Select(column => columns.Names[column])
            .Any(name => HeaderWords.IsOption(name) || HeaderWords.IsMark(name));
}
