using System.Globalization;

namespace Ogive.Files.Records;

/// <summary>The apostrophe that keeps a spreadsheet from running text such as <c>=1+1</c>.</summary>
internal static class FormulaGuard
{
    public static string Add(string text) => IsNeeded(text) ? $"'{text}" : text;

    /// <summary>Takes off the apostrophe, and also the <c>="007"</c> by which other programs keep a spreadsheet from dropping zeros.</summary>
    public static ReadOnlySpan<char> Remove(ReadOnlySpan<char> cell) => cell switch
    {
        ['\'', .. var text] when IsNeeded(text) => text,
        ['=', '"', .. var text, '"'] when !text.Contains('"') => text,
        _ => cell,
    };

    // Text that already looks guarded is guarded again, so that removing one apostrophe always restores it.
    private static bool IsNeeded(ReadOnlySpan<char> text) =>
        text.TrimStart('\'') is [var first, ..] rest
        && (first is '=' or '+' or '@' || char.IsWhiteSpace(first) || (first == '-' && !IsNumber(rest)));

    private static bool IsNumber(ReadOnlySpan<char> text) =>
        double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out var number) && double.IsFinite(number);
}
