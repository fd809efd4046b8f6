using System.Globalization;
using System.Text.RegularExpressions;

namespace Ogive.Files.Tables;

/// <summary>
/// Reads a column of times as Unix milliseconds. A time without a zone is UTC. Where one cell could be read two ways, the rest of
/// the column decides, and where that cannot, the user must.
/// </summary>
internal sealed partial class TimeColumn(Table table, int column)
{
    private const int MaxLength = 80;
    private const long MinTime = -62_135_596_800_000;
    private const long MaxTime = 253_402_300_799_999;
    private const decimal MillisecondsPerDay = 86_400_000;

    /// <summary>1 January 1970 as a spreadsheet's day number.</summary>
    private const decimal EpochDay = 25_569;

    private static readonly CultureInfo Invariant = CultureInfo.InvariantCulture;

    private DateOrder? order = table.File.Options.DateOrder;
    private TimeUnit? smallNumbers = table.File.Options.TimeUnit;
    private bool? compactDates = table.File.Options.TimeUnit is null ? null : false;

    /// <summary>The time of the table's current row, or null where it has none or a bad one.</summary>
    public long? Read()
    {
        var cell = table[column];
        if (cell.Length is 9 or 10 && table.File.Options is { TimeUnit: null, MissingCodes: [] }
            && long.TryParse(cell, NumberStyles.None, Invariant, out var seconds))
        {
            // The commonest case by far, and one that can be nothing else.
            return seconds * 1000;
        }

        if (table.IsMissing(cell))
        {
            return null;
        }

        var time = TryNumber(cell, out var number) ? FromNumber(cell, number) : cell.Length <= MaxLength ? FromText(cell.ToString()) : null;
        if (time is >= MinTime and <= MaxTime)
        {
            return (long)time;
        }

        var expected = order is null ? "" : $" with the {(order == DateOrder.DayFirst ? "day" : "month")} first, as in the other rows";
        table.Reject($"the time {Wording.Quote(table[column])} is not a date{expected}. Write it as 2024-01-31 14:30:00, or in Unix seconds.");
        return null;
    }

    private static bool TryNumber(ReadOnlySpan<char> cell, out decimal number)
    {
        if (long.TryParse(cell, NumberStyles.None, Invariant, out var whole))
        {
            number = whole;
            return true;
        }

        return decimal.TryParse(cell.Contains(',') ? cell.ToString().Replace(',', '.') : cell, NumberStyles.Float, Invariant, out number)
            && Math.Abs(number) < 1e20m;
    }

    private static long? Compact(ReadOnlySpan<char> cell) =>
        cell is ['1', '9', ..] or ['2', '0', ..] && cell.Length is 8 or 14
        && DateTimeOffset.TryParseExact(
            cell, cell.Length == 8 ? "yyyyMMdd" : "yyyyMMddHHmmss", Invariant, DateTimeStyles.AssumeUniversal, out var time)
            ? time.ToUnixTimeMilliseconds()
            : null;

    /// <summary>Whether a number is a spreadsheet's day between 1970 and 2064.</summary>
    private static bool MayBeDay(decimal number) => number is >= EpochDay and < 60_000;

    private static DateOrder? OrderShownBy(Match date) =>
        !date.Success ? null : Part(date, "first") > 12 ? DateOrder.DayFirst : Part(date, "second") > 12 ? DateOrder.MonthFirst : null;

    private static int Part(Match date, string name) => int.Parse(date.Groups[name].ValueSpan, Invariant);

    private static long? Parse(string text) =>
        DateTimeOffset.TryParse(text, Invariant, DateTimeStyles.AssumeUniversal | DateTimeStyles.AllowWhiteSpaces, out var time)
            ? time.ToUnixTimeMilliseconds()
            : null;

    [GeneratedRegex(@"\A(?<first>[0-9]{1,2})(?<mark>[/.-]) ?(?<second>[0-9]{1,2})\k<mark> ?(?<year>[0-9]{4}|[0-9]{2})(?:[ T,]+(?<clock>.*))?\z")]
    private static partial Regex NumericDate();

    // The framework's parser would fill a missing year or day from today's date.
    [GeneratedRegex(@"\A\d{4}[/.-]\d{1,2}[/.-]\d|\d[ .-]*[A-Za-z]{3,}[ .,-]*\d{2}(?!\d?:)|[A-Za-z]{3}[ .]+\d{1,2}\b.*\d{4}")]
    private static partial Regex WholeDate();

    [GeneratedRegex(@" ?UTC\z|(?<=[0-9])(?:st|nd|rd|th)\b")]
    private static partial Regex Ornament();

    private decimal? FromNumber(ReadOnlySpan<char> cell, decimal number)
    {
        if (Compact(cell) is { } date && (compactDates ??= Numbers().All(other => Compact(other.Text) is not null)))
        {
            return date;
        }

        // Unless told, by size: 1e11 is the year 5138 in seconds, and 1973 in milliseconds.
        return Math.Round((table.File.Options.TimeUnit ?? (MayBeDay(number) ? smallNumbers ??= SettleUnit(number) : null)) switch
        {
            TimeUnit.Seconds => number * 1000,
            TimeUnit.Milliseconds => number,
            TimeUnit.SpreadsheetDays => Math.Round((number - EpochDay) * MillisecondsPerDay / 1000) * 1000,
            _ => Math.Abs(number) switch { < 1e11m => number * 1000, < 1e14m => number, < 1e17m => number / 1000, _ => number / 1_000_000 },
        }, MidpointRounding.ToNegativeInfinity);
    }

    private IEnumerable<(string Text, decimal Value)> Numbers()
    {
        foreach (var text in table.Survey(column))
        {
            if (TryNumber(text, out var value))
            {
                yield return (text, value);
            }
        }
    }

    private TimeUnit SettleUnit(decimal number) =>
        !Numbers().All(other => MayBeDay(other.Value)) ? TimeUnit.Seconds
        : table.Columns.SimpleName(column).Contains("date", StringComparison.Ordinal) || Numbers().Any(other => !decimal.IsInteger(other.Value))
            ? TimeUnit.SpreadsheetDays
            : throw table.File.Fault(
                table.Line, $"the time {number} may be a spreadsheet's day number or seconds. Give --time-unit spreadsheet-days or seconds.");

    private long? FromText(string text)
    {
        if (NumericDate().Match(text) is not { Success: true } date)
        {
            text = Ornament().Replace(text, "");
            return WholeDate().IsMatch(text) ? Parse(text) : null;
        }

        var (first, second, year) = (Part(date, "first"), Part(date, "second"), Part(date, "year"));
        var dayFirst = first == second || (order ??= SettleOrder(date)) == DateOrder.DayFirst;
        year = date.Groups["year"].Length == 2 ? Invariant.Calendar.ToFourDigitYear(year) : year;
        var (month, day) = dayFirst ? (second, first) : (first, second);
        return Parse($"{year:0000}-{month:00}-{day:00} {Ornament().Replace(date.Groups["clock"].Value, "")}");
    }

    // No country writes the month first with points.
    private DateOrder SettleOrder(Match date) =>
        table.Survey(column).Select(text => OrderShownBy(NumericDate().Match(text))).FirstOrDefault(shown => shown is not null)
        ?? (date.Groups["mark"].Value == "." ? DateOrder.DayFirst : throw table.File.Fault(
            table.Line,
            $"the date {Wording.Quote(date.Value)} may have the day or the month first, and no other row shows which. "
            + "Give --date-order day-first or --date-order month-first."));
}
