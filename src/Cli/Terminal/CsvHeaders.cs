using System.Text.RegularExpressions;

namespace Ogive.Cli.Terminal;

/// <summary>Turns the headers that a reader sees into names that a program can use.</summary>
internal static partial class CsvHeaders
{
    /// <summary>
    /// <c>log loss</c> becomes <c>log_loss</c>. A header that recurs, such as <c>se</c>, is led by the one before it.
    /// </summary>
    public static IEnumerable<string> Of(string[] headers)
    {
        var names = Array.ConvertAll(headers, header => Separators().Replace(header, "_").Trim('_'));
        return names.Select((name, place) =>
            place > 0 && names.Count(other => other == name) > 1 ? $"{names[place - 1]}_{name}" : name);
    }

    [GeneratedRegex(@"(\(UTC\)|[\s()/%])+")]
    private static partial Regex Separators();
}
