using System.Text.RegularExpressions;

namespace Ogive.Files.Ratings;

/// <summary>Takes apart a cell that holds a product's categories.</summary>
internal static partial class CategoryCell
{
    /// <summary>What MovieLens writes for none.</summary>
    private const string NoGenres = "(no genres listed)";

    private const string Quoted = """(?:"(?<name>(?:[^"\\]|\\.)*)"|'(?<name>(?:[^'\\]|\\.)*)')""";

    /// <summary>Whether it is a list of quoted names in brackets, as JSON and Python write one.</summary>
    public static bool IsList(string cell) => List().IsMatch(cell);

    public static string[] Split(string cell, string[] separators)
    {
        const StringSplitOptions Tidy = StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries;
        if (cell == NoGenres)
        {
            return [];
        }

        var list = List().Match(cell);
        var parts = list.Success ? list.Groups["name"].Captures.Select(name => Unescape(name.Value)) : [cell];
        return [.. parts.SelectMany(part => part.Split(separators, Tidy))];
    }

    private static string Unescape(string name) => Escape().Replace(name, escape => escape.Groups["code"].Success
        ? $"{(char)Convert.ToUInt16(escape.Groups["code"].Value, fromBase: 16)}"
        : escape.Value[1..]);

    [GeneratedRegex($@"^\[(?>[\[\],\s]|{Quoted})*(?<=\])$")]
    private static partial Regex List();

    [GeneratedRegex("""\\(?:u(?<code>[0-9a-fA-F]{4})|["'\\/])""")]
    private static partial Regex Escape();
}
