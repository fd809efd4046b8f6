using System.Text.RegularExpressions;
using Ogive.Files.Tables;

namespace Ogive.Files.Ratings;

/// <summary>A rating as a web page shows it: <c>4 stars</c>, <c>4.0 out of 5</c>, <c>4/5</c> or <c>★★★★☆</c>.</summary>
internal static partial class WrittenRating
{
    /// <summary>Null for any other cell, and for a rating out of something else than <paramref name="highest"/>.</summary>
    public static double? Read(ReadOnlySpan<char> cell, double highest)
    {
        if (cell.Length < 3 && cell is not ['★', ..])
        {
            return null;
        }

        if (cell is "ONE" or "TWO" or "THREE" or "FOUR" or "FIVE")
        {
            return Array.IndexOf(["ONE", "TWO", "THREE", "FOUR", "FIVE"], cell.ToString()) + 1;
        }

        if (cell[0] == '★')
        {
            var filled = cell.TrimEnd('☆');
            return !filled.ContainsAnyExcept('★') && (filled.Length == cell.Length || cell.Length == highest) ? filled.Length : null;
        }

        return cell.ContainsAny(" /sS") && InWords().Match(cell.ToString()) is { Success: true } words
            && (!words.Groups["most"].Success || Number(words.Groups["most"]) == highest)
            ? Number(words.Groups["rating"])
            : null;
    }

    private static double? Number(Group digits) => Cells.TryNumber(digits.ValueSpan, out var number) ? number : null;

    [GeneratedRegex(@"\A(?<rating>[0-9][0-9.,]*)(?: ?(?:/|out of|of) ?(?<most>[0-9][0-9.,]*))?(?: ?stars?)?\z", RegexOptions.IgnoreCase)]
    private static partial Regex InWords();
}
