using System.Globalization;
using Ogive.Files.Tables;

namespace Ogive.Files.Responses;

/// <summary>
/// When each row of a response table happened: by its column of times, or by one that only looks like it.
/// </summary>
internal sealed class RowTimes
{
    private readonly Table table;
    private readonly TimeColumn times;
    private readonly int orderColumn;
    private readonly Lazy<DateOrder?> dateOrder;
    private (string Text, long? Time) latest = ("", null);

    public RowTimes(ResponseTable rows)
    {
        (table, times, orderColumn) = (rows.Table, new TimeColumn(rows.Table), rows.Plan.OrderColumn);
        dateOrder = new(() => table.File.Options.DateOrder
            ?? table.Survey(orderColumn).Select(WrittenDate.OrderShownBy).FirstOrDefault(shown => shown is not null));
    }

    /// <summary>Whether some dates were passed over, as they may have the day or the month first.</summary>
    public bool HasDoubtfulDates { get; private set; }

    public static bool AreIn(ResponseTable rows) =>
        rows.Table.Columns[ColumnRole.Time] != Columns.None || rows.Plan.OrderColumn != Columns.None;

    /// <summary>The time of the current row's events.</summary>
    public long? Time() => times.Read();

    /// <summary>The time that gives a row without one its place. One that cannot be read makes no row bad.</summary>
    public long? Order()
    {
        if (orderColumn == Columns.None || table[orderColumn].SequenceEqual(latest.Text))
        {
            return latest.Time;
        }

        var text = table[orderColumn].ToString();
        if (long.TryParse(text, out var attempt) || WrittenDate.TimeOfDay().IsMatch(text))
        {
            var isClock = TimeOnly.TryParse(text, CultureInfo.InvariantCulture, out var clock);
            latest = (text, isClock ? clock.Ticks : attempt);
            return latest.Time;
        }

        var isDoubtful = false;
        var time = text.Length > FileLimits.MaxIdBytes ? null : WrittenDate.Read(text, date =>
        {
            isDoubtful = dateOrder.Value is null && !WrittenDate.HasPoints(date);
            return dateOrder.Value ?? DateOrder.DayFirst;
        });
        HasDoubtfulDates |= isDoubtful;
        latest = (text, isDoubtful ? null : time);
        return latest.Time;
    }

    public Estimation.InvalidInputException DoubtfulOrder() => table.File.Fault(
        $"a person answers again, and the dates under {Wording.Quote(table.Columns.Names[orderColumn])} "
        + "that say which answer is later may have the day or the month first. "
        + "Give --date-order day-first or --date-order month-first.");
}
