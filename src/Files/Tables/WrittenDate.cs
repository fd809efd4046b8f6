using System.Globalization;
using System.Text.RegularExpressions;

namespace Ogive.Files.Tables;

/// <summary>Dates as people and programs write them, in Unix milliseconds. A time without a zone is UTC.</summary>
internal static partial class WrittenDate
{
    private static readonly CultureInfo Invariant = CultureInfo.InvariantCulture;

    /// <summary>Null for what is not a whole date.</summary>
    /// <param name="text">The date, and perhaps a time of day.</param>
    /// <param name="order">Asked only about a date such as 01/02/2024.</param>
    public static long? Read(string text, Func<string, DateOrder> order)
    {
        text = WithOffset(text);
        if (NumericDate().Match(text) is not { Success: true } date)
        {
            text = Plain(YearLast().Replace(RunTogether().Replace(text, "$1 $2 $3 "), "$1 $3 $2"));
            return WholeDate().IsMatch(text) ? Parse(text) : null;
        }

        var (first, second, year) = (Part(date, "first"), Part(date, "second"), Part(date, "year"));
        var (month, day) = first == second || order(text) == DateOrder.DayFirst ? (second, first) : (first, second);
        year = date.Groups["year"].Length == 2 ? Invariant.Calendar.ToFourDigitYear(year) : year;
        return Parse($"{year:0000}-{month:00}-{day:00} {Plain(date.Groups["clock"].Value)}");
    }

    /// <summary>Reads 20240131 and 20240131143000.</summary>
    public static long? Compact(ReadOnlySpan<char> cell) =>
        cell is ['1', '9', ..] or ['2', '0', ..] && cell.Length is 8 or 14
        && DateTimeOffset.TryParseExact(
            cell, cell.Length == 8 ? "yyyyMMdd" : "yyyyMMddHHmmss", Invariant, DateTimeStyles.AssumeUniversal, out var time)
            ? time.ToUnixTimeMilliseconds()
            : null;

    public static DateOrder? OrderShownBy(string text) =>
        NumericDate().Match(text) is not { Success: true } date ? null
        : Part(date, "first") > 12 ? DateOrder.DayFirst
        : Part(date, "second") > 12 ? DateOrder.MonthFirst
        : null;

    /// <summary>The abbreviation in a time that names no one zone, such as IST.</summary>
    public static string? DoubtfulZone(string text) =>
        Zone().Match(text) is { Success: true, Value: not ("UTC" or "GMT") } zone
        && ZoneNames.Offset(zone.Value) is null
            ? zone.Value
            : null;

    public static bool HasPoints(string text) => NumericDate().Match(text).Groups["mark"].Value == ".";

    [GeneratedRegex(@"\A[0-9]{1,2}:[0-9]{2}[0-9:. ]*(?:[AaPp][Mm])?\z")]
    public static partial Regex TimeOfDay();

    private static int Part(Match date, string name) => int.Parse(date.Groups[name].ValueSpan, Invariant);

    private static string WithOffset(string text) =>
        text.AsSpan().ContainsAny('T', 'K') && text.Contains(' ') && !text.EndsWith("UTC", StringComparison.Ordinal)
            ? Zone().Replace(text, zone => ZoneNames.Offset(zone.Value) ?? zone.Value)
            : text;

    private static string Plain(string text) => Ornament().Replace(text, "");

    private static long? Parse(string text) =>
        DateTimeOffset.TryParse(text, Invariant, DateTimeStyles.AssumeUniversal | DateTimeStyles.AllowWhiteSpaces, out var time)
            ? time.ToUnixTimeMilliseconds()
            : null;

    [GeneratedRegex(@"\A(?<first>[0-9]{1,2})(?<mark>[/.-]) ?(?<second>[0-9]{1,2})\k<mark> ?(?<year>[0-9]{4}|[0-9]{2})(?:[ T,]+(?<clock>.*))?\z")]
    private static partial Regex NumericDate();

    // The framework's parser would fill a missing year or day from today's date.
    [GeneratedRegex(@"\A\d{4}[/.-]\d{1,2}[/.-]\d|\d[ .-]*[A-Za-z]{3,}[ .,-]*\d{2}(?!\d?:)|[A-Za-z]{3}[ .]+\d{1,2}\b.*\d{4}")]
    private static partial Regex WholeDate();

    // After a time of day, and at the end or before the year.
    [GeneratedRegex(@"(?<=:[0-9]{2}(?:\.[0-9]+)?(?:\s?[AaPp][Mm])? )[A-Z]{3,4}(?=(?: [0-9]{4})?\z)")]
    private static partial Regex Zone();

    // SAS and Stata: 31JAN2024:14:30:00.
    [GeneratedRegex(@"\A([0-9]{1,2})([A-Za-z]{3})([0-9]{4}|[0-9]{2})(?:[: ]|\z)")]
    private static partial Regex RunTogether();

    // C's ctime and its kin: Wed Jan 31 14:30:00 +0000 2024.
    [GeneratedRegex(@"\A([A-Za-z]{3} [A-Za-z]{3} +[0-9]{1,2}) ([0-9]{2}:.*) ([0-9]{4})\z")]
    private static partial Regex YearLast();

    [GeneratedRegex(@" ?UTC\z|(?:UTC|GMT)(?=[+-][0-9])|(?<=[+-][0-9]{4}) \(.*\)\z|(?<=[0-9])(?:st|nd|rd|th)\b| at(?= [0-9])")]
    private static partial Regex Ornament();
}
