using Ogive.Files.Codings;
using Ogive.Files.Tables;

namespace Ogive.Files.Judging;

/// <summary>
/// What the columns of few values hold in the body of a table. Means, sums and texts are foreign to nearly all of them
/// at once, which no person's row is.
/// </summary>
internal sealed class UsualCells
{
    /// <summary>A column with more different cells than this says nothing of what is foreign to it.</summary>
    public const int FewValues = 12;

    private const double ShareOfFilledColumns = 0.7;
    private const double ShareOfAllColumns = 0.4;
    private const int RowsToProveMarks = 12;

    private readonly Dictionary<int, HashSet<string>> usual = [];
    private readonly double highest;
    private readonly int rows;

    public UsualCells(List<SurveyRow> body, int width)
    {
        rows = body.Count;
        for (var column = 0; column < width; column++)
        {
            var cells = body.Select(row => row[column]).Where(cell => cell != "").ToHashSet();
            if (cells.Count > 0 && cells.Count <= Math.Min(FewValues, body.Count - 1))
            {
                usual[column] = cells;
            }
        }

        highest = usual.Values.SelectMany(cells => cells)
            .Select(cell => Cells.TryNumber(cell, out var number) ? number : 0)
            .Where(number => number <= FewValues)
            .DefaultIfEmpty()
            .Max();
    }

    /// <summary>Null for a row that may be a person's.</summary>
    public MarginKind? KindOf(SurveyRow row)
    {
        List<string> texts = [];
        List<double> numbers = [];
        var filled = usual.Where(column => row[column.Key] != "").ToList();
        foreach (var (column, cells) in filled.Where(column => !column.Value.Contains(row[column.Key])))
        {
            var cell = row[column];
            if (!Cells.TryNumber(cell.TrimEnd('%'), out var number))
            {
                texts.AddRange(IsForeignText(cell, cells.Any(Cells.IsNumber)) ? [cell] : []);
            }
            else if (!double.IsInteger(number * 2) || number > highest + 1)
            {
                numbers.Add(number);
            }
        }

        var mostFilled = filled.Count * ShareOfFilledColumns;
        var enough = Math.Max(2, Math.Max(mostFilled, usual.Count * ShareOfAllColumns));
        var areSentences = texts.Count >= Math.Max(3, mostFilled) && texts.TrueForAll(text => text.Count(' ') > 1);
        var areTopics = texts.Distinct().Count() > 1 && filled.TrueForAll(column => column.Value.Any(Cells.IsNumber));
        if ((texts.Count >= enough || areSentences) && (texts.Distinct().Count() * 2 > texts.Count || areTopics))
        {
            return MarginKind.QuestionTexts;
        }

        var areForeign = numbers.Count >= enough && !numbers.TrueForAll(MissingCodes.IsUsual);
        return areForeign || HasCodesAboveMarks(row) ? MarginKind.Summary : null;
    }

    // Such as each item's level from 1 to 3, over marks that are all 0 or 1.
    private bool HasCodesAboveMarks(SurveyRow row)
    {
        var marks = usual.Where(column => column.Value.SetEquals(["0", "1"]))
            .Select(column => row[column.Key])
            .ToList();
        var above = marks.Count(cell => Cells.TryNumber(cell, out var code) && code > 1 && !MissingCodes.IsUsual(code));
        return rows >= RowsToProveMarks && above >= Math.Max(3, marks.Count * ShareOfAllColumns);
    }

    private static bool IsForeignText(string cell, bool amongNumbers) =>
        !Cells.IsMissing(cell) && (amongNumbers || cell.Length > 3) && !LabelScales.Knows(cell);
}
