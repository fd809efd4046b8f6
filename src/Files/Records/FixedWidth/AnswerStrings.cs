namespace Ogive.Files.Records.FixedWidth;

/// <summary>Tells whether the same field of many lines holds answers, at one character to an item.</summary>
internal static class AnswerStrings
{
    public const int MinLines = 5;

    private const int MinLength = 3;
    private const int MaxCodes = 7;

    // No id or time is this long, so such a string is one of answers whatever digits it has.
    private const int BeyondAnyNumber = 20;

    private const string Blanks = " .*-_?";
    private const string Options = "ABCDEFGHTNYX";

    /// <summary>Ids, times and words have many different characters, places that hardly vary, or few values.</summary>
    public static bool AreIn(string[] lines, Field field)
    {
        if (field.Length < MinLength)
        {
            return false;
        }

        var codes = CodesIn(lines, field);
        var letters = codes.Count(code => Options.Contains(char.ToUpperInvariant(code)));
        var digits = codes.Count(char.IsAsciiDigit);
        var fits = field.Length >= BeyondAnyNumber || codes.Count <= (field.Length >= 5 ? MaxCodes : 2);
        if (letters + digits < codes.Count || Math.Min(letters, digits) > 2 || !fits)
        {
            return false;
        }

        var strings = Array.ConvertAll(lines, line => field.In(line).ToString().PadRight(field.Length));
        var varying = Enumerable.Range(0, field.Length)
            .Count(place => strings.Any(text => text[place] != strings[0][place]));
        var areDecimals = strings.All(text => text.AsSpan().Count('.') == 1);
        return varying * 4 >= field.Length * 3 && !areDecimals && strings.Distinct().Count() >= MinLines;
    }

    /// <summary>The same where length is no evidence, as beside other words, of which one may be a long id.</summary>
    public static bool HaveFewCodes(string[] lines, Field field) =>
        AreIn(lines, field) && CodesIn(lines, field).Count <= MaxCodes;

    public static HashSet<char> CodesIn(string[] lines, Field field) =>
        [.. lines.SelectMany(line => field.In(line).ToString()).Where(code => !Blanks.Contains(code))];

    public static bool AreDistinct(string[] lines, Field field) =>
        lines.DistinctBy(line => field.In(line).ToString()).Count() == lines.Length;
}
