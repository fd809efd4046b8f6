namespace Ogive.Files.Judging;

internal enum VerdictKind
{
    Item,

    /// <summary>An item, of which the user is to be told.</summary>
    LikelyItem,
    NoItem,
    Doubtful,
}

/// <param name="Kind">What the column is.</param>
/// <param name="Because">What it does, or for no item, what it is.</param>
internal sealed record Verdict(VerdictKind Kind, string Because);

/// <summary>
/// Judges the columns of few small codes that stand beside the items, as a booklet's number or a sex does.
/// </summary>
internal sealed class Strangers
{
    /// <summary>An item has at least this share of the kinship that is usual among its fellows.</summary>
    private const double WeakestItem = 0.35;

    private const int RowsToJudgeAFamily = 50;
    private const int MaxFamiliesCompared = 8;

    private readonly List<Candidate> all;
    private readonly int rows;
    private readonly Dictionary<Candidate, List<Candidate>> families = [];
    private readonly HashSet<string?> stems;
    private readonly bool areNumbered;

    /// <summary>The columns that show what an item looks like.</summary>
    private readonly List<Candidate> core;

    private readonly Lazy<double> usualKinship;
    private readonly (double Low, double High, int Categories, bool IsNumeric) usual;

    public Strangers(List<Candidate> candidates, int rows)
    {
        (all, this.rows) = ([.. candidates], rows);
        var groups = all.GroupBy(FamilyName)
            .Where(group => group.Key is not null && group.Count() >= ItemJudge.FamilySize)
            .Select(group => group.ToList())
            .OrderBy(IsAside)
            .ThenByDescending(group => group.Count)
            .ToList();
        groups.ForEach(family => family.ForEach(member => families[member] = family));
        stems = [.. families.Keys.Select(member => HeaderWords.Stem(member.Name)).OfType<string>()];
        var unexplained = all.Count(column => !families.ContainsKey(column) && !IsNamedAsNoItem(column));
        areNumbered = groups.Count > 0 && families.Count >= unexplained;
        core = areNumbered ? groups[0] : all.FindAll(column => !IsNamedAsNoItem(column));
        core = core.Count > 0 ? core : all;
        usualKinship = new(() => Dependence.Kinship(ScoresOf(core)));
        usual = (
            Median(core.Select(column => column.Lowest)),
            Median(core.Select(column => column.Highest)),
            Median(core.Select(column => column.Categories)),
            Median(core.Select(column => column.IsNumeric)));
    }

    /// <summary>Whether the items go together clearly enough for a column's kinship with them to tell.</summary>
    private bool CanTell => rows >= Dependence.MinRows && usualKinship.Value > 0.5 / rows;

    public List<(Candidate, Verdict)> Verdicts() =>
        [.. all.Where(column => column.Evidence is null).Select(column => (column, Of(column)))];

    private static string? FamilyName(Candidate column) =>
        column.Item.AreMarks && column.Evidence is not null
            ? "marks"
            : column.Shape ?? (column.Scale is { Categories.Length: > 2 } scale ? $"{scale}" : null);

    // Durations, a form's check boxes, and the order in which a survey showed its questions.
    private static bool IsAside(List<Candidate> family) =>
        family[0] is { Evidence: null, Shape: { } shape } first
        && (HeaderWords.IsDuration(first.Name)
            || shape.Contains("___", StringComparison.Ordinal)
            || shape.Contains("_do_", StringComparison.Ordinal));

    private static bool IsNamedAsNoItem(Candidate column) =>
        HeaderWords.IsBackground(column.Name) || HeaderWords.IsTotal(column.Name);

    private static T Median<T>(IEnumerable<T> values) =>
        values.Order().ToList() is [_, ..] sorted ? sorted[sorted.Count / 2] : default!;

    private static List<double[]> ScoresOf(IEnumerable<Candidate> columns) =>
        [.. columns.Where(column => !column.IsUnordered).Select(column => column.Scores)];

    private Verdict Of(Candidate column) =>
        families.TryGetValue(column, out var family) ? OfMember(column, family) : OfStranger(column);

    private Verdict OfMember(Candidate column, List<Candidate> family)
    {
        if (family == core || !areNumbered)
        {
            var because = column.Shape is null ? "has the labels of a scale" : "is one of a numbered series";
            return new(VerdictKind.Item, because);
        }

        var isAlike = family.Count(HasUsualCodes) * 2 > family.Count;
        if (IsAside(family) && !(isAlike && HeaderWords.IsDuration(column.Name)))
        {
            var what = HeaderWords.IsDuration(column.Name) ? "durations" : "a form's boxes or order";
            return new(VerdictKind.NoItem, what);
        }

        if (column.Shape is not null && core.Find(other => IsCopyOf(column, other)) is { } original)
        {
            return new(VerdictKind.Doubtful, $"says the same as {Wording.Quote(original.Name)}");
        }

        var isLoose = !isAlike
            && rows >= RowsToJudgeAFamily
            && CanTell
            && Dependence.Kinship(ScoresOf(family)) < 2.0 / rows
            && !GoesWithItems(column);
        const string Loose = "has other codes than most items, and goes neither with them nor with its own series";
        return isLoose && column.Categories > 1
            ? new(VerdictKind.Doubtful, Loose)
            : new(VerdictKind.Item, "is one of a numbered series");
    }

    private Verdict OfStranger(Candidate column)
    {
        var isAlike = HasUsualCodes(column);
        var isRelated = stems.Contains(HeaderWords.Stem(column.Name));
        var isNamed = IsNamedAsNoItem(column) && !(isRelated && isAlike && !HeaderWords.IsTotal(column.Name));
        if (HeaderWords.IsPersonal(column.Name))
        {
            return new(VerdictKind.NoItem, "describes the person");
        }

        var isConstant = column.Categories == 1
            && rows >= Dependence.MinRows
            && core.Exists(item => item.Categories > 1);
        if (isConstant && (isNamed || !isAlike || HeaderWords.IsMark(column.Name) || (areNumbered && !isRelated)))
        {
            return new(VerdictKind.NoItem, "the same in every row");
        }

        if (column.Scale is not null && usual.IsNumeric && !isRelated)
        {
            return new(VerdictKind.NoItem, "labels, where the items are numbers");
        }

        var parts = ScoresOf(core.Where(item => item != column));
        if (Dependence.IsBandOfSum(column.Scores, parts, HeaderWords.IsTotal(column.Name)))
        {
            return new(VerdictKind.NoItem, "follows from the total");
        }

        if (isNamed)
        {
            return OfNamed(column, isAlike);
        }

        if (all.Find(other => IsCopyOf(column, other)) is { } original)
        {
            return new(VerdictKind.Doubtful, $"says the same as {Wording.Quote(original.Name)}");
        }

        if (isAlike && (!areNumbered || isRelated))
        {
            return new(VerdictKind.Item, "has the codes of the other items");
        }

        return OfUnnamed(column, isAlike, isRelated || !areNumbered || HeaderWords.IsItem(column.Name));
    }

    // "School" and "mean" may be items as well, among others that are named by words.
    private Verdict OfNamed(Candidate column, bool isAlike)
    {
        var what = HeaderWords.IsTotal(column.Name) ? "named as a total" : "describes the person or the sitting";
        if (core.Contains(column))
        {
            return new(VerdictKind.Item, "is all that the table has");
        }

        if (!isAlike)
        {
            return new(VerdictKind.NoItem, what);
        }

        if (areNumbered)
        {
            return CanTell && GoesWithItems(column)
                ? new(VerdictKind.Doubtful, "is named as no item, but has their codes and goes with them")
                : new(VerdictKind.NoItem, what);
        }

        if (!CanTell)
        {
            return HeaderWords.IsTotal(column.Name)
                ? new(VerdictKind.NoItem, what)
                : new(VerdictKind.LikelyItem, "has the codes of the other items");
        }

        return GoesWithItems(column) || Dependence.RisesWithSum(column.Scores, ScoresOf(core))
            ? new(VerdictKind.LikelyItem, "has the items' codes and goes with them")
            : new(VerdictKind.Doubtful, "has the items' codes, but is named as no item and does not go with them");
    }

    private Verdict OfUnnamed(Candidate column, bool isAlike, bool isNamedAsItem)
    {
        var codes = isAlike ? "the items' codes"
            : column.IsNumeric ? $"other codes ({column.Lowest} to {column.Highest}) than most items"
            : "other labels than most items";
        if (!CanTell)
        {
            return isAlike || isNamedAsItem || rows < Dependence.MinRows
                ? new(areNumbered ? VerdictKind.LikelyItem : VerdictKind.Item, "holds a few small codes")
                : new(VerdictKind.Doubtful, $"has {codes}, and is not numbered as they are");
        }

        return !GoesWithItems(column) ? new(VerdictKind.Doubtful, $"has {codes}, and does not go with them")
            : isAlike || isNamedAsItem ? new(VerdictKind.LikelyItem, $"has {codes} and goes with them")
            : new(VerdictKind.Doubtful, $"goes with the items, but has {codes}");
    }

    private bool HasUsualCodes(Candidate column)
    {
        if (column.IsKeyed || column.IsNumeric != usual.IsNumeric)
        {
            return column.IsKeyed;
        }

        if (!column.IsNumeric)
        {
            return column.Scale is { } scale
                && core.Count(item => item.Profile.Texts.Keys.Any(scale.Has)) * 2 > core.Count;
        }

        // A few answers reach neither end of a scale.
        var slack = usual.Categories > 2 ? 1 : 0;
        var isNarrow = rows >= 2 * Dependence.MinRows && column.Categories == 2 && usual.Categories > 3;
        return !isNarrow
            && column.Lowest >= usual.Low - slack
            && column.Highest <= Math.Max(usual.High, usual.Low + 1) + slack;
    }

    private bool GoesWithItems(Candidate column)
    {
        var kinship = families.Values.Distinct()
            .Where(family => !family.Contains(column))
            .Take(MaxFamiliesCompared)
            .Append(core)
            .Max(family => Dependence.Kinship(column.Scores, ScoresOf(family)));
        return kinship > Math.Max(WeakestItem * usualKinship.Value, 1.0 / rows);
    }

    // As q1_reversed and q1_top2 are of q1.
    private bool IsCopyOf(Candidate column, Candidate other) =>
        rows >= 2 * Dependence.MinRows
        && column.Categories > 1
        && column.Categories <= other.Categories
        && column.Name.Length > other.Name.Length
        && column.Name.Contains(other.Name, StringComparison.OrdinalIgnoreCase)
        && DistinctPairs(column, other) == other.Categories;

    private static int DistinctPairs(Candidate column, Candidate other) =>
        column.Scores.Zip(other.Scores).Where(pair => double.IsFinite(pair.First + pair.Second)).Distinct().Count();
}
