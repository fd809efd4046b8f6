using Ogive.Files.Tables;

namespace Ogive.Files.Judging;

/// <summary>Says what a column of texts holds.</summary>
internal static class TextKind
{
    private const int Examples = 20;

    public static string Of(Profile profile, int rows) =>
        profile.Distinct == 1 && rows > 1 ? "the same in every row"
        : AreTimes(profile) ? "times"
        : Most(profile.Texts.Keys, IsDuration) ? "durations"
        : Most(profile.Texts.Keys, IsAddress) ? "e-mail addresses"
        : profile.HasMany || profile.Distinct * 2 > profile.Given ? "names, ids or free text"
        : "texts that sort the persons";

    public static bool AreTimes(Profile profile) => profile.IsText && AreTimes(profile.Texts.Keys);

    public static bool AreTimes(IEnumerable<string> cells) => Most(cells, IsTime);

    public static bool IsAddress(string cell) =>
        cell.IndexOf('@', StringComparison.Ordinal) > 0 && !cell.Contains(' ', StringComparison.Ordinal);

    /// <summary>Whether a cell could be someone's name, where a code has digits or only capitals.</summary>
    public static bool IsName(string cell) =>
        cell.Length > 1 && !cell.Any(char.IsDigit) && !IsAddress(cell)
        && (cell.Any(char.IsLower) || cell.Contains(' ', StringComparison.Ordinal) || !cell.All(char.IsAscii));

    /// <summary>Whether the test holds for most of the first cells.</summary>
    public static bool Most(IEnumerable<string> cells, Func<string, bool> test) =>
        cells.Take(Examples).Sum(cell => test(cell) ? 1 : -1) > 0;

    private static bool IsTime(string cell) =>
        cell.Length is > 5 and < 100
        && !Cells.IsNumber(cell)
        && (IsDate(cell, DateOrder.DayFirst) || IsDate(cell, DateOrder.MonthFirst));

    private static bool IsDate(string cell, DateOrder order) => WrittenDate.Read(cell, _ => order) is not null;

    private static bool IsDuration(string cell) =>
        WrittenDate.TimeOfDay().IsMatch(cell) || (char.IsAsciiDigit(cell[0]) && HeaderWords.IsDuration(cell));
}
