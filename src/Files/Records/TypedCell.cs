using System.Globalization;

namespace Ogive.Files.Records;

/// <summary>The numbers and times of a binary file as the text that a CSV file would have for them.</summary>
internal static class TypedCell
{
    private static readonly string[] SmallNumbers =
        [.. Enumerable.Range(0, 100).Select(number => number.ToString(CultureInfo.InvariantCulture))];

    /// <summary>The shortest digits that give the number back, and no exponent in one that could be an id.</summary>
    public static string? Of(double number) => number switch
    {
        double.NaN => null,
        >= 0 and < 100 when double.IsInteger(number) => SmallNumbers[(int)number],
        > -1e18 and < 1e18 when double.IsInteger(number) => ((long)number).ToString(CultureInfo.InvariantCulture),
        _ => number.ToString(CultureInfo.InvariantCulture),
    };

    public static string? Of(float number) =>
        float.IsInteger(number) || float.IsNaN(number)
            ? Of((double)number)
            : number.ToString(CultureInfo.InvariantCulture);

    /// <summary>ISO 8601, or words that no reader takes for a time if it is outside the years 1 to 9999.</summary>
    public static string Time(Int128 ticksSinceYearOne, bool isUtc = false) =>
        Calendar(ticksSinceYearOne, isUtc ? "yyyy-MM-dd'T'HH:mm:ss.FFFFFFF'Z'" : "yyyy-MM-dd'T'HH:mm:ss.FFFFFFF");

    public static string Date(Int128 ticksSinceYearOne) => Calendar(ticksSinceYearOne, "yyyy-MM-dd");

    public static string TimeOfDay(Int128 ticks) => Calendar(ticks, "HH:mm:ss.FFFFFFF");

    private static string Calendar(Int128 ticks, string format) =>
        ticks < 0 || ticks > DateTime.MaxValue.Ticks
            ? "out of range"
            : new DateTime((long)ticks).ToString(format, CultureInfo.InvariantCulture);
}
