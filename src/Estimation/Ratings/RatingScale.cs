using System.Globalization;
using System.Text.Json.Serialization;

namespace Ogive.Estimation.Ratings;

/// <summary>The evenly spaced values that a rating may take. Its levels are numbered from zero.</summary>
public sealed record RatingScale
{
    public const int MinLevels = 2;
    public const int MaxLevels = 21;

    // In steps. Wide enough for a rating that has passed through single precision.
    private const double Tolerance = 1e-5;
    private const double MaxMagnitude = 1e9;
    private const double MinStep = 1e-6;

    /// <exception cref="InvalidInputException">The steps do not lead from lowest to highest in 2 to 21 levels.</exception>
    [JsonConstructor]
    public RatingScale(double lowest, double highest, double step = 1)
    {
        (Lowest, Highest, Step) = (lowest, highest, step);
        if (!(lowest >= -MaxMagnitude && lowest < highest && highest <= MaxMagnitude && step >= MinStep))
        {
            throw new InvalidInputException(
                $"The scale {this} must rise from its lowest rating to its highest by a positive step, as in 1..5 or 0.5..5:0.5.");
        }

        var steps = (highest - lowest) / step;
        if (Math.Abs(steps - Math.Round(steps)) > Tolerance)
        {
            throw new InvalidInputException(
                $"The steps of the scale {this} miss its highest rating. Give a step that fits, as in 0.5..5:0.5.");
        }

        var levels = Math.Round(steps) + 1;
        Levels = levels is >= MinLevels and <= MaxLevels
            ? (int)levels
            : throw new InvalidInputException(
                $"The scale {this} has {levels:0} levels, and a pool takes {MinLevels} to {MaxLevels}. "
                + "Change the step and round the ratings to it.");
    }

    /// <summary>One to five whole stars.</summary>
    public static RatingScale FiveStars { get; } = new(1, 5);

    public double Lowest { get; }

    public double Highest { get; }

    public double Step { get; }

    [JsonIgnore]
    public int Levels { get; }

    /// <summary>Reads <c>1..5</c>, or <c>0.5..5:0.5</c> with a step.</summary>
    /// <exception cref="InvalidInputException">The text is not a scale.</exception>
    public static RatingScale Parse(string text)
    {
        var rangeAndStep = text.Split(':', 2);
        var step = 1.0;
        return rangeAndStep[0].Split("..") is [var from, var to]
            && TryRead(from, out var lowest)
            && TryRead(to, out var highest)
            && (rangeAndStep.Length == 1 || TryRead(rangeAndStep[1], out step))
            ? new RatingScale(lowest, highest, step)
            : throw new InvalidInputException($"'{text}' is not a scale. Write LOWEST..HIGHEST[:STEP], as in 1..5 or 0.5..5:0.5.");

        static bool TryRead(string number, out double value) =>
            double.TryParse(number, NumberStyles.Float, CultureInfo.InvariantCulture, out value);
    }

    /// <summary>Finds the level of a rating, unless the rating is not on the scale.</summary>
    public bool TryGetLevel(double rating, out int level)
    {
        var steps = (rating - Lowest) / Step;
        var nearest = Math.Round(steps);
        var isOnScale = nearest >= 0 && nearest < Levels && Math.Abs(steps - nearest) <= Tolerance;
        level = isOnScale ? (int)nearest : 0;
        return isOnScale;
    }

    /// <summary>The rating at a level, as a person would write it: 0.3, not 0.30000000000000004.</summary>
    public double ValueOf(int level)
    {
        CheckLevel(level);
        return level == Levels - 1 ? Highest : Math.Round(ValueAt(level), 12);
    }

    public override string ToString() => Step == 1
        ? string.Create(CultureInfo.InvariantCulture, $"{Lowest}..{Highest}")
        : string.Create(CultureInfo.InvariantCulture, $"{Lowest}..{Highest}:{Step}");

    /// <summary>The rating at a mean of levels.</summary>
    internal double ValueAt(double level) => Lowest + (level * Step);

    internal void CheckLevel(int level) => ArgumentOutOfRangeException.ThrowIfGreaterThanOrEqual((uint)level, (uint)Levels, nameof(level));
}
