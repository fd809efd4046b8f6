using Ogive.Files.Tables;

namespace Ogive.Files.Judging;

/// <summary>
/// Tells the items of a wide table from the columns beside them, by their values first. One that already has its
/// evidence stays an item.
/// </summary>
internal sealed class ItemJudge(Table table, Survey survey, List<Candidate> candidates)
{
    /// <summary>So many columns of one shape, such as q1, q2 and q3, are a family of items.</summary>
    public const int FamilySize = 3;

    public const int MaxOptions = 12;

    private const int MaxSuspects = 200;

    private readonly List<Candidate> doubtful = [];

    /// <summary>Whether any choice rests on what the rest of the file could overturn.</summary>
    public bool NeedsWholeFile { get; private set; }

    private List<Candidate> Open => candidates.FindAll(column => column.Evidence is null);

    /// <summary>Leaves only the items among the candidates.</summary>
    /// <exception cref="Estimation.InvalidInputException">Some column may or may not be an item.</exception>
    public void Judge()
    {
        LeaveOut(column => column.Profile.Given == 0 ? "empty" : null);
        LeaveOutTexts();
        LeaveOutTotals();
        LeaveOutMeasures();
        var strangers = new Strangers(candidates, survey.Rows.Count);
        foreach (var (column, verdict) in strangers.Verdicts())
        {
            Apply(column, verdict);
        }

        if (doubtful.Count > 0)
        {
            throw Doubt();
        }
    }

    private void Apply(Candidate column, Verdict verdict)
    {
        NeedsWholeFile |= verdict.Kind != VerdictKind.Item;
        column.Evidence = verdict.Because;
        if (verdict.Kind == VerdictKind.NoItem)
        {
            LeaveOut(column, verdict.Because);
        }
        else if (verdict.Kind == VerdictKind.Doubtful)
        {
            doubtful.Add(column);
        }
        else if (verdict.Kind == VerdictKind.LikelyItem && survey.IsWhole)
        {
            table.File.Warn(
                $"the column {Wording.Quote(column.Name)} was read as an item, since it {verdict.Because}. "
                + $"If it is none, give {Flag("--ignore-columns", [column])}.");
        }
    }

    private Estimation.InvalidInputException Doubt()
    {
        var (subject, noun) = doubtful.Count == 1 ? ("it is", "an item") : ("they are", "items");
        var causes = doubtful.Take(FamilySize).Select(column => $"{Wording.Quote(column.Name)} {column.Evidence}");
        doubtful.ForEach(column => table.Columns.LeaveOut(column.Column, $"in doubt: it {column.Evidence}"));
        return table.File.Fault(
            $"{Wording.List(doubtful.ConvertAll(column => column.Name))} may or may not be {noun}: "
            + $"{string.Join("; ", causes)}. If not, give {Flag("--ignore-columns", doubtful)}. "
            + $"If {subject}, give {Flag("--keep-columns", doubtful)}.");
    }

    private string Flag(string flag, List<Candidate> columns)
    {
        var given = flag == "--ignore-columns" ? table.File.Options.IgnoredColumns : table.File.Options.KeptColumns;
        return Wording.Flag(flag, given.Concat(columns.Select(column => table.Columns.Reference(column.Column))));
    }

    private void LeaveOut(Func<Candidate, string?> what)
    {
        var reasons = Open.Select(column => (Column: column, What: what(column))).ToList();
        foreach (var (column, reason) in reasons.Where(entry => entry.What is not null))
        {
            // Times and names are no more likely to be items further down.
            NeedsWholeFile |= !column.Profile.IsText || column.Profile.Distinct <= MaxOptions;
            LeaveOut(column, reason!);
        }
    }

    private void LeaveOut(Candidate column, string what)
    {
        table.Columns.LeaveOut(column.Column, what);
        candidates.Remove(column);
    }

    // Options without a key stay, so that the coding can ask for one.
    private void LeaveOutTexts()
    {
        var families = candidates.Where(column => column.Shape is not null).ToLookup(column => column.Shape);
        var options = Open.FindAll(column => column.IsUnordered && MayBeOptions(column));
        var uses = options.SelectMany(column => column.Profile.Texts.Keys).CountBy(text => text).ToDictionary();
        var hasMarks = candidates.Count(column => column.Item.AreMarks) >= FamilySize;
        var ordered = candidates.Count(column => !column.IsUnordered && !column.IsMeasure);
        var areMostlyOptions = options.Count >= FamilySize && options.Count > 2 * ordered;
        LeaveOut(column => IsOtherText(column) ? TextKind.Of(column.Profile, survey.Rows.Count) : null);
        Open.FindAll(column => column.IsUnordered).ForEach(column => column.Evidence = "holds options");

        bool IsOtherText(Candidate column) => column.IsUnordered && !AreOptions(column);

        bool AreOptions(Candidate column) =>
            !hasMarks
            && options.Contains(column)
            && (ordered == 0 || IsInFamily(column) || SharesTexts(column) || areMostlyOptions);

        bool IsInFamily(Candidate column) =>
            families[column.Shape].Count(kin => options.Contains(kin) || !kin.IsUnordered) >= FamilySize;

        bool SharesTexts(Candidate column) => column.Profile.Texts.Keys.Count(text => uses[text] >= FamilySize) > 1;
    }

    private bool MayBeOptions(Candidate column) =>
        column.Profile.Distinct <= MaxOptions
        && (column.Profile.Distinct > 1 || column.Profile.Texts.Keys.First().Length == 1)
        && (survey.Rows.Count < MaxOptions || column.Profile.Distinct * 3 <= column.Profile.Given * 2)
        && !HeaderWords.IsRemark(column.Name)
        && !TextKind.AreTimes(column.Profile)
        && (column.Shape is not null || !HeaderWords.IsBackground(column.Name));

    private void LeaveOutTotals()
    {
        var ordered = candidates.FindAll(column => !column.IsUnordered);
        var usual = ordered
            .Where(column => column.Evidence is not null || !(column.IsMeasure || HeaderWords.IsTotal(column.Name)))
            .Select(column => column.Categories)
            .Order()
            .ToList();
        var median = usual.ElementAtOrDefault((usual.Count - 1) / 2);
        bool HasMoreCodes(Candidate column) => column.Profile.Distinct > median + (column.Shape is null ? 0 : 1);
        var suspects = Open.FindAll(column =>
            column.IsNumeric && column.Categories > 2 && (HasMoreCodes(column) || HeaderWords.IsTotal(column.Name)));
        var sure = ordered.Except(suspects).Where(column => !column.IsMeasure).ToList();
        var totals = suspects.Take(MaxSuspects).Where(column => IsTotal(column, sure, ordered)).ToHashSet();

        // Where an essay's marks are a part of the total, the one is as much a function of the other.
        var left = suspects.Except(totals).Where(column => !column.IsMeasure || column.Shape is not null).ToList();
        foreach (var column in suspects.Except(totals).OrderByDescending(column => column.Highest).Take(FamilySize))
        {
            var lower = left.Where(other => other.Highest < column.Highest && !totals.Contains(other));
            List<Candidate> parts = [.. sure, .. lower];
            if (parts.Count > sure.Count && IsTotal(column, parts, ordered))
            {
                totals.Add(column);
            }
        }

        LeaveOut(column => totals.Contains(column) ? "a total or average of other columns" : null);
    }

    private static bool IsTotal(Candidate column, List<Candidate> parts, List<Candidate> all)
    {
        var before = all.TakeWhile(other => other != column).Reverse().TakeWhile(parts.Contains);
        var groups = parts.GroupBy(part => HeaderWords.Stem(part.Name)).Take(MaxOptions)
            .Select(family => family.AsEnumerable()).Append(before).Prepend(parts);
        return groups.Any(group => Dependence.IsTotal(column.Scores, [.. group.Select(part => part.Scores)]))
            || Dependence.IsSumOfRun(column.Scores, parts.ConvertAll(part => part.Scores))
            || Dependence.IsWeightedSum(column.Scores, parts.ConvertAll(part => part.Scores));
    }

    private void LeaveOutMeasures()
    {
        var coded = candidates.FindAll(column => !column.IsMeasure);
        var codedFamilies = coded.Select(column => column.Shape)
            .OfType<string>()
            .CountBy(shape => shape)
            .ToDictionary();
        var measures = Open.FindAll(column => column.IsMeasure);
        var sizes = measures.CountBy(column => column.Shape ?? "").ToDictionary();
        var hasFamily = codedFamilies.Any(family => family.Value >= FamilySize && !sizes.ContainsKey(family.Key));
        foreach (var column in measures)
        {
            var (alike, unlike) = (sizes[column.Shape ?? ""], codedFamilies.GetValueOrDefault(column.Shape ?? ""));
            var isNamed = HeaderWords.IsBackground(column.Name) || HeaderWords.IsTotal(column.Name);
            var isOutnumbered = coded.Count > 1 && coded.Count >= alike && (column.Shape is null || alike < FamilySize);
            var what = MeasureKind(column);
            if (isNamed && coded.Count > 0)
            {
                Apply(column, new(VerdictKind.NoItem, what));
            }
            else if (unlike >= FamilySize && alike < unlike)
            {
                Apply(column, new(VerdictKind.Doubtful, $"is named like the items, but holds {what}"));
            }
            else if (hasFamily || isOutnumbered)
            {
                Apply(column, new(VerdictKind.NoItem, what));
            }
        }
    }

    private string MeasureKind(Candidate column) =>
        HeaderWords.IsDuration(column.Name) ? "durations"
        : !column.Profile.HasFractions && survey.Cells(column.Column).Distinct().Count() == survey.Rows.Count ? "ids"
        : column.Profile.Distinct == 1 ? "the same in every row"
        : $"numbers from {column.Lowest} to {column.Highest}, unlike the items' codes";
}
