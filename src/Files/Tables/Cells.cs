using System.Collections.Frozen;
using System.Globalization;

namespace Ogive.Files.Tables;

/// <summary>The ways people write numbers and missing values.</summary>
internal static class Cells
{
    private const int MaxNumberLength = 64;

    private static readonly FrozenSet<string>.AlternateLookup<ReadOnlySpan<char>> MissingSpellings =
        Words("NA N/A N.A. #N/A #NA #NV #N/D #N/B <NA> NaN NaT null #NULL! \\N None nil missing . - -- – — ?");

    // A spreadsheet saves TRUE and FALSE in its user's language.
    private static readonly FrozenSet<string>.AlternateLookup<ReadOnlySpan<char>> Truths = Words("TRUE WAHR VRAI VERDADERO VERDADEIRO VERO WAAR");
    private static readonly FrozenSet<string>.AlternateLookup<ReadOnlySpan<char>> Falsehoods = Words("FALSE FALSCH FAUX FALSO ONWAAR");

    public static bool IsMissing(ReadOnlySpan<char> cell) => cell.IsEmpty || MissingSpellings.Contains(cell);

    /// <summary>Reads a finite number with either decimal mark and no grouping, or TRUE or FALSE as 1 or 0.</summary>
    public static bool TryNumber(ReadOnlySpan<char> cell, out double number)
    {
        if (cell is [>= '0' and <= '9'])
        {
            number = cell[0] - '0';
            return true;
        }

        number = cell is "T" || Truths.Contains(cell) ? 1 : 0;
        if (number == 1 || cell is "F" || Falsehoods.Contains(cell))
        {
            return true;
        }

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

    /// <summary>Whether a cell can only be a number. T and F are as likely to be names.</summary>
    public static bool IsNumber(string cell) => cell is not ("T" or "F") && TryNumber(cell, out _);

    /// <summary>Whether a cell is like 1.23457E+11, which is all that a spreadsheet keeps of a long number when it saves CSV.</summary>
    public static bool IsRoundedBySpreadsheet(ReadOnlySpan<char> cell) =>
        cell is [>= '1' and <= '9', '.' or ',', .. { Length: <= 5 }, 'E', '+', _, _];

    private static FrozenSet<string>.AlternateLookup<ReadOnlySpan<char>> Words(string spaced) =>
        spaced.Split(' ').ToFrozenSet(StringComparer.OrdinalIgnoreCase).GetAlternateLookup<ReadOnlySpan<char>>();
}
