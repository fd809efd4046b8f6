namespace Ogive.Cli.Api;

/// <summary>What a mistyped id may have been meant as, for a list too long to read.</summary>
internal static class Respellings
{
    private const int MaxCount = 64;

    /// <summary>The id itself, in other cases, with two neighbours swapped, and with a character left out.</summary>
    public static IEnumerable<string> Of(string id)
    {
        var (lower, upper) = (id.ToLowerInvariant(), id.ToUpperInvariant());
        string[] cases = [id, id.Trim(), lower, upper, string.Concat(upper.Take(1).Concat(lower.Skip(1)))];
        string[] letters = [.. id.EnumerateRunes().Select(letter => $"{letter}")];
        var swapped = Enumerable.Range(0, letters.Length).Skip(1).Select(place =>
            string.Concat([.. letters[..(place - 1)], letters[place], letters[place - 1], .. letters[(place + 1)..]]));
        var shortened = Enumerable.Range(0, letters.Length).Select(place =>
            string.Concat([.. letters[..place], .. letters[(place + 1)..]]));
        return cases.Concat(swapped).Concat(shortened).Where(each => each.Length > 0).Distinct().Take(MaxCount);
    }
}
