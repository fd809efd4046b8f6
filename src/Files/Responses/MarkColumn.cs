using Ogive.Files.Codings;
using Ogive.Files.Judging;
using Ogive.Files.Tables;

namespace Ogive.Files.Responses;

/// <summary>Finds the mark, or else the key, in a long file that has one beside the option chosen.</summary>
internal sealed class MarkColumn(Table table)
{
    private const int RowsToProveAMark = 20;

    private static readonly string[] Names = ["correct", "iscorrect", "score", "itemscore", "mark", "points"];

    private readonly Columns columns = table.Columns;

    /// <summary>Whether the response is named or shown to be a mark.</summary>
    public bool AreMarks => HeaderWords.IsMark(columns.Names[Chosen]);

    private int Chosen => columns[ColumnRole.Response];

    private List<string> Items => [.. columns.Sample(columns[ColumnRole.Item])];

    /// <summary>Makes the mark the response, where there is one.</summary>
    /// <returns>The column of the key, where there is no mark.</returns>
    public int Choose()
    {
        var first = Chosen;
        List<int> others = [.. columns.Free];
        if (!IsAnswer(first) && others.FirstOrDefault(IsLikelyAnswer, Columns.None) is >= 0 and var answers)
        {
            var because = $"differs by person and item, as {Wording.Quote(columns.Names[first])} does not";
            columns.Assign(ColumnRole.Response, answers, because);
            others = [first, .. columns.Free];
        }

        if (Names.Contains(columns.SimpleName(Chosen)))
        {
            return Columns.None;
        }

        var mark = others.Where(IsMark).OrderBy(Rank).FirstOrDefault(Columns.None);
        if (mark == Columns.None)
        {
            return others.FirstOrDefault(IsKey, Columns.None);
        }

        var option = Wording.Quote(columns.Names[Chosen]);
        columns.Assign(ColumnRole.Response, mark, $"is the mark of {option}");
        table.File.Warn(
            $"the column {Wording.Quote(columns.Names[mark])} was read as the response, since it marks {option}. "
            + $"To choose for yourself, give {ColumnRole.Response.Flag}.");
        return Columns.None;
    }

    private int Rank(int column) => Array.IndexOf(Names, columns.SimpleName(column)) is >= 0 and var rank
        ? rank
        : Names.Length + (HeaderWords.IsMark(columns.Names[column]) ? 0 : 1);

    private bool IsLikelyAnswer(int column) => IsNamedAsAnswer(column) && IsAnswer(column);

    private bool IsNamedAsAnswer(int column) =>
        ColumnRole.Response.Rank(columns.SimpleName(column)) >= 0
        || HeaderWords.IsOption(columns.Names[column])
        || HeaderWords.IsMark(columns.Names[column]);

    // A total follows from the person alone, and a key or the points possible from the item alone.
    private bool FollowsFrom(ColumnRole role, int column) =>
        !columns.IsUnique(columns[role])
        && Dependence.FollowsFrom(columns.Sample(columns[role]), columns.Sample(column));

    private bool DiffersByPersonAndItem(int column) =>
        !FollowsFrom(ColumnRole.Person, column) && !FollowsFrom(ColumnRole.Item, column);

    private bool IsAnswer(int column) =>
        (table.Head.Sample.Count < RowsToProveAMark && columns.IsNumeric(column)) || DiffersByPersonAndItem(column);

    // A mark is right or wrong, or follows from the item and the option.
    private bool IsMark(int column)
    {
        List<string> values = [.. columns.Sample(column).Where(cell => !Cells.IsMissing(cell)).Distinct()];
        var isVerdict = LabelScales.Having(values).Any(scale => scale.Has("Correct"));
        var isBinary = columns.IsBinary(column)
            || LabelScales.Having(values).Any(scale => scale.Categories.Length == 2);
        var mayHoldMarks = columns.IsNumeric(column) || isVerdict || isBinary;
        if (!mayHoldMarks || !DiffersByPersonAndItem(column))
        {
            return false;
        }

        var options = Items.Zip(columns.Sample(Chosen)).ToList();
        var follows = !columns.IsUnique(columns[ColumnRole.Item])
            && Dependence.FollowsFrom(options, columns.Sample(column));
        var isNamed = HeaderWords.IsMark(columns.Names[column]);
        bool OptionsRecur() => options.Count >= options.Distinct().Count() + RowsToProveAMark;
        return isVerdict
            || (isNamed && (isBinary || follows))
            || (follows && isBinary && OptionsRecur());
    }

    private bool IsKey(int column)
    {
        var name = columns.Names[column];
        var isNamed = HeaderWords.IsKey(name)
            || (columns.SimpleName(column) is "correct" or "answer" && FollowsFrom(ColumnRole.Item, column));
        var shared = columns.Sample(column).Intersect(columns.Sample(Chosen), StringComparer.OrdinalIgnoreCase);
        return isNamed && shared.Any(cell => cell != "");
    }
}
