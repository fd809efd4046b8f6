using Ogive.Files.Tables;

namespace Ogive.Files.Ratings;

/// <summary>The ways that exports write a flag.</summary>
internal static class YesOrNo
{
    public static bool? Read(ReadOnlySpan<char> cell) =>
        Is(cell, "yes") || Is(cell, "y") || Is(cell, "t") ? true
        : Is(cell, "no") || Is(cell, "n") || Is(cell, "f") ? false
        : Cells.TryNumber(cell, out var number) && number is 0 or 1 ? number == 1
        : null;

    private static bool Is(ReadOnlySpan<char> cell, string word) =>
        cell.Equals(word, StringComparison.OrdinalIgnoreCase);
}
