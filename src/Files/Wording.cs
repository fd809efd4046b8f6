namespace Ogive.Files;

/// <summary>Users' text as it stands in a message: short, and on one line.</summary>
internal static class Wording
{
    private const int MaxQuoted = 40;
    private const int MaxListed = 8;

    public static string Quote(ReadOnlySpan<char> text) => $"'{Shorten(text, MaxQuoted).ReplaceLineEndings(" ")}'";

    public static string Shorten(ReadOnlySpan<char> text, int length) =>
        text.Length <= length ? text.ToString() : $"{text[..(char.IsLowSurrogate(text[length]) ? length - 1 : length)]}…";

    public static string List(IReadOnlyCollection<string> names) =>
        string.Join(", ", names.Take(MaxListed).Select(name => Quote(name)))
        + (names.Count > MaxListed ? $" and {names.Count - MaxListed:N0} more" : "");

    /// <summary>A flag with its list of values, as a shell takes it.</summary>
    public static string Flag(string flag, IEnumerable<string> values)
    {
        var list = string.Join(',', values);
        var isPlain = list.All(letter => char.IsLetterOrDigit(letter) || letter is ',' or '.' or '_' or '-');
        return isPlain ? $"{flag} {list}" : $"{flag} '{list.Replace("'", @"'\''", StringComparison.Ordinal)}'";
    }

    public static string Count(long count, string noun) => $"{count:N0} {noun}{(count == 1 ? "" : "s")}";
}
