using Ogive.Estimation;
using Ogive.Files.Tables;

namespace Ogive.Files.Ratings;

/// <summary>A table with a header and one rating to a row, as the rules that choose its columns see it.</summary>
internal sealed class ReviewTable
{
    /// <summary>Bounds the cost of choosing between columns.</summary>
    private const int SurveyedRows = 100_000;

    private readonly HashSet<ColumnProfile> claimed = [];

    public ReviewTable(Table table)
    {
        Table = table;
        All = [.. Enumerable.Range(0, table.Columns.Names.Length).Select(column => new ColumnProfile(table, column))];
    }

    public Table Table { get; }

    /// <summary>With the ignored columns, whose cells are evidence all the same.</summary>
    public IReadOnlyList<ColumnProfile> All { get; }

    /// <summary>The columns that neither the user nor a rule has claimed.</summary>
    public IEnumerable<ColumnProfile> Free => All.Where(column => column.IsFree && !claimed.Contains(column));

    /// <summary>Whether the table has the text of each review.</summary>
    public bool HasText => All.Any(OtherColumns.IsText);

    /// <summary>The column that the user gave a role.</summary>
    public ColumnProfile? Given(ColumnRole role) => All.ElementAtOrDefault(Table.Columns[role]);

    /// <summary>The unclaimed column with the likeliest of a role's usual names.</summary>
    public ColumnProfile? Named(ColumnRole role) =>
        Free.Where(column => role.Rank(column.SimpleName) >= 0).MinBy(column => role.Rank(column.SimpleName));

    public ColumnChoice Claim(ColumnChoice choice)
    {
        claimed.UnionWith(choice.Column is null ? [] : [choice.Column, .. choice.PassedOver]);
        return choice;
    }

    /// <summary>Some columns' cells in a pass of its own, which rejects nothing.</summary>
    public IEnumerable<string[]> Survey(IReadOnlyList<ColumnProfile> columns, int rows = SurveyedRows)
    {
        using var pass = Table.File.OpenRecords();
        while (rows > 0 && pass.Read())
        {
            if (pass.Line > Table.Head.LastLine && pass.Fault is null && !pass.IsBlankFrom(0))
            {
                rows--;
                yield return [.. columns.Select(column => pass[column.Index].ToString())];
            }
        }
    }

    /// <summary>How many rows each column has a usable cell in.</summary>
    public Dictionary<ColumnProfile, int> CountFilled(
        IReadOnlyList<ColumnProfile> columns, Func<ColumnProfile, string, bool> isUsable)
    {
        var filled = columns.ToDictionary(column => column, _ => 0);
        foreach (var row in columns.Count > 1 ? Survey(columns) : [])
        {
            foreach (var (column, cell) in columns.Zip(row))
            {
                filled[column] += isUsable(column, cell) ? 1 : 0;
            }
        }

        return filled;
    }

    public InvalidInputException Ambiguous(ColumnRole role, IReadOnlyList<ColumnProfile> rivals) => Table.File.Fault(
        $"the {role.Noun} may be any of {Wording.List([.. rivals.Select(rival => rival.Name)])}, and they differ. "
        + $"Choose one, as in {role.Flag} {rivals[0].Argument}.");
}
