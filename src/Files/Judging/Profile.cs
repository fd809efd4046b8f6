using Ogive.Files.Codings;
using Ogive.Files.Tables;

namespace Ogive.Files.Judging;

/// <summary>What a column or an item holds, sorted into numbers, texts and gaps, each with its count.</summary>
internal sealed class Profile
{
    /// <param name="values">Its cells.</param>
    /// <param name="missingCodes">What counts as a gap beside the usual spellings.</param>
    public Profile(ValueCounts values, IEnumerable<string> missingCodes)
    {
        HasMany = values.HasMany;
        var missing = missingCodes.Select(WrittenAnswer.Fold).ToHashSet();
        var marks = values.Counts.Keys.Select(cell => WrittenAnswer.MarkOutOf(cell)?.OutOf).OfType<double>().Distinct();
        OutOf = marks.ToList() is [var only] ? only : null;
        foreach (var (cell, count) in values.Counts)
        {
            if (!missing.Contains(WrittenAnswer.Fold(cell)))
            {
                Add(cell, count);
            }
        }
    }

    public Dictionary<double, long> Numbers { get; } = [];

    public Dictionary<string, long> Texts { get; } = [];

    /// <summary>Empty cells and the usual spellings of a missing value.</summary>
    public Dictionary<string, long> Blanks { get; } = [];

    /// <summary>Texts such as "Prefer not to say".</summary>
    public List<string> NonAnswers { get; } = [];

    /// <summary>The points possible, where the cells are written as <c>1 / 2</c>.</summary>
    public double? OutOf { get; }

    /// <summary>Whether it has more different cells than were counted.</summary>
    public bool HasMany { get; }

    public long Given { get; private set; }

    public int Distinct => Numbers.Count + Texts.Count;

    public bool IsText => Texts.Values.Sum() * 2 > Given;

    /// <summary>0 if it has no numbers.</summary>
    public double Lowest { get; private set; }

    public double Highest { get; private set; }

    public bool HasFractions => !Numbers.Keys.All(double.IsInteger);

    /// <summary>Whether each of its texts has a number in it, as <c>5 - Always</c> has.</summary>
    public bool HasNumberedLabels =>
        Texts.Count > 0 && Texts.Keys.All(text => WrittenAnswer.NumberIn(text) is not null);

    /// <summary>The usual scales that have its texts, but for a few that may be slips or "Don't know".</summary>
    public List<LabelScale> Scales()
    {
        var known = Texts.Where(text => LabelScales.Knows(text.Key)).ToList();
        var answers = Given - Texts.Where(text => WrittenAnswer.IsDontKnow(text.Key)).Sum(text => text.Value);

        // Comments that mostly say "No" are no scale.
        var areComments = known.Count < 2 && Texts.Count > known.Count + 2;
        return HasMany || areComments || known.Sum(text => text.Value) * 10 < answers * 7
            ? []
            : [.. LabelScales.Having(known.ConvertAll(text => text.Key))];
    }

    private void Add(string cell, long count)
    {
        var written = OutOf is null ? null : WrittenAnswer.MarkOutOf(cell);
        if (Cells.IsMissing(cell))
        {
            Blanks[cell] = count;
        }
        else if (WrittenAnswer.IsNonAnswer(cell))
        {
            NonAnswers.Add(cell);
        }
        else if ((Cells.TryNumber(cell, out var bare) ? bare : written?.Mark) is { } number)
        {
            Lowest = Numbers.Count == 0 ? number : Math.Min(Lowest, number);
            Highest = Numbers.Count == 0 ? number : Math.Max(Highest, number);
            Numbers[number] = Numbers.GetValueOrDefault(number) + count;
            Given += count;
        }
        else if (written is null)
        {
            Texts[cell] = count;
            Given += count;
        }
    }
}
