using System.Globalization;

namespace Ogive.Files.Records.Spss;

/// <summary>A variable of a system file: where it is in a case, and which of its values mean no value.</summary>
/// <param name="shortName">Its name of at most eight bytes.</param>
/// <param name="slot">The first of its eight-byte slots in a case, from 0.</param>
/// <param name="width">The bytes of a string, or 0 for a number.</param>
/// <param name="format">Its print format: a type, a width and decimals, a byte each.</param>
internal sealed class SpssVariable(byte[] shortName, int slot, int width, int format)
{
    /// <summary>The most bytes of a string in one variable. A longer one goes on in those that follow.</summary>
    public const int SegmentBytes = 255;

    private const double SystemMissing = double.MinValue;
    private const int WithLeadingZeros = 16;
    private const int MaxDigits = 40;

    private static readonly long Epoch = new DateTime(1582, 10, 14).Ticks;

    // DATE, ADATE, JDATE, MOYR, QYR, WKYR, EDATE and SDATE; DATETIME and YMDHMS; TIME, DTIME and MTIME.
    private static readonly int[] DateFormats = [20, 23, 24, 28, 29, 30, 38, 39];
    private static readonly int[] DateTimeFormats = [22, 41];
    private static readonly int[] TimeFormats = [21, 25, 40];

    public byte[] Name { get; set; } = shortName;

    public int Slot => slot;

    public int Width { get; set; } = width;

    public List<byte[]> MissingValues { get; } = [];

    public (double Low, double High)? MissingRange { get; set; }

    public List<(double Code, byte[] Label)> Labels { get; } = [];

    private int FormatType => (format >> 16) & 0xFF;

    /// <summary>Tells whether a number is the system's missing value, or one that the file declares missing.</summary>
    public Func<double, bool> MissingTest(bool isBigEndian)
    {
        double[] codes = [.. MissingValues.Select(value => SpssInput.Number(value, isBigEndian))];
        var (low, high) = MissingRange ?? (double.PositiveInfinity, double.NegativeInfinity);

        // Some writers mark an open end of the range with NaN.
        return number => number is SystemMissing or double.NaN
            || !(number < low || number > high)
            || Array.IndexOf(codes, number) >= 0;
    }

    public Func<double, string?> NumberFormat()
    {
        if (DateFormats.Contains(FormatType))
        {
            return seconds => TypedCell.Date(Epoch + Ticks(seconds));
        }

        if (DateTimeFormats.Contains(FormatType))
        {
            return seconds => TypedCell.Time(Epoch + Ticks(seconds));
        }

        if (TimeFormats.Contains(FormatType))
        {
            return seconds => seconds is >= 0 and < TimeSpan.SecondsPerDay
                ? TypedCell.TimeOfDay(Ticks(seconds))
                : TimeSpan.FromTicks((long)Ticks(seconds)).ToString("c", CultureInfo.InvariantCulture);
        }

        var digits = FormatType == WithLeadingZeros ? Math.Min((format >> 8) & 0xFF, MaxDigits) : 0;
        return number => digits > 0 && number >= 0 && double.IsInteger(number)
            ? TypedCell.Of(number)!.PadLeft(digits, '0')
            : TypedCell.Of(number);
    }

    // Seconds since 1582 are good to a few microseconds, so what is finer than a millisecond is noise.
    private static Int128 Ticks(double seconds) =>
        (Int128)Math.Round(Math.Clamp(seconds, -9e11, 9e11) * 1000) * TimeSpan.TicksPerMillisecond;
}
