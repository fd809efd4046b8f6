using Ogive.Files.Tables;

namespace Ogive.Files.Codings;

/// <summary>Applies one item's coding to its cells.</summary>
internal sealed class Coder
{
    /// <summary>The result for a cell that the coding does not cover.</summary>
    public const double Unknown = double.NegativeInfinity;

    private const int MaxRemembered = 512;

    private readonly Coding coding;
    private readonly bool isKeyed;
    private readonly HashSet<string> missing;
    private readonly Dictionary<string, int>? labels;
    private readonly Dictionary<string, double?>.AlternateLookup<ReadOnlySpan<char>> remembered =
        new Dictionary<string, double?>(StringComparer.Ordinal).GetAlternateLookup<ReadOnlySpan<char>>();

    /// <param name="coding">The item's coding.</param>
    /// <param name="hasKeyColumn">Whether each row has a key of its own.</param>
    public Coder(Coding coding, bool hasKeyColumn = false)
    {
        this.coding = coding;
        isKeyed = hasKeyColumn || coding.Key is not null;
        missing = [.. coding.Missing?.Select(WrittenAnswer.Fold) ?? []];
        labels = coding.Labels?.DistinctBy(label => WrittenAnswer.Fold(label.Key))
            .ToDictionary(label => WrittenAnswer.Fold(label.Key), label => label.Value);
    }

    /// <summary>What the coding takes, for a message about a cell that it does not.</summary>
    public string Expected =>
        coding.Labels is { } known ? $"one of {Wording.List([.. known.Keys])}"
        : coding.Step is { } step ? $"a mark in steps of {step:0.###}"
        : "a number";

    /// <summary>The code, null for no answer, or <see cref="Unknown"/>.</summary>
    public double? Code(ReadOnlySpan<char> cell)
    {
        if (remembered.TryGetValue(cell, out var code))
        {
            return code;
        }

        code = Code(cell.ToString(), coding.Key?.Split(Coding.KeySeparator).Append(coding.Key));
        if (remembered.Dictionary.Count < MaxRemembered)
        {
            remembered[cell] = code;
        }

        return code;
    }

    /// <summary>The code under the row's own key. Without one, the item was not asked.</summary>
    public double? Code(ReadOnlySpan<char> cell, ReadOnlySpan<char> key) =>
        key is "" or "-" or "NA" ? null : Code(cell.ToString(), [key.ToString()]);

    private double? Code(string cell, IEnumerable<string>? key)
    {
        var folded = WrittenAnswer.Fold(cell);
        if (key?.Any(right => right != "" && WrittenAnswer.IsSame(cell, right)) == true)
        {
            return Turned(1);
        }

        if (missing.Contains(folded))
        {
            return null;
        }

        if (labels?.TryGetValue(folded, out var labelled) == true)
        {
            return Turned(labelled);
        }

        if (Cells.IsMissing(cell) && !(isKeyed && folded == "none"))
        {
            var blank = coding.Blank ?? (isKeyed ? BlankMeaning.Wrong : BlankMeaning.Missing);
            return blank == BlankMeaning.Wrong ? 0 : null;
        }

        if (isKeyed)
        {
            return Turned(0);
        }

        if (Cells.TryNumber(cell, out var number))
        {
            return OfNumber(number);
        }

        return WrittenAnswer.MarkOutOf(cell) is not { } written ? Unknown
            : written.Mark is { } mark ? OfNumber(mark)
            : null;
    }

    private double? OfNumber(double number)
    {
        if (missing.Contains(WrittenAnswer.Fold($"{number}")))
        {
            return null;
        }

        if (coding.Labels is { } known)
        {
            // A file of codes needs no labels, unless the labels are themselves numbers.
            var isCode = known.Values.Any(code => code == number) && !known.Keys.Any(Cells.IsNumber);
            return isCode ? Turned(number) : Unknown;
        }

        return coding.Step is not { } step ? Turned(number)
            : MarkSteps.Fits(number, step) ? Turned(Math.Round(number / step))
            : Unknown;
    }

    private double Turned(double code) => coding.Reversed is { } ends ? ends.Low + ends.High - code : code;
}
