using Ogive.Files.Codings;

namespace Ogive.Files.Tests.Responses;

/// <summary>A column of a dressed table.</summary>
/// <param name="Name">Its header.</param>
/// <param name="Cells">A cell to each person.</param>
/// <param name="Item">The item whose answers it holds, or −1.</param>
internal sealed record DressedColumn(string Name, string[] Cells, int Item = -1)
{
    /// <summary>Its cell in the key's row.</summary>
    public string Key { get; init; } = "";
}

/// <summary>A clean table's answers in one of the ways that people write them.</summary>
internal sealed class DressedAnswers
{
    private static readonly string[][] Pairs =
    [
        ["0", "1"], ["0", "1"], ["0.0", "1.0"], ["No", "Yes"], ["n", "y"], ["FALSE", "TRUE"], ["Incorrect", "Correct"],
    ];

    private static readonly string[][] Scales =
    [
        ["1", "2", "3", "4", "5"], ["0", "1", "2", "3", "4"], ["1", "2", "3", "4"], ["0", "1", "2", "3"],
        ["Strongly disagree", "Disagree", "Neutral", "Agree", "Strongly agree"],
        ["Strongly Disagree", "Somewhat disagree", "Neither agree nor disagree", "Somewhat agree", "Strongly Agree"],
        ["never", "rarely", "sometimes", "often", "always"],
        ["1 - Poor", "2 - Fair", "3 - Good", "4 - Very good", "5 - Excellent"],
        ["Strongly disagree", "Disagree", "Agree", "Strongly agree"],
        ["Not at all", "Several days", "More than half the days", "Nearly every day"],
        ["None", "Mild", "Moderate", "Severe"],
    ];

    private readonly CleanTable clean;
    private readonly Random random;

    public DressedAnswers(CleanTable clean, Random random, bool isWide)
    {
        (this.clean, this.random) = (clean, random);
        var mayBeOptions = clean.Kind == AnswerKind.Binary && !clean.HasGaps;
        if (mayBeOptions && random.Chance(0.6))
        {
            ChooseOptions(isWide);
        }
        else if (mayBeOptions && isWide && random.Chance(0.03))
        {
            Write(["", "1"], gap: "");
            Remedies["--blank"] = options => options with { Blank = BlankMeaning.Wrong };
        }
        else
        {
            WriteScale();
        }
    }

    /// <summary>The columns of each item.</summary>
    public List<DressedColumn[]> Items { get; } = [];

    public bool HasKeyRow { get; private set; }

    /// <summary>Whether the cells are marks, so that their means make sense.</summary>
    public bool AreNumbers { get; private set; }

    /// <summary>What the user would give, when a message names that flag.</summary>
    public Dictionary<string, Func<ReadOptions, ReadOptions>> Remedies { get; } = [];

    private void WriteScale()
    {
        var labels = clean.Kind switch
        {
            AnswerKind.Binary => random.Pick(Pairs),
            AnswerKind.HalfMarks => random.Pick<string[]>(["0", "0.5", "1"], ["0.00", "0.50", "1.00"], ["0", "1", "2"]),
            _ => random.Pick([.. Scales.Where(scale => scale.Length == clean.Categories)]),
        };
        if (clean.Kind == AnswerKind.Likert && random.Chance(0.03))
        {
            labels = ((string[])["gar nicht", "kaum", "etwas", "ziemlich", "sehr"])[..clean.Categories];
            Remedies["--categories"] = options => options with { Categories = [labels] };
        }

        AreNumbers = labels.All(label => double.TryParse(label, out _));
        var gap = AreNumbers && random.Chance(0.1) ? random.Pick("9", "99", "-99") : random.Pick("", "", "NA");
        Remedies["--missing"] = options => options with { MissingCodes = [gap] };
        Write(labels, gap);
    }

    private void Write(string[] labels, string gap)
    {
        foreach (var (item, name) in clean.Items.Index())
        {
            var cells = clean.Rows.Select(row => row[item] is { } category ? labels[category] : gap);
            Items.Add([new(name, [.. cells], item)]);
        }
    }

    private void ChooseOptions(bool isWide)
    {
        var options = random.Pick<string[]>(
            ["A", "B", "C", "D"], ["1", "2", "3", "4"], ["a", "b", "c", "d", "e"], ["Paris", "Rome", "Oslo", "Bern"]);
        var keys = clean.Items.ToDictionary(name => name, _ => random.Pick(options));
        var style = random.Next(isWide ? 21 : 20);
        HasKeyRow = style < 9;
        Remedies["--answer-key"] = given => given with { AnswerKey = keys };
        var markName = random.Pick("_score", " [Score]", "_correct", " points");
        var keyName = random.Pick("_key", " correct answer");
        foreach (var (item, name) in clean.Items.Index())
        {
            // Digits with no key in the file are grades, for all that anyone can tell.
            var own = style == 20 && options[0] == "1" ? ["A", "B", "C", "D"] : options;
            var key = keys[name] = random.Pick(own);
            string[] chosen = [.. clean.Rows.Select(row => row[item] == 1 ? key : random.Pick([.. own.Except([key])]))];
            Items.Add(style switch
            {
                < 9 or 20 => [new(name, chosen, item) { Key = key }],
                < 16 => [new(name, chosen), new(name + markName, [.. clean.Rows.Select(row => $"{row[item]}")], item)],
                _ => [new(name, chosen, item), new(name + keyName, [.. clean.Rows.Select(_ => key)])],
            });
        }
    }
}
