using Ogive.Estimation;
using Ogive.Estimation.Items;

namespace Ogive.Files.Codings;

/// <summary>Reads the labels of a scale as the user lists them.</summary>
public static class CategoryList
{
    /// <summary>Parts labels at commas, or at <c>|</c> if there is one, so that a label may have a comma.</summary>
    /// <exception cref="InvalidInputException">They are no scale.</exception>
    public static IReadOnlyList<string> Parse(string text)
    {
        var separator = text.Contains('|', StringComparison.Ordinal) ? '|' : ',';
        var labels = text.Split(separator, StringSplitOptions.TrimEntries);
        var fault = labels.Length is < 2 or > Item.MaxCategories ? $"a scale has from 2 to {Item.MaxCategories} labels"
            : labels.Contains("") ? "a label is empty"
            : labels.DistinctBy(WrittenAnswer.Fold).Count() < labels.Length ? "a label is there twice"
            : null;
        return fault is null ? labels : throw new InvalidInputException(
            $"--categories {Wording.Quote(text)}: {fault}. List them lowest first, as in \"Never,Sometimes,Often\".");
    }
}
