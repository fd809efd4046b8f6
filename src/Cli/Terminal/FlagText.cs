using System.Globalization;
using Google.Protobuf.WellKnownTypes;
using Ogive.Estimation;

namespace Ogive.Cli.Terminal;

/// <summary>Reads the values of flags. Each refusal names its flag and shows the form.</summary>
internal static class FlagText
{
    public static string[] List(string text) => text.Split(',', StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries);

    /// <summary>Null for anything but a finite number.</summary>
    public static double? AsNumber(string text) =>
        double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out var number) && double.IsFinite(number) ? number : null;

    public static double Number(string flag, string text) => AsNumber(text) ?? throw Refusal(flag, text, "a number, such as 0.5");

    public static int Integer(string flag, string text) =>
        int.TryParse(text, CultureInfo.InvariantCulture, out var number) ? number : throw Refusal(flag, text, "a whole number");

    public static (double Lowest, double Highest) Range(string flag, string text) => text.Split("..") is [var lowest, var highest]
        ? (Number(flag, lowest), Number(flag, highest))
        : throw Refusal(flag, text, "both ends, as in -4..4");

    public static Gaussian Normal(string flag, string text) => List(text) is [var mean, var spread] && Number(flag, spread) is >= 0 and var sd
        ? new Gaussian(Number(flag, mean), sd * sd)
        : throw Refusal(flag, text, "a mean and a standard deviation, as in 0,1");

    /// <param name="orZero">Whether no time at all has a meaning for this flag.</param>
    public static Duration Time(string flag, string text, bool orZero = false)
    {
        var unit = text.LastOrDefault() switch { 's' => 1, 'm' => 60, 'h' => 3_600, 'd' => 86_400, _ => 0 };
        return unit > 0 && AsNumber(text[..^1]) * unit is { } seconds and >= 0 and < int.MaxValue && (seconds > 0 || orZero)
            ? TimeSpan.FromSeconds(seconds).ToDuration()
            : throw Refusal(flag, text, "a time with its unit, as in 90s, 20m, 2h or 7d");
    }

    public static Dictionary<string, double> Weights(string flag, string text)
    {
        Dictionary<string, double> weights = [];
        foreach (var (name, weight) in Pairs(flag, text, "algebra=0.6,geometry=0.4"))
        {
            if (!weights.TryAdd(name, Number(flag, weight)))
            {
                throw new InvalidInputException($"{flag} names '{name}' twice. Remove one.");
            }
        }

        return weights;
    }

    /// <summary>Items with their responses, where null is a skip.</summary>
    public static IEnumerable<(string Item, int? Response)> Answers(string flag, string text) =>
        Pairs(flag, text, "t41=0,t12=1,t7=skip").Select(pair => (pair.Name, pair.Value == "skip" ? (int?)null : Integer(flag, pair.Value)));

    /// <summary>A pair ends at the first comma after an equals sign, so a name may hold commas.</summary>
    private static IEnumerable<(string Name, string Value)> Pairs(string flag, string text, string example)
    {
        for (var rest = text.Trim(); rest.Length > 0;)
        {
            var end = rest.IndexOf('=') is > 0 and var first
                ? $"{rest},".IndexOf(',', first)
                : throw Refusal(flag, rest, $"pairs, as in {example}");
            var sign = rest.LastIndexOf('=', end - 1);
            yield return (rest[..sign].Trim(), rest[(sign + 1)..end].Trim());
            rest = rest[end..].TrimStart(',', ' ');
        }
    }

    private static InvalidInputException Refusal(string flag, string text, string form) => new($"{flag}: '{text}' cannot be read. Give {form}.");
}
