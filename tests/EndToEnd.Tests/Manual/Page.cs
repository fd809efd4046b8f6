using System.Text.RegularExpressions;

namespace Ogive.EndToEnd.Tests.Manual;

/// <summary>Reads the pages of the manual, each named by its path in the repository.</summary>
internal static class Page
{
    public static IEnumerable<string> All => ((string[])["docs", "samples", "deploy"])
        .SelectMany(folder => Directory.GetFiles(Repository.PathOf(folder), "*.md", SearchOption.AllDirectories))
        .Select(path => Path.GetRelativePath(Repository.Root, path))
        .Append("README.md");

    public static string Text(string page) => File.ReadAllText(Repository.PathOf(page));

    /// <summary>The code blocks in the languages that a pattern matches, with continued lines joined.</summary>
    public static IEnumerable<string> Blocks(string page, string languages) =>
        Regex.Matches(Text(page), $"^```(?:{languages})\n(.*?)^```", RegexOptions.Multiline | RegexOptions.Singleline)
            .Select(block => block.Groups[1].Value.Replace("\\\n", " "));

    /// <summary>What a link may name after <c>#</c>: a heading in lower case, without punctuation, with hyphens for spaces.</summary>
    public static IEnumerable<string> Anchors(string page) => Text(page).Split('\n')
        .Where(line => line.StartsWith('#'))
        .Select(heading => string.Concat(heading.TrimStart('#', ' ').Where(letter => char.IsLetterOrDigit(letter) || letter is ' ' or '-')))
        .Select(words => words.Replace(' ', '-').ToLowerInvariant());
}
