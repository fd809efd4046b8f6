using Ogive.Files.Judging;
using Ogive.Files.Tables;

namespace Ogive.Files.Responses;

/// <summary>
/// Finds the column of a long table that says who answered: an id or an e-mail address before a name.
/// </summary>
internal sealed class LongPersonChooser(Table table)
{
    private readonly Columns columns = table.Columns;

    /// <param name="keepsNamed">Whether to take the column that is named so, even where another is better.</param>
    /// <returns>Some of that column's names, if another was preferred to it.</returns>
    public IReadOnlyList<string> Choose(bool keepsNamed)
    {
        var named = columns.Match(ColumnRole.Person);
        if (columns[ColumnRole.Person] != Columns.None || !columns.HasHeader || keepsNamed)
        {
            return [];
        }

        var others = ResponseColumns.Triple[1..].Concat(ResponseColumns.Extras).Select(columns.Match).ToList();
        var likely = columns.Free.Except(others)
            .Where(column => column == named || IsId(column) || HeaderWords.IsPersonName(columns.Names[column]))
            .ToList();
        likely.RemoveAll(column => NumbersRows(column, likely));
        var best = likely.Where(column => column == named || IsFilled(column))
            .OrderBy(column => AreNames(column) || !IsFilled(column))
            .ThenBy(column => column != named)
            .ThenBy(IsAddress)
            .FirstOrDefault(Columns.None);
        var isHalfAName = best != Columns.None && best != named && HeaderWords.PartOfName(columns.Names[best]) != 0
            && PersonChooser.OtherPartOfName(columns, best) == Columns.None;
        if (best == named || best == Columns.None || isHalfAName)
        {
            return [];
        }

        columns.Assign(ColumnRole.Person, best, WhatTellsApart(best));
        columns.LeaveOut(named, $"passed over for {Wording.Quote(columns.Names[best])}");
        return named == Columns.None ? [] : [.. columns.Sample(named).Distinct().Take(Survey.EdgeRows)];
    }

    private string WhatTellsApart(int column) =>
        IsAddress(column) ? "holds e-mail addresses" : AreNames(column) ? "holds names" : "holds ids";

    private bool IsFilled(int column) => !columns.Sample(column).Contains("");

    private bool IsAddress(int column) => TextKind.Most(columns.Sample(column).Distinct(), TextKind.IsAddress);

    private bool IsId(int column) => IsAddress(column) || HeaderWords.IsId(columns.Names[column]);

    private bool AreNames(int column) =>
        !IsId(column)
        && (HeaderWords.IsPersonName(columns.Names[column]) || TextKind.Most(columns.Sample(column), TextKind.IsName));

    // A database's own "id" differs on every row, beside a column that has each item once to a person.
    private bool NumbersRows(int column, List<int> likely)
    {
        var items = columns.Sample(columns.Match(ColumnRole.Item) is >= 0 and var item ? item : column).ToList();
        bool HasEachItemOnce(int other) => columns.Sample(other).Zip(items).Distinct().Count() * 10 >= items.Count * 9;
        bool Recurs(int other) => columns.Sample(other).Distinct().Count() * 3 <= items.Count * 2;
        return columns.IsUnique(column)
            && likely.Exists(other =>
                other != column && !columns.IsUnique(other) && HasEachItemOnce(other) && Recurs(other));
    }
}
