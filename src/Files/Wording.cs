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

    public static string Count(long count, string noun) => $"{count:N0} {noun}{(count == 1 ? "" : "s")}";
}
