using System.Globalization;
using System.Text.RegularExpressions;

namespace Ogive.Files.Records.FixedWidth;

/// <summary>A run of characters on a line, from 0.</summary>
internal readonly record struct Field(int Start, int Length)
{
    public int End => Start + Length;

    /// <summary>As much of the field as the line has.</summary>
    public ReadOnlySpan<char> In(ReadOnlySpan<char> line) => line[Math.Min(Start, line.Length)..Math.Min(End, line.Length)];

    public override string ToString() => $"{Start + 1}-{End}";
}

/// <summary>Where each line has its person and its string of answers.</summary>
/// <param name="Answers">Null where they are a line's last word, and the person is all that stands before it.</param>
internal sealed partial record FixedWidthLayout(Field? Id, Field? Answers)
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

    /// <summary>Reads the flag's value, such as <c>id=1-4,answers=6-13</c>.</summary>
    public static FixedWidthLayout Parse(InputFile file, string places)
    {
        var parts = Syntax().Match(places.Replace(" ", "", StringComparison.Ordinal));
        int? Number(string name) =>
            parts.Groups[name].Success ? int.Parse(parts.Groups[name].Value, CultureInfo.InvariantCulture) : null;
        Field? FieldOf(string name) =>
            Number(name) is { } first ? new(first - 1, (Number($"{name}End") ?? first) - first + 1) : null;

        var layout = new FixedWidthLayout(FieldOf("id"), FieldOf("answers"))
        {
            Width = Number("width") ?? 1,
            Skip = Number("skip") ?? 0,
        };
        var cause = parts.Groups["answers"].Captures.Count + parts.Groups["last"].Captures.Count != 1
            ? "is not understood"
            : layout.Contradiction();
        return cause is null ? layout : throw file.Fault(
            $"{Flag} {Wording.Quote(places)} {cause}. Count characters from 1, as in {Flag} id=1-4,answers=6-13.");
    }

    public string? Contradiction() => this switch
    {
        { Id: { Start: < 0 } or { Length: < 1 } } or { Answers: { Start: < 0 } or { Length: < 1 } } or { Width: < 1 } =>
            "has a place that is 0 or runs backwards",
        { Id: not null, Answers: null } => "cannot place the id if the answers are the last word",
        { Id: { } id, Answers: { } answers } when id.Start < answers.End && answers.Start < id.End =>
            "puts the id among the answers",
        { Answers: { } answers } when answers.Length % Width != 0 => $"does not part the answers into {Width}s",
        _ => null,
    };

    /// <summary>The flag's value.</summary>
    public override string ToString() =>
        $"{(Id is null ? "" : $"id={Id},")}answers={Answers?.ToString() ?? "last"}{(Skip > 0 ? $",skip={Skip}" : "")}";

    [GeneratedRegex(
        """
        \A(?:(?:id=(?<id>[0-9]{1,7})(?:-(?<idEnd>[0-9]{1,7}))?
            |answers=(?:(?<last>last)|(?<answers>[0-9]{1,7})(?:-(?<answersEnd>[0-9]{1,7}))?)
            |width=(?<width>[0-9]{1,2})
            |skip=(?<skip>[0-9]{1,7}))(?:,|\z))+\z
        """,
        RegexOptions.IgnoreCase | RegexOptions.IgnorePatternWhitespace)]
    private static partial Regex Syntax();
}
