using Ogive.Files.Codings;
using Ogive.Files.Tables;

namespace Ogive.Files.Judging;

/// <summary>The columns of one question: the option chosen, with its mark or its key or both.</summary>
/// <param name="Option">The option chosen.</param>
/// <param name="Mark">Its mark, or <see cref="Columns.None"/>.</param>
/// <param name="Key">The right option, or <see cref="Columns.None"/>.</param>
/// <param name="Others">Further columns on the same question, such as its feedback.</param>
internal sealed record ColumnPair(int Option, int Mark, int Key, int[] Others);

/// <summary>
/// Finds the questions of a wide table that have several columns, by their names and by their values.
/// </summary>
internal sealed class ColumnPairs(Columns columns, Survey survey)
{
    private const int MaxColumnsOfAQuestion = 8;
    private const int RowsToProveAMark = 20;

    public List<ColumnPair> Find()
    {
        var free = columns.Free.ToList();
        var byPrefix = ByPrefix(free).Select(Pair).OfType<ColumnPair>().ToList();
        var used = byPrefix.SelectMany(pair => pair.Others.Concat([pair.Option, pair.Mark, pair.Key])).ToHashSet();
        var numbered = free.Where(column => !used.Contains(column) && Number(column) != "")
            .GroupBy(Number)
            .Where(same => same.Count() is > 1 and <= MaxColumnsOfAQuestion)
            .Select(same => same.ToList())
            .ToList();
        var byNumber = numbered.Select(Pair).OfType<ColumnPair>().ToList();

        // One pair in many may be chance, as between A1 and B1 of two scales.
        var isPattern = byNumber.Count >= Math.Max(2, numbered.Count * 0.6);
        List<ColumnPair> pairs = [.. byPrefix, .. isPattern ? Completed(byNumber, numbered) : []];
        return pairs.Count > 1 ? pairs : [];
    }

    private string Number(int column) => HeaderWords.Numbers(columns.Names[column].Split(" /")[0]);

    // As "Why?", "Why? [Score]" and "Feedback - Why?".
    private IEnumerable<List<int>> ByPrefix(List<int> free)
    {
        for (var first = 0; first < free.Count;)
        {
            var start = columns.Names[free[first]];
            var group = free.Skip(first).Take(MaxColumnsOfAQuestion)
                .TakeWhile((column, place) => place == 0 || Extends(columns.Names[column], start)).ToList();
            first += group.Count;
            if (group.Count > 1)
            {
                yield return group;
            }
        }
    }

    private static bool Extends(string name, string start) => Addition(name, start) is not null;

    /// <summary>What a name has before or after another.</summary>
    private static string? Addition(string name, string other)
    {
        if (other == "" || name.Length <= other.Length)
        {
            return null;
        }

        if (name.StartsWith(other, StringComparison.Ordinal) && !char.IsDigit(name[other.Length]))
        {
            return name[other.Length..];
        }

        return name.EndsWith(other, StringComparison.Ordinal) && !char.IsLetterOrDigit(name[^(other.Length + 1)])
            ? name[..^other.Length]
            : null;
    }

    // The other questions of the same shapes are pairs too, though their values alone do not show it.
    private IEnumerable<ColumnPair> Completed(List<ColumnPair> found, List<List<int>> groups)
    {
        string? Shape(int column) => column == Columns.None ? null : HeaderWords.Shape(columns.Names[column]);
        var usual = found.CountBy(pair => (Option: Shape(pair.Option), Mark: Shape(pair.Mark), Key: Shape(pair.Key)))
            .MaxBy(shapes => shapes.Value).Key;
        foreach (var group in groups)
        {
            int Of(string? shape) =>
                group.FirstOrDefault(column => shape is not null && Shape(column) == shape, Columns.None);
            var (option, mark, key) = (Of(usual.Option), Of(usual.Mark), Of(usual.Key));
            if (option != Columns.None && Math.Max(mark, key) != Columns.None)
            {
                yield return new ColumnPair(option, mark, key, [.. group.Except([option, mark, key])]);
            }
        }
    }

    private ColumnPair? Pair(List<int> group)
    {
        var first = columns.Names[group[0]];
        string Own(int column) => Addition(columns.Names[column], first) ?? columns.Names[column];
        var key = group.FirstOrDefault(column => HeaderWords.IsKey(Own(column)) && column != group[0], Columns.None);
        var rest = group.FindAll(column => column != key);
        var named = rest.FindAll(column => IsNamedMark(column, Own(column)));
        var options = rest.FindAll(column => !named.Contains(column) && (column == group[0] || IsOption(Own(column))));

        // Where the question's text has a column too, it is the same on every row.
        var option = options.OrderBy(column => survey[column].Distinct < 2).FirstOrDefault(Columns.None);
        if (option == Columns.None)
        {
            return null;
        }

        var mark = named.Concat(options.Where(column => column != option && FollowsFrom(column, option, key)))
            .FirstOrDefault(Columns.None);
        if (mark == Columns.None && options.Find(column => FollowsFrom(option, column, key)) is > 0 and var later)
        {
            (option, mark) = (later, option);
        }

        return Math.Max(mark, key) == Columns.None
            ? null
            : new ColumnPair(option, mark, key, [.. group.Except([option, mark, key])]);
    }

    private static bool IsOption(string name) => !HeaderWords.IsRemark(name) && !HeaderWords.IsDuration(name);

    private bool IsNamedMark(int column, string name)
    {
        var profile = survey[column];
        var holdsMarks = !profile.IsText || profile.Scales().Exists(scale => scale.Categories.Length <= 3);
        return holdsMarks
            && (profile.OutOf is not null || WrittenAnswer.PointsIn(name) is not null || HeaderWords.IsMark(name));
    }

    private bool FollowsFrom(int mark, int option, int key) =>
        survey.Rows.Count >= RowsToProveAMark
        && survey[mark] is { IsText: false, Distinct: > 1, Lowest: 0 } marks
        && survey[option] is var options
        && (marks.Distinct < options.Distinct || options.IsText)
        && options.Distinct * 3 <= survey.Rows.Count
        && Dependence.FollowsFrom(survey.Cells(option).Zip(survey.Cells(key)), survey.Cells(mark));
}
