namespace Ogive.Files.Codings;

/// <summary>Ordered labels, lowest first. Each category may have several spellings.</summary>
internal sealed class LabelScale
{
    private readonly Dictionary<string, int> places = [];

    public LabelScale(IEnumerable<string[]> categories)
    {
        Categories = [.. categories];
        for (var place = 0; place < Categories.Length; place++)
        {
            Array.ForEach(Categories[place], spelling => places.TryAdd(WrittenAnswer.Fold(spelling), place));
        }
    }

    public string[][] Categories { get; }

    /// <summary>Whether it is only an order of words, of which a questionnaire uses some.</summary>
    public bool IsLadder { get; init; }

    public static LabelScale Of(IEnumerable<string> labels) => new(labels.Select(label => (string[])[label]));

    /// <summary>A label's place from 0, or −1.</summary>
    public int PlaceOf(string label) => places.GetValueOrDefault(WrittenAnswer.Fold(label), -1);

    public bool Has(string label) => PlaceOf(label) >= 0;

    /// <summary>The scale of only those categories that are among the labels.</summary>
    public LabelScale Only(IEnumerable<string> labels) =>
        new(labels.Select(PlaceOf).Where(place => place >= 0).Distinct().Order().Select(place => Categories[place]));

    /// <summary>
    /// The same scale in a file's own spellings, and in the first of each category that the file lacks.
    /// </summary>
    public LabelScale SpelledAs(IReadOnlyCollection<string> labels) => new(Categories.Select((category, place) =>
        labels.Where(label => PlaceOf(label) == place).DistinctBy(WrittenAnswer.Fold)
            .DefaultIfEmpty(category[0]).ToArray()));

    public override string ToString() => $"{Categories[0][0]} to {Categories[^1][0]}";
}

/// <summary>The usual labels of questionnaires and marked tests.</summary>
internal static class LabelScales
{
    private const string Neutral =
        "Neutral/Neither agree nor disagree/Neither agree or disagree/Neither disagree nor agree/"
        + "Neither/Undecided/Uncertain";

    private const string Lowest = "Strongly disagree/Disagree strongly/Completely disagree/Totally disagree";
    private const string Highest = "Strongly agree/Agree strongly/Completely agree/Totally agree";
    private const string Against =
        "Somewhat disagree/Slightly disagree/Disagree a little/Tend to disagree/Mildly disagree";
    private const string For = "Somewhat agree/Slightly agree/Agree a little/Tend to agree/Mildly agree";
    private const string Wrong = "Incorrect/Wrong/✗/✘";
    private const string Right = "Correct/Right/✓/✔";

    // Where several fit, the earlier is taken.
    private static readonly string[] Standard =
    [
        "No/N/Nein/Non/Não/Nee,Yes/Y/Ja/Oui/Sí/Si/Sim",
        $"{Wrong},{Right}",
        $"{Wrong},Partially correct/Partly correct/Partial,{Right}",
        "False/f,True/t",
        "Fail/Failed,Pass/Passed",
        "Unchecked,Checked",
        $"{Lowest},Disagree,{Neutral},Agree,{Highest}",
        $"{Lowest},{Against},{Neutral},{For},{Highest}",
        $"{Lowest},Disagree,{Against},{Neutral},{For},Agree,{Highest}",
        "Never,Rarely/Seldom,Sometimes/Occasionally,Often/Frequently,Always",
        "Never,Rarely/Seldom,Sometimes/Occasionally,Often/Frequently,Very often/Very frequently",
        "Never,Rarely/Seldom,Sometimes,Usually,Always",
        "Never,Almost never,Sometimes,Fairly often,Very often",
        "Never,Almost never,Sometimes,Often,Almost always",
        "Never,Sometimes,About half the time,Most of the time,Always",
        "Not at all,Several days,More than half the days/Over half the days,Nearly every day",
        "None of the time,A little of the time,Some of the time,Most of the time,All of the time",
        "Not at all,A little bit/A little,Somewhat,Quite a bit,Very much",
        "Not at all,A little bit/A little/Slightly,Moderately,Quite a bit/Very,Extremely",
        "Not at all,Somewhat,Moderately so,Very much so",
        "None at all,A little,A moderate amount,A lot,A great deal",
        "Poor,Fair,Good,Very good,Excellent",
        "Very poor/Terrible,Poor,Fair/Average/Acceptable,Good,Very good/Excellent",
        "None,Mild,Moderate,Severe,Very severe/Extreme",
        "Not true,Somewhat true,Certainly true/Very true",
        "Unable to do,With much difficulty,With some difficulty,With a little difficulty,Without any difficulty",
        "Definitely not,Probably not,Might or might not,Probably yes,Definitely yes",
        .. TwoSided("dissatisfied", "satisfied"),
        .. TwoSided("unsatisfied", "satisfied"),
        .. TwoSided("unlikely", "likely"),
        .. TwoSided("unimportant", "important"),
        .. TwoSided("difficult", "easy"),
        .. TwoSided("inaccurate", "accurate"),
        .. "important likely confident useful satisfied well helpful".Split(' ').Select(
            word => $"Not at all {word}/Not {word} at all/Not {word},Slightly {word},"
                + $"Moderately {word}/Somewhat {word},Very {word},Extremely {word}"),
    ];

    private static readonly string[] Ladders =
    [
        $"Very strongly disagree,{Lowest},Disagree/Moderately disagree/Disagree moderately,{Against},{Neutral},"
            + $"{For},Agree/Moderately agree/Agree moderately,{Highest},Very strongly agree",
        "Never,Almost never/Hardly ever/Very rarely,Rarely/Seldom,Sometimes/Occasionally,Often/Frequently,"
            + "Very often/Very frequently/Usually/Most of the time,Almost always,Always",
        "Not at all,A little/A little bit/Slightly,Somewhat/Moderately,Quite a bit/A lot,Very much,Extremely",
        "Very low,Low,Medium/Moderate/Average,High,Very high",
    ];

    private static readonly LabelScale[] All =
    [
        .. Standard.Select(text => new LabelScale(Parse(text))),
        .. Ladders.Select(text => new LabelScale(Parse(text)) { IsLadder = true }),
    ];

    /// <summary>The scales that have all of these labels, with no two of them in one category.</summary>
    public static IEnumerable<LabelScale> Having(IReadOnlyCollection<string> labels) =>
        labels.Count == 0 ? [] : All.Where(scale => labels.All(scale.Has) && KeepsApart(scale, labels));

    public static bool Knows(string label) => All.Any(scale => scale.Has(label));

    // "Y" and "Yes" are one answer, but a form that has "Sometimes" and "Occasionally" means two.
    private static bool KeepsApart(LabelScale scale, IReadOnlyCollection<string> labels) =>
        scale.Categories.Length == 2
        || labels.DistinctBy(WrittenAnswer.Fold).CountBy(scale.PlaceOf).All(category => category.Value == 1);

    private static IEnumerable<string[]> Parse(string text) => text.Split(',').Select(category => category.Split('/'));

    private static string[] TwoSided(string low, string high)
    {
        var middle = $"Neutral/Neither {high} nor {low}/Neither {low} nor {high}/Neither";
        var (lowest, highest) = ($"Very {low}/Extremely {low}", $"Very {high}/Extremely {high}");
        return
        [
            $"{lowest},{low}/Somewhat {low}/Moderately {low},{middle},"
                + $"{high}/Somewhat {high}/Moderately {high},{highest}",
            $"{lowest},{low}/Moderately {low},Somewhat {low}/Slightly {low},{middle},"
                + $"Somewhat {high}/Slightly {high},{high}/Moderately {high},{highest}",
        ];
    }
}
