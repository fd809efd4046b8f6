using System.Text;
using Ogive.Files.Codings;
using Ogive.Files.Responses;
using Ogive.Files.Tables;

namespace Ogive.Files.Judging;

/// <summary>
/// Finds the items of a wide table: their columns, their ids, and what the table says of their marking.
/// </summary>
internal sealed class WideItems(Table table, Survey survey, MarginRows margins, RowFilter filter, BankItems bank)
{
    private const int ShortenedName = 80;

    private readonly Columns columns = table.Columns;
    private readonly ReadOptions options = table.File.Options;
    private readonly Dictionary<int, Candidate> paired = [];

    /// <summary>Whether any choice rests on what the rest of the file could overturn.</summary>
    public bool NeedsWholeFile { get; private set; }

    /// <summary>The columns that their values showed to be no items.</summary>
    public List<int> LeftOut { get; } = [];

    /// <summary>Takes the columns of the questions that have several.</summary>
    public void TakePairs()
    {
        foreach (var pair in new ColumnPairs(columns, survey).Find())
        {
            var item = Of(pair);
            var name = Wording.Quote(item.Item.Id);
            Array.ForEach(pair.Others, column => columns.LeaveOut(column, $"more on {name}"));
            columns.LeaveOut(pair.Option, $"the option chosen for {name}, beside its mark");
            columns.LeaveOut(pair.Mark, $"the mark of {name}, which is marked again by its key");
            columns.LeaveOut(pair.Key, $"the key of {name}");
            paired[item.Column] = item;
            NeedsWholeFile = true;
        }
    }

    /// <param name="listed">The only items, if the user has listed them.</param>
    /// <param name="known">Columns that were set aside as items.</param>
    public List<ItemAnswers> Find(int[] listed, int[] known)
    {
        var found = listed.Length > 0 ? [.. listed.Concat(known).Select(Listed)] : Judged(known);
        found.ForEach(item => columns.TakeForValues(item.Column, item.Evidence));
        return found.ConvertAll(item => item.Item);
    }

    private static string Storable(string name) =>
        Encoding.UTF8.GetByteCount(name) > FileLimits.MaxIdBytes ? Wording.Shorten(name, ShortenedName) : name;

    private Candidate Listed(int column)
    {
        var item = paired.GetValueOrDefault(column) ?? Of(column);
        item.Evidence = columns.Saved(column) is null ? "is listed" : "is so in the reading";
        if (columns.Saved(column) is { } saved)
        {
            var key = saved.KeyColumn is { } name ? columns.Require(name, "the reading's keyColumn") : Columns.None;
            item.Item = item.Item with { Id = saved.Item ?? item.Item.Id, KeyColumn = key };
        }

        return item;
    }

    private List<Candidate> Judged(int[] known)
    {
        var open = columns.Free.Concat(known).Distinct().Where(column => !paired.ContainsKey(column));
        var found = open.Select(Of).Concat(paired.Values).OrderBy(item => item.Column).ToList();
        if (found.Exists(item => bank.Find(item.Item.Id) is not null))
        {
            // The bank says which columns are items. Other numbers go on, to be named as not in it.
            var others = found.FindAll(item => item.Profile is { IsText: true } or { Given: 0 });
            others.RemoveAll(item => bank.Find(item.Item.Id) is not null);
            others.ForEach(item => columns.LeaveOut(item.Column, "not in the bank"));
            found.ForEach(item => item.Evidence = "is in the bank");
            return [.. found.Except(others)];
        }

        found.RemoveAll(item => paired.ContainsKey(item.Column) && IsUnmarked(item));
        new KeyRowJudge(survey, found).Judge();
        foreach (var item in found)
        {
            item.Evidence ??= known.Contains(item.Column) ? "is listed"
                : HasGivenCategories(item) ? "has the given categories"
                : null;
        }

        var judge = new ItemJudge(table, survey, found);
        var before = found.ConvertAll(item => item.Column);
        judge.Judge();
        LeftOut.AddRange(before.Except(found.Select(item => item.Column)));
        NeedsWholeFile |= judge.NeedsWholeFile;
        if (found.Count == 0)
        {
            throw table.File.Fault(
                $"none of the columns {Wording.List(columns.Names)} holds answers to items. "
                + "List them with --columns, or check --layout and --delimiter.");
        }

        return found;
    }

    private bool IsUnmarked(Candidate item)
    {
        var isUnmarked = item.Profile.Given == 0 || item.Item.OutOf == 0;
        if (isUnmarked)
        {
            columns.LeaveOut(item.Column, "a question without marks");
        }

        return isUnmarked;
    }

    private bool HasGivenCategories(Candidate item) =>
        item.Profile.IsText && options.Categories.Any(labels =>
            item.Profile.Texts.Keys.Select(WrittenAnswer.Fold).Intersect(labels.Select(WrittenAnswer.Fold)).Any());

    private bool IsLabel(SurveyRow row, int column) => RowLabels.Find(row, options.KeyRowId)?.Column == column;

    private Candidate Of(int column)
    {
        var name = columns.Names[column];
        var points = survey[column].OutOf ?? WrittenAnswer.PointsIn(name);
        var item = new ItemAnswers(Storable(name), survey.Values(column))
        {
            Column = column,
            Key = margins.Key?[column] is { Length: > 0 } key && !IsLabel(margins.Key, column) ? key : null,
            AreMarks = points is not null || Cells.IsNumber(margins.Points?[column] ?? ""),
            Points = points ?? (Cells.TryNumber(margins.Points?[column], out var possible) ? possible : null),
            OutOf = survey[column].OutOf,
            DashIsWrong = filter.IsOfAttempts && points is not null,
            ValueLabels = table.File.ValueLabels.GetValueOrDefault(name),
        };
        var given = BankItems.Lookup(options.AnswerKey, name);
        var texts = survey[column].Texts.Keys;
        var scale = options.Categories.Select(LabelScale.Of).Where(scale => texts.Any(scale.Has))
            .MaxBy(scale => texts.Count(scale.Has));
        return new Candidate(item, name, survey, scale)
        {
            Key = given ?? item.Key,
            Evidence = given is null ? null : "has a key",
        };
    }

    private Candidate Of(ColumnPair pair)
    {
        var option = Of(pair.Option);
        if (pair.Mark == Columns.None)
        {
            option.Item = option.Item with { KeyColumn = pair.Key };
            option.Evidence = "has its key beside it";
            return option;
        }

        // A platform's mark is named after its question. A mark of the user's own keeps its name.
        var mark = Of(pair.Mark);
        var points = mark.Item.OutOf ?? WrittenAnswer.PointsIn(mark.Name);
        var isNamedByOption = (points is not null && mark.Name.StartsWith(option.Name, StringComparison.Ordinal))
            || (bank.Find(mark.Name) is null && bank.Find(option.Name) is not null);
        var id = isNamedByOption ? option.Item.Id : mark.Item.Id;
        if ((BankItems.Lookup(options.AnswerKey, id) ?? BankItems.Lookup(options.AnswerKey, option.Name)) is { } key)
        {
            option.Key = key;
            option.Item = option.Item with { Id = id, Key = key };
            option.Evidence = "has a key";
            return option;
        }

        mark.Key = null;
        mark.Item = mark.Item with { Id = id, Key = null, AreMarks = true, OutOf = points };
        mark.Evidence = $"is the mark of {Wording.Quote(option.Name)}";
        return mark;
    }
}
