using Ogive.Files.Tables;

namespace Ogive.Files.Ratings;

/// <summary>Tells a time from one cell, without the rest of its column.</summary>
internal static class LikelyTime
{
    private const int MaxLength = 100;
    private const double MillisecondsPerDay = 86_400_000;

    /// <summary>1 January 1970 as a spreadsheet's day number.</summary>
    private const double EpochDay = 25_569;

    /// <summary>Whether a cell is a Unix time between 1995 and 2039, in seconds or milliseconds.</summary>
    public static bool IsUnix(string cell) =>
        Cells.TryNumber(cell, out var number) && number is (>= 8e8 and < 2.2e9) or (>= 8e11 and < 2.2e12);

    /// <summary>The Unix milliseconds that a cell may mean: two for 01/02/2024, and none for what is no time.</summary>
    public static IEnumerable<long> Readings(string cell)
    {
        long?[] readings =
            Cells.TryNumber(cell, out var number) ? [WrittenDate.Compact(cell) ?? FromNumber(cell, number)]
            : cell.Length > MaxLength || !cell.Any(char.IsAsciiDigit) ? []
            : [WrittenDate.Read(cell, _ => DateOrder.DayFirst), WrittenDate.Read(cell, _ => DateOrder.MonthFirst)];
        return readings.OfType<long>();
    }

    private static long? FromNumber(string cell, double number) =>
        IsUnix(cell) ? (long)(number < 1e11 ? number * 1000 : number)
        : number is >= 35_000 and < 51_000 ? (long)Math.Round((number - EpochDay) * MillisecondsPerDay / 1000) * 1000
        : null;
}
