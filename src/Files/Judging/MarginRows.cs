using Ogive.Files.Codings;
using Ogive.Files.Tables;

namespace Ogive.Files.Judging;

/// <summary>
/// Finds the rows of a wide table that are no person's: the key, the points possible, texts and summaries.
/// </summary>
internal sealed class MarginRows
{
    private const int FewValues = UsualCells.FewValues;
    private const int MaxTopRows = 3;
    private const int MinBodyRows = 5;

    private readonly Table table;
    private readonly Survey survey;
    private readonly Dictionary<int, MarginKind> kinds = [];

    /// <summary>Takes the rows that it finds out of the survey and of the table's sample.</summary>
    public MarginRows(Table table, Survey survey)
    {
        (this.table, this.survey) = (table, survey);
        List<SurveyRow> all = [.. survey.Rows];
        FindByValues(all);
        FindByLabels(all);
        FindUnlabelledKey(all);
        FindByOddIds(all);
        var found = all.Where(row => kinds.ContainsKey(row.Line)).ToList();
        Key = OnlyKey(found.FindAll(row => kinds[row.Line] == MarginKind.Key));
        Points = found.Find(row => kinds[row.Line] == MarginKind.PointsPossible && row.Line < all[all.Count / 2].Line);
        found.ForEach(survey.Remove);
        table.Head.Forget(kinds.ContainsKey);
    }

    public SurveyRow? Key { get; }

    public SurveyRow? Points { get; }

    public bool IsEmpty => kinds.Count == 0;

    private bool NeedsKey =>
        table.File.Options is { KeyRow: null, AnswerKey: null } && !kinds.ContainsValue(MarginKind.Key);

    public string? ReasonFor(int line) => !kinds.TryGetValue(line, out var kind) ? null : kind switch
    {
        MarginKind.Key => "the key",
        MarginKind.PointsPossible => "the points possible",
        MarginKind.QuestionTexts => "the questions' texts",
        _ => "a summary of the others",
    };

    private static bool IsBareWord(string cell) => cell.All(char.IsLetter);

    private SurveyRow? OnlyKey(List<SurveyRow> keys)
    {
        if (keys.Count == 0 && table.File.Options.KeyRowId is { } id && survey.IsWhole)
        {
            throw table.File.Fault($"no row has the id {Wording.Quote(id)}. Correct --key-row.");
        }

        IEnumerable<string> Answers(SurveyRow row) => row.Cells.Where(cell => RowLabels.Of(cell) is null);
        if (keys.Find(key => !Answers(key).SequenceEqual(Answers(keys[0]))) is { } second)
        {
            throw table.File.Fault(
                second.Line,
                $"this is a second key, unlike that on line {keys[0].Line}. "
                + "Save each form of the test as its own file.");
        }

        return keys.FirstOrDefault();
    }

    private void FindByValues(List<SurveyRow> all)
    {
        var top = Math.Min(MaxTopRows, (all.Count - MinBodyRows + 1) / 2);
        var bottom = survey.IsWhole ? Math.Min(Survey.EdgeRows, all.Count / 3) : 0;
        if (top < 1 || all.Count - top - bottom < MinBodyRows - 2)
        {
            return;
        }

        var usual = new UsualCells(all[top..^bottom], survey.Width);
        foreach (var row in all[..top].Concat(all[^bottom..]))
        {
            if (usual.KindOf(row) is { } kind)
            {
                kinds[row.Line] = kind;
            }
        }
    }

    private void FindByOddIds(List<SurveyRow> all)
    {
        var left = all.FindAll(row => !kinds.ContainsKey(row.Line));
        var bottom = survey.IsWhole ? MaxTopRows : 0;
        if (left.Count < MaxTopRows + bottom + MinBodyRows)
        {
            return;
        }

        var odd = new OddRow(left[MaxTopRows..^bottom], survey.Width);
        foreach (var row in left[..MaxTopRows].Concat(left[^bottom..]))
        {
            var isAtTop = row.Line < left[MaxTopRows].Line;
            if (odd.IsLabelledAsKey(row))
            {
                kinds[row.Line] = MarginKind.Key;
            }
            else if (odd.IsExtreme(row, highest: true) || odd.IsExtreme(row, highest: false))
            {
                kinds[row.Line] = isAtTop ? MarginKind.PointsPossible : MarginKind.Summary;
            }
            else if (NeedsKey && odd.MayBeKey(row))
            {
                throw DoubtfulKey(row, odd.IdOf(row));
            }
        }
    }

    private Estimation.InvalidInputException DoubtfulKey(SurveyRow row, string id)
    {
        var remedy = id == "" ? "give it the id KEY" : $"give {Wording.Flag("--key-row", [id])}";
        return table.File.Fault(
            row.Line,
            $"the row has the commonest answer to most items, and an id unlike the others. If it is the key, {remedy}. "
            + "If it is a person, give --key-row none.");
    }

    private void FindByLabels(List<SurveyRow> all)
    {
        var labelled = all
            .Select((row, place) => (Place: place, Label: RowLabels.Find(row, table.File.Options.KeyRowId)))
            .Where(row => row.Label is { } label && label.Column < survey.Width && !IsAnswer(label, all[row.Place]))
            .ToList();

        // A row that may be a person's is judged last, and again from the other end, by the company that it keeps.
        var surestFirst = labelled.OrderBy(row => row.Label!.MayBeName);
        foreach (var (place, label) in surestFirst.Concat(labelled.AsEnumerable().Reverse()))
        {
            if (kinds.ContainsKey(all[place].Line) || IsMargin(all, place, label!))
            {
                kinds[all[place].Line] = label!.Kind;
            }
        }
    }

    // "Correct" and "Average" are also answers, and "Master" a degree.
    private bool IsAnswer(RowLabel label, SurveyRow row)
    {
        var values = survey.Values(label.Column);
        if (row[label.Column] == table.File.Options.KeyRowId)
        {
            return label.Column > 0 && values.Counts.GetValueOrDefault(row[label.Column]) > 1;
        }

        var others = survey.Cells(label.Column).Where(IsNoLabel).ToList();
        var distinct = others.Distinct().Count();
        var repeats = values.Counts.GetValueOrDefault(row[label.Column]) > 3 && distinct <= FewValues;
        var isAmongIds = label.Column < RowLabels.LeadingColumns || distinct * 3 > survey.Rows.Count * 2;
        if (repeats || !isAmongIds)
        {
            return true;
        }

        var hasOwnId = row.Cells.Take(label.Column).Any(IsNoLabel);
        var isOnAScale = LabelScales.Knows(row[label.Column]) && (hasOwnId || others.Exists(LabelScales.Knows));
        var isSurelyKey = label is { Kind: MarginKind.Key, MayBeName: false };
        var othersRecur = others.Count > FewValues && distinct * 2 < others.Count;
        return isOnAScale || (hasOwnId && !isSurelyKey && othersRecur);

        static bool IsNoLabel(string cell) => cell != "" && RowLabels.Of(cell) is null;
    }

    private bool IsMargin(List<SurveyRow> all, int place, RowLabel label)
    {
        var row = all[place];
        var isNamedAsId = table.File.Options.NamesAreIds && label.Kind == MarginKind.Summary;
        if (!label.MayBeName && !isNamedAsId)
        {
            return true;
        }

        if (label.Kind == MarginKind.Summary && SumsOthers(row))
        {
            return true;
        }

        if (HasOtherId(row, label.Column))
        {
            return false;
        }

        if (isNamedAsId)
        {
            return Enumerable.Range(0, survey.Width).Any(column => IsRareHighest(row, column));
        }

        var ids = all.Select(other => other[label.Column]).Where(cell => RowLabels.Of(cell) is null).ToList();
        var neighbours = ((int[])[place - 1, place + 1]).Select(all.ElementAtOrDefault).OfType<SurveyRow>();
        var areFewIdsNames = ids.Count(IsBareWord) * 2 < ids.Count;
        if (label.Kind == MarginKind.Key)
        {
            return areFewIdsNames || place == 0;
        }

        return areFewIdsNames || (neighbours.Any(other => kinds.ContainsKey(other.Line)) && IsExtreme(row));
    }

    private bool SumsOthers(SurveyRow row)
    {
        static double Value(string cell) => Cells.TryNumber(cell, out var number) ? number : 0;
        var others = survey.Rows.FindAll(other =>
            other != row && !kinds.ContainsKey(other.Line) && RowLabels.Find(other, null) is null);
        var sums = Enumerable.Range(0, survey.Width).Where(column => Value(row[column]) > 1)
            .Select(column => Math.Abs(others.Sum(other => Value(other[column])) - Value(row[column])) < 1e-6).ToList();
        return sums.Count(isSum => isSum) >= Math.Max(2, sums.Count / 2);
    }

    private bool HasOtherId(SurveyRow row, int labelColumn) =>
        Enumerable.Range(0, Math.Min(survey.Width, labelColumn + 4)).Any(column =>
            column != labelColumn
            && !Cells.IsMissing(row[column])
            && RowLabels.Of(row[column]) is null
            && row[column].Trim('0').Length > 2
            && survey[column].Distinct > FewValues);

    private bool IsRareHighest(SurveyRow row, int column) =>
        Cells.TryNumber(row[column], out var number)
        && survey[column] is { Distinct: <= FewValues } profile
        && profile.Numbers.GetValueOrDefault(number) == 1
        && (number == profile.Highest || !double.IsInteger(number));

    // The lowest or the highest answer in every column, as in a row of minima or maxima.
    private bool IsExtreme(SurveyRow row)
    {
        var cells = Enumerable.Range(0, survey.Width).Where(column => Cells.IsNumber(row[column])).ToList();
        var others = survey.Rows.FindAll(other => !kinds.ContainsKey(other.Line));
        IEnumerable<int> Sides(int column) => others
            .Select(other => Cells.TryNumber(other[column], out var theirs) && Cells.TryNumber(row[column], out var own)
                ? theirs.CompareTo(own)
                : 0);
        return cells.SelectMany(Sides).Where(side => side != 0).Distinct().Count() < 2;
    }

    // A first row of options that alone has no id.
    private void FindUnlabelledKey(List<SurveyRow> all)
    {
        var first = all.Find(row => !kinds.ContainsKey(row.Line));
        if (first is null || first[0] != "" || kinds.ContainsValue(MarginKind.Key) || all.Count < MinBodyRows)
        {
            return;
        }

        var othersHaveIds = survey.Values(0).Counts.GetValueOrDefault("") <= 1
            && survey[0].Distinct * 2 >= Math.Min(all.Count, FewValues * 2);
        if (!othersHaveIds)
        {
            return;
        }

        var options = first.Cells.Where(cell => cell != "").ToList();
        if (options.Count > 1 && options.TrueForAll(cell => cell is [>= 'A' and <= 'H'] or [>= 'a' and <= 'h']))
        {
            kinds[first.Line] = MarginKind.Key;
        }
    }
}
