using System.Globalization;
using System.Text;
using System.Text.RegularExpressions;

namespace Ogive.Files.Records.FixedWidth;

/// <summary>Where each line has its person and its answers.</summary>
/// <param name="Answers">Their blocks. None where they are a line's last word, and the person is all before it.</param>
internal sealed partial record FixedWidthLayout(Field? Id, Field[] Answers)
{
    public const string Flag = "--fixed-width";

    /// <summary>The characters that end a word.</summary>
    public const string Separators = " \t,;|";

    /// <summary>The characters of one answer.</summary>
    public int Width { get; init; } = 1;

    /// <summary>The lines above the data.</summary>
    public int Skip { get; init; }

    /// <summary>What a control file declares, if there is one.</summary>
    public WinstepsControl? Control { get; init; }

    public bool IsLastWord => Answers is [];

    /// <summary>Where the answers are, as the flag says it.</summary>
    public string Places => IsLastWord ? "last" : string.Join('+', Answers);

    /// <summary>Reads the flag's value, such as <c>id=1-4,answers=6-13</c>.</summary>
    public static FixedWidthLayout Parse(InputFile file, string places)
    {
        var parts = Syntax().Match(places.Replace(" ", "", StringComparison.Ordinal)).Groups;
        Field[] Fields(string name) => [.. parts[name].Captures.Select(place => FieldOf(place.Value))];

        var layout = new FixedWidthLayout(Fields("id") is [var id] ? id : null, Fields("block"))
        {
            Width = parts["width"].Success ? Number(parts["width"].Value) : 1,
            Skip = parts["skip"].Success ? Number(parts["skip"].Value) : 0,
        };
        var isClear = parts["answers"].Captures.Count == 1 && parts["id"].Captures.Count <= 1;
        return (isClear ? layout.Contradiction() : "is not understood") is { } cause
            ? throw file.Fault(
                $"{Flag} {Wording.Quote(places)} {cause}. Count characters from 1, as in {Flag} id=1-4,answers=6-13.")
            : layout;
    }

    public static bool IsGap(ReadOnlySpan<char> line, int place) =>
        place < 0 || place >= line.Length || Separators.Contains(line[place]);

    public ReadOnlySpan<char> IdIn(ReadOnlySpan<char> line) =>
        IsLastWord ? line[..LastWordStart(line)].TrimEnd(Separators) : (Id ?? default).In(line).Trim();

    /// <summary>The blocks joined, as far as the line has them.</summary>
    public string AnswersIn(ReadOnlySpan<char> line)
    {
        var answers = new StringBuilder();
        foreach (var block in Answers)
        {
            answers.Append(block.In(line));
        }

        return IsLastWord ? line[LastWordStart(line)..].ToString() : answers.ToString();
    }

    /// <summary>The flag's value.</summary>
    public override string ToString() =>
        $"{(Id is null ? "" : $"id={Id},")}answers={Places}{(Skip > 0 ? $",skip={Skip}" : "")}";

    private static int LastWordStart(ReadOnlySpan<char> line) => line.LastIndexOfAny(Separators) + 1;

    private static int Number(string digits) => int.Parse(digits, CultureInfo.InvariantCulture);

    private static Field FieldOf(string place)
    {
        var ends = Array.ConvertAll(place.Split('-'), Number);
        return new Field(ends[0] - 1, ends[^1] - ends[0] + 1);
    }

    private string? Contradiction()
    {
        var fields = Id is { } given ? Answers.Append(given) : Answers;
        if (Width < 1 || fields.Any(field => field.Start < 0 || field.Length < 1)
            || Answers.Zip(Answers.Skip(1)).Any(pair => pair.First.End > pair.Second.Start))
        {
            return "has a place that is 0 or runs backwards";
        }

        return Id switch
        {
            not null when IsLastWord => "cannot place the id if the answers are the last word",
            { } id when Answers.Any(id.Overlaps) => "puts the id among the answers",
            _ when Answers.Any(block => block.Length % Width != 0) => $"does not part the answers into {Width}s",
            _ => null,
        };
    }

    [GeneratedRegex(
        """
        \A(?:(?:id=(?<id>[0-9]{1,7}(?:-[0-9]{1,7})?)
            |answers=(?<answers>last|(?:(?<block>[0-9]{1,7}(?:-[0-9]{1,7})?)(?:\+|(?=,|\z)))+)
            |width=(?<width>[0-9]{1,2})
            |skip=(?<skip>[0-9]{1,7}))(?:,|\z))+\z
        """,
        RegexOptions.IgnoreCase | RegexOptions.IgnorePatternWhitespace)]
    private static partial Regex Syntax();
}
