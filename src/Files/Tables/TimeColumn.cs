using System.Globalization;

namespace Ogive.Files.Tables;

/// <summary>
/// Reads a column of times as Unix milliseconds. A time without a zone is UTC. Where one cell could be read two ways, the rest of
/// the column decides, and where that cannot, the user must.
/// </summary>
internal sealed class TimeColumn
{
    private const int MaxLength = 100;
    private const string WorkbookMidnight = "T00:00:00";
    private const long MinTime = -62_135_596_800_000;
    private const long MaxTime = 253_402_300_799_999;
    private const decimal MillisecondsPerDay = 86_400_000;

    /// <summary>1 January 1970 as a spreadsheet's day number.</summary>
    private const decimal EpochDay = 25_569;

    private static readonly CultureInfo Invariant = CultureInfo.InvariantCulture;

    private readonly Table table;
    private readonly int column;
    private readonly int clock = Columns.None;
    private DateOrder? order;
    private TimeUnit? smallNumbers;
    private bool? compactDates;
    private bool? isCentral;

    /// <summary>Reads the table's time column. One that holds only the time of day is joined with the column of dates.</summary>
    public TimeColumn(Table table)
    {
        var (columns, options) = (table.Columns, table.File.Options);
        (this.table, column) = (table, columns[ColumnRole.Time]);
        (order, smallNumbers, compactDates) = (options.DateOrder, options.TimeUnit, options.TimeUnit is null ? null : false);
        if (column != Columns.None
            && columns.Sample(column).Any(cell => WrittenDate.TimeOfDay().IsMatch(cell))
            && DatesIn(columns) is not Columns.None and var dates)
        {
            (clock, column) = (column, dates);
            columns.Consult(dates, "the date of each time");
        }
    }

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

        // MySQL writes zeros for no date.
        if (table.IsMissing(cell) || cell.StartsWith("0000-00-00"))
        {
            return null;
        }

        var time = TryNumber(cell, out var number) ? FromNumber(cell, number) : FromText(cell.ToString());
        if (time is >= MinTime and <= MaxTime)
        {
            return (long)time;
        }

        if (WrittenDate.DoubtfulZone(cell.ToString()) is { } zone)
        {
            table.Reject(
                $"the zone {zone} in {Wording.Quote(cell)} is unknown, or stands for several. "
                + $"Write its offset, such as +05:30, or read no times with --ignore-columns {column + 1}.");
            return null;
        }

        var expected = order is null ? "" : $" with the {(order == DateOrder.DayFirst ? "day" : "month")} first, as in the other rows";
        table.Reject($"the time {Wording.Quote(table[column])} is not a date{expected}. Write it as 2024-01-31 14:30:00, or in Unix seconds.");
        return null;
    }

    private static int DatesIn(Columns columns)
    {
        var dated = columns.Free.Where(free => columns.SimpleName(free).Contains("date", StringComparison.Ordinal));
        return columns.Free.FirstOrDefault(
            free => ColumnRole.Time.Rank(columns.SimpleName(free)) >= 0,
            dated.ToList() is [var only] ? only : Columns.None);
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

    /// <summary>Whether a number is a spreadsheet's day between 1970 and 2064.</summary>
    private static bool MayBeDay(decimal number) => number is >= EpochDay and < 60_000;

    private decimal? FromNumber(ReadOnlySpan<char> cell, decimal number)
    {
        if (WrittenDate.Compact(cell) is { } date
            && (compactDates ??= Numbers().All(other => WrittenDate.Compact(other.Text) is not null)))
        {
            return date;
        }

        if (Cells.IsRoundedBySpreadsheet(cell))
        {
            table.File.Warn("a spreadsheet has rounded some times, as in 1.70671E+12, which blurs the order of the rows. Save them in full.");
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

    private long? FromText(string date)
    {
        var text = clock == Columns.None || table.IsMissing(table[clock]) ? date
            : $"{date.Replace(WorkbookMidnight, "", StringComparison.Ordinal)} {table[clock]}";

        // CST is also China's time, which has no summer time beside it.
        if (text.Contains(" CST", StringComparison.Ordinal) && (isCentral ??= ShowsZone(" CDT")))
        {
            text = text.Replace(" CST", " -06:00", StringComparison.Ordinal);
        }

        return text.Length <= MaxLength ? WrittenDate.Read(text, doubtful => order ??= SettleOrder(doubtful)) : null;
    }

    private bool ShowsZone(string zone) =>
        table.Survey(column).Any(time => time.Contains(zone, StringComparison.Ordinal));

    // No country writes the month first with points.
    private DateOrder SettleOrder(string date) =>
        table.Survey(column).Select(WrittenDate.OrderShownBy).FirstOrDefault(shown => shown is not null)
        ?? (WrittenDate.HasPoints(date) ? DateOrder.DayFirst : throw table.File.Fault(
            table.Line,
            $"the date {Wording.Quote(date)} may have the day or the month first, and no other row shows which. "
            + "Give --date-order day-first or --date-order month-first."));
}
