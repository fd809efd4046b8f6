namespace Ogive.Files.Judging;

/// <summary>
/// Tells which cells of the key's row are keys. It may have a total or a class as well, as if it were a pupil's.
/// </summary>
internal sealed class KeyRowJudge
{
    private readonly Survey survey;
    private readonly List<Candidate> keyed;
    private readonly Dictionary<string, int> shapes;

    /// <summary>How many of the keyed columns have each cell.</summary>
    private readonly Dictionary<string, int> uses;

    private readonly bool mostShareOptions;

    public KeyRowJudge(Survey survey, List<Candidate> candidates)
    {
        this.survey = survey;
        keyed = candidates.FindAll(item => item.Item.Key is not null && item.Evidence is null);
        shapes = keyed.CountBy(item => item.Shape ?? "").ToDictionary();
        uses = keyed.SelectMany(item => survey.Values(item.Column).Counts.Keys).CountBy(cell => cell).ToDictionary();
        mostShareOptions = keyed.Count(HasSharedOptions) * 2 > keyed.Count && survey.Rows.Count >= Dependence.MinRows;
    }

    /// <summary>Gives the items their evidence, and takes the key from each other column.</summary>
    public void Judge()
    {
        foreach (var item in keyed)
        {
            if (HasPointsForKey(item))
            {
                item.Evidence = "has its points in the key's row";
                item.Item = item.Item with { Key = null, AreMarks = true, Points = item.Profile.Highest };
                item.Key = null;
            }
            else if (IsItem(item))
            {
                item.Evidence = "has a key in the key's row";
            }
            else
            {
                item.Key = null;
                item.Item = item.Item with { Key = null };
            }
        }
    }

    // Beside options that are letters, the key's row gives the highest mark of an open question.
    private bool HasPointsForKey(Candidate item) =>
        item.Profile is { IsText: false, Lowest: 0 or 1 }
        && Tables.Cells.TryNumber(item.Item.Key, out var most) && most == item.Profile.Highest
        && item.Shape is not null
        && keyed.Exists(other => other.Profile.IsText && other.Shape == item.Shape);

    private bool IsItem(Candidate item)
    {
        if (item.Shape is not null && shapes[item.Shape] >= ItemJudge.FamilySize)
        {
            return !HeaderWords.IsDuration(item.Name);
        }

        if (HeaderWords.IsPersonName(item.Name))
        {
            return false;
        }

        var profile = item.Profile;
        var isNamedAsNoItem = HeaderWords.IsBackground(item.Name) || HeaderWords.IsTotal(item.Name);
        if (HasSharedOptions(item))
        {
            return !isNamedAsNoItem || (profile.IsText && shapes.Count == 1);
        }

        var mayBeOptions = profile.Distinct <= ItemJudge.MaxOptions || (profile.IsText && !TextKind.AreTimes(profile));
        var hasOwnTexts = profile.IsText && profile.Distinct > 1;
        return !isNamedAsNoItem && mayBeOptions && (!mostShareOptions || hasOwnTexts);
    }

    private bool HasSharedOptions(Candidate item)
    {
        var shared = survey.Values(item.Column).Counts
            .Where(cell => cell.Key != "" && uses[cell.Key] * 2 > keyed.Count);
        return item.Profile.Distinct > 1 && shared.Sum(cell => cell.Value) * 10 >= item.Profile.Given * 9;
    }
}
