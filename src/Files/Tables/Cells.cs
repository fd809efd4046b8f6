using System.Collections.Frozen;
using System.Globalization;

namespace Ogive.Files.Tables;

/// <summary>The ways people write numbers and missing values.</summary>
internal static class Cells
{
    private const int MaxNumberLength = 64;

    private static readonly FrozenSet<string>.AlternateLookup<ReadOnlySpan<char>> MissingSpellings =
        "NA N/A N.A. #N/A #NA <NA> NaN NaT null #NULL! \\N None nil missing . - -- – — ?".Split(' ')
            .ToFrozenSet(StringComparer.OrdinalIgnoreCase)
            .GetAlternateLookup<ReadOnlySpan<char>>();

    public static bool IsMissing(ReadOnlySpan<char> cell) => cell.IsEmpty || MissingSpellings.Contains(cell);

    /// <summary>Reads a finite number with either decimal mark and no grouping, or TRUE or FALSE as 1 or 0.</summary>
    public static bool TryNumber(ReadOnlySpan<char> cell, out double number)
    {
        if (cell is [>= '0' and <= '9'])
        {
            number = cell[0] - '0';
            return true;
        }

        if (cell is "T" or "F" || bool.TryParse(cell, out _))
        {
            number = cell[0] is 'T' or 't' ? 1 : 0;
            return true;
        }

        number = 0;
        if (cell.Length > MaxNumberLength)
        {
            return false;
        }

        Span<char> plain = stackalloc char[cell.Length];
        for (var at = 0; at < cell.Length; at++)
        {
            plain[at] = cell[at] switch { ',' or '．' => '.', '−' => '-', >= '０' and <= '９' => (char)(cell[at] - '０' + '0'), var other => other };
        }

        return double.TryParse(plain, NumberStyles.Float, CultureInfo.InvariantCulture, out number) && double.IsFinite(number);
    }

    /// <summary>Whether a cell is written in digits. T and F do not count: they are as likely to be names.</summary>
    public static bool IsNumber(string cell) => cell is not ("T" or "F") && TryNumber(cell, out _);

    public static bool IsNumberOrMissing(string cell) => IsMissing(cell) || TryNumber(cell, out _);
}
