using System.Collections.Frozen;
using System.Globalization;
using System.Text.RegularExpressions;
using Ogive.Files.Tables;

namespace Ogive.Files.Codings;

/// <summary>The ways people write an answer or its mark, other than as a bare number.</summary>
internal static partial class WrittenAnswer
{
    private const double Percent = 100;

    private static readonly string[] Omissions = ["no answer", "not answered", "unanswered", "no response", "skipped"];

    private static readonly FrozenSet<string> NonAnswers = ((string[])
    [
        .. Omissions, "not asked", "not reached", "not shown", "not administered", "not applicable", "does not apply",
        "prefer not to say", "prefer not to answer", "i prefer not to say", "i prefer not to answer", "refused",
        "declined", "decline to answer", "absent", "excused", "requires grading", "not yet graded", "needs grading",
    ]).Select(Fold).ToFrozenSet();

    /// <summary>
    /// A label without its case, spacing and punctuation. Numbers and bare symbols keep their meaning.
    /// </summary>
    public static string Fold(string label)
    {
        if (label is not ("T" or "F") && label.Any(char.IsAsciiDigit) && Cells.TryNumber(label, out var number))
        {
            return number.ToString(CultureInfo.InvariantCulture);
        }

        var letters = string.Concat(label.Where(letter => char.IsLetterOrDigit(letter) || letter is '+' or '<' or '>'));
        return letters.Length > 0 && !label.Any(char.IsAsciiDigit) ? letters.ToLowerInvariant() : Plainly(label);
    }

    /// <summary>
    /// Whether an answer is the key, in spite of case and spacing. Other punctuation counts, as in x+1.
    /// </summary>
    public static bool IsSame(string answer, string key) =>
        Plainly(answer) == Plainly(key)
        || (Cells.TryNumber(answer, out var given) && Cells.TryNumber(key, out var right) && given == right);

    /// <summary>Whether a text says that there is no answer, as "Prefer not to say" does.</summary>
    public static bool IsNonAnswer(string text) => NonAnswers.Contains(Unnumbered(text));

    /// <summary>Whether a text says "Don't know", which is no answer to a survey and a wrong one to a test.</summary>
    public static bool IsDontKnow(string text) =>
        Unnumbered(text) is "dontknow" or "donotknow" or "idontknow" or "dk" or "notsure" or "unsure" or "cantsay";

    /// <summary>Whether a text says that the person saw the item and left it out.</summary>
    public static bool IsOmission(string text) => Omissions.Select(Fold).Contains(Fold(text));

    /// <summary>Reads <c>0.50 / 1</c> and <c>50%</c>. The mark is null in <c>-- / 1</c>.</summary>
    public static (double? Mark, double OutOf)? MarkOutOf(string cell)
    {
        if (cell.EndsWith('%') && Cells.IsNumber(cell[..^1].TrimEnd()))
        {
            return (Number(cell[..^1].TrimEnd()), Percent);
        }

        return OutOf().Match(cell) is { Success: true } written && Number(written.Groups["most"].Value) is { } most
            ? (Number(written.Groups["mark"].Value), most)
            : null;
    }

    /// <summary>The points that a header such as <c>Q. 1 /2.00</c> gives.</summary>
    public static double? PointsIn(string header) =>
        HeaderPoints().Match(header) is { Success: true } points ? Number(points.Groups["most"].Value) : null;

    /// <summary>The number in <c>4 - Agree</c> or <c>Agree (4)</c>.</summary>
    public static int? NumberIn(string label) =>
        NumberedLabel().Match(label) is { Success: true } numbered
            ? int.Parse(numbered.Groups["code"].ValueSpan, CultureInfo.InvariantCulture)
            : null;

    private static string Unnumbered(string label) =>
        Fold(NumberIn(label) is null ? label : string.Concat(label.Where(char.IsLetter)));

    private static string Plainly(string text) =>
        string.Join(' ', text.Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries)).ToLowerInvariant();

    private static double? Number(string digits) => Cells.TryNumber(digits, out var number) ? number : null;

    [GeneratedRegex(@"\A(?<mark>-?[0-9][0-9.,]*|--?) ?/ ?(?<most>[0-9][0-9.,]*)\z")]
    private static partial Regex OutOf();

    [GeneratedRegex(@"(?: /|\p{L}/)(?<most>[0-9]+(?:[.,][0-9]+)?)\z")]
    private static partial Regex HeaderPoints();

    [GeneratedRegex(
        @"\A(?:\(?(?<code>-?[0-9]{1,2}) ?[-–=:.)(] ?\p{L}[^0-9]*|\p{L}[^0-9]*[(\[] ?(?<code>-?[0-9]{1,2}) ?[)\]])\z")]
    private static partial Regex NumberedLabel();
}
