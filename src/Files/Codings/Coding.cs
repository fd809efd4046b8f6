using System.Globalization;
using System.Text.Json.Serialization;

namespace Ogive.Files.Codings;

/// <summary>What an empty cell among the answers means.</summary>
public enum BlankMeaning
{
    Missing,
    Wrong,
}

/// <summary>The ends of a scale, between which its codes are turned round.</summary>
public readonly record struct ScaleEnds(int Low, int High);

/// <summary>
/// How an item's answers, as they are written, become its codes. With nothing set, they are the codes.
/// </summary>
public sealed record Coding
{
    /// <summary>Parts the answers of a key that has several.</summary>
    public const char KeySeparator = '|';

    public static Coding Plain { get; } = new();

    /// <summary>The right answer, which is coded 1. Any other is coded 0.</summary>
    public string? Key { get; init; }

    /// <summary>The code of each label. Case and punctuation do not count.</summary>
    public IReadOnlyDictionary<string, int>? Labels { get; init; }

    /// <summary>
    /// What one step between codes is worth in marks: under 0.5, the marks 0, 0.5 and 1 are 0, 1 and 2.
    /// </summary>
    public double? Step { get; init; }

    public ScaleEnds? Reversed { get; init; }

    /// <summary>Answers that mean none, beside the usual spellings.</summary>
    public IReadOnlyList<string>? Missing { get; init; }

    /// <summary>Unless set, a blank is wrong under a key and otherwise missing.</summary>
    public BlankMeaning? Blank { get; init; }

    [JsonIgnore]
    public bool IsPlain => this == Plain;

    /// <summary>In a few words, such as "key B" or "Never 1, Often 2; reversed".</summary>
    public override string ToString()
    {
        string?[] parts =
        [
            Key is null ? null : $"key {Key}",
            Labels is null ? null : string.Join(", ", Labels.Select(label => $"{label.Key} {label.Value}")),
            Step is { } step ? $"marks in steps of {step.ToString("0.###", CultureInfo.InvariantCulture)}" : null,
            Reversed is { } ends ? $"reversed on {ends.Low} to {ends.High}" : null,
            Missing is null ? null : $"missing {string.Join(", ", Missing)}",
            Blank is { } blank ? $"blank is {(blank == BlankMeaning.Wrong ? "wrong" : "missing")}" : null,
        ];
        return string.Join("; ", parts.OfType<string>());
    }
}
