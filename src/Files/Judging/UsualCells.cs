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

    private readonly Dictionary<int, HashSet<string>> usual = [];
    private readonly double highest;

    public UsualCells(List<SurveyRow> body, int width)
    {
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
        if ((texts.Count >= enough || areSentences) && texts.Distinct().Count() * 2 > texts.Count)
        {
            return MarginKind.QuestionTexts;
        }

        return numbers.Count >= enough && !numbers.TrueForAll(MissingCodes.IsUsual) ? MarginKind.Summary : null;
    }

    private static bool IsForeignText(string cell, bool amongNumbers) =>
        !Cells.IsMissing(cell) && (amongNumbers || cell.Length > 3) && !LabelScales.Knows(cell);
}
