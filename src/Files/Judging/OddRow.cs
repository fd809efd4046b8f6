using System.Collections.Frozen;
using Ogive.Files.Tables;

namespace Ogive.Files.Judging;

/// <summary>
/// Judges a row at the top or the foot of a table whose id is unlike the persons', under any label in any language:
/// by whether it has each column's highest, lowest or commonest value.
/// </summary>
internal sealed class OddRow
{
    private const int MinColumns = 3;
    private const double NearlyAll = 0.9;

    /// <summary>A key is the commonest answer to all but the hardest items.</summary>
    private const double ShareOfModes = 0.6;

    private static readonly FrozenSet<string> KeyWords = Set("key keys answer answers scheme solution solutions");
    private static readonly FrozenSet<string> BesideKeyWords =
        Set("form version model mark marking correct master test");

    private static readonly FrozenSet<string> MarginWords = Set(
        "total max maximum min minimum highest lowest best perfect possible score scores mark marks point points pts "
        + "weight worth value punkte punktzahl puntos puntaje máximo barème");

    private readonly List<SurveyRow> body;
    private readonly int ids;
    private readonly string? usualForm;

    /// <summary>The counts of the cells of each column that has a few.</summary>
    private readonly Dictionary<int, Dictionary<string, int>> counts;

    public OddRow(List<SurveyRow> body, int width)
    {
        this.body = body;
        var columns = Enumerable.Range(0, width).ToDictionary(column => column, Count);
        ids = columns.Keys.Take(RowLabels.LeadingColumns).FirstOrDefault(HoldsIds, Columns.None);
        counts = columns.Where(column => column.Key != ids && column.Value.Count is > 1 and <= UsualCells.FewValues)
            .ToDictionary();
        usualForm = body.Select(row => FormOf(row[ids])).Distinct().ToList() is [var only] ? only : null;

        bool HoldsIds(int column) =>
            columns[column].Values.Sum() == body.Count && columns[column].Count >= body.Count * ShareOfModes;
    }

    /// <summary>The row's id.</summary>
    public string IdOf(SurveyRow row) => row[ids];

    /// <summary>Whether its id is made of words for a key, as "Answer key, form B" is.</summary>
    public bool IsLabelledAsKey(SurveyRow row) =>
        Words(row) is var words
        && words.Exists(KeyWords.Contains)
        && words.TrueForAll(word => KeyWords.Contains(word) || BesideKeyWords.Contains(word))
        && row[ids].Contains(' ', StringComparison.Ordinal);

    /// <summary>Whether it has an odd id, and the highest or else the lowest number of nearly every column.</summary>
    public bool IsExtreme(SurveyRow row, bool highest)
    {
        var isLabelled =
            Words(row) is [_, ..] words && words.TrueForAll(MarginWords.Contains) && words is not ["mark"];
        var numbers = Filled(row).Where(column => column.Value.Keys.All(Cells.IsNumber)).ToList();
        bool IsAtEnd(KeyValuePair<int, Dictionary<string, int>> column) =>
            Cells.IsNumber(row[column.Key])
            && column.Value.Keys.All(cell => (Value(row[column.Key]) - Value(cell)) * (highest ? 1 : -1) >= 0);
        return (isLabelled || HasOddId(row))
            && numbers.Count >= MinColumns
            && numbers.Count(IsAtEnd) >= NearlyAll * numbers.Count;
    }

    /// <summary>Whether it has an odd id, and the commonest option of most columns, not the same in all.</summary>
    public bool MayBeKey(SurveyRow row)
    {
        // In a table of marks, the commonest of each is only a usual pupil.
        var options = Filled(row).Where(column => !column.Value.Keys.All(cell => cell is "0" or "1")).ToList();
        var modal = options.FindAll(
            column => column.Value.GetValueOrDefault(row[column.Key]) == column.Value.Values.Max());
        return HasOddId(row)
            && options.Count >= MinColumns
            && modal.Count >= ShareOfModes * options.Count
            && modal.Select(column => row[column.Key]).Distinct().Count() > 1;
    }

    private static FrozenSet<string> Set(string words) => words.Split(' ').ToFrozenSet();

    private static double Value(string cell) => Cells.TryNumber(cell, out var number) ? number : double.NaN;

    /// <summary>What ids such as P001 and P27 share. Empty for a name.</summary>
    private static string FormOf(string id) =>
        TextKind.IsAddress(id) ? "@" : HeaderWords.Stem(id) is { } stem ? $"{stem}#" : "";

    private Dictionary<string, int> Count(int column) =>
        body.Select(row => row[column]).Where(cell => !Cells.IsMissing(cell)).CountBy(cell => cell).ToDictionary();

    private List<string> Words(SurveyRow row) => [.. HeaderWords.Words(row[ids]).Where(word => word.Length > 1)];

    private IEnumerable<KeyValuePair<int, Dictionary<string, int>>> Filled(SurveyRow row) =>
        counts.Where(column => row[column.Key] != "");

    private bool HasOddId(SurveyRow row)
    {
        var id = row[ids];
        var isOfAnotherForm = usualForm is not (null or "") && FormOf(id) != usualForm;

        // A scanner gives the key's sheet the id 0000, where the pupils' ids do not count up from there.
        var isAllZeros = id.Length > 2 && id.Trim('0') == "" && !body.Exists(other => other[ids].StartsWith('0'));
        return ids != Columns.None && (id == "" || isOfAnotherForm || isAllZeros);
    }
}
