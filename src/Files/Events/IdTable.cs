using System.Text;

namespace Ogive.Files.Events;

/// <summary>Numbers distinct ids in the order they first appear, and keeps one string of each.</summary>
internal sealed class IdTable
{
    private readonly List<string> ids = [];
    private readonly Dictionary<string, int>.AlternateLookup<ReadOnlySpan<char>> numbers =
        new Dictionary<string, int>(StringComparer.Ordinal).GetAlternateLookup<ReadOnlySpan<char>>();

    public int Count => ids.Count;

    public string this[int number] => ids[number];

    public int Add(ReadOnlySpan<char> id)
    {
        if (!numbers.TryGetValue(id, out var number))
        {
            ids.Add(id.ToString());
            numbers.Dictionary.Add(ids[^1], number = ids.Count - 1);
        }

        return number;
    }

    /// <summary>Warns of the first two ids that were probably meant to be one.</summary>
    /// <param name="isExempt">Tells the ids that stand for nobody.</param>
    public void WarnOfLookalikes(InputFile file, string noun, Predicate<string>? isExempt = null)
    {
        var seen = new Dictionary<string, string>(StringComparer.OrdinalIgnoreCase);
        if (ids.Find(id => isExempt?.Invoke(id) != true && !seen.TryAdd(Plainly(id), id)) is { } second)
        {
            file.Warn($"{Wording.Quote(seen[Plainly(second)])} and {Wording.Quote(second)} were read as two {noun}s, since ids are exact text.");
        }
    }

    // Pasted text brings no-break spaces, and East Asian keyboards also type Latin letters and digits at full width.
    private static string Plainly(string id) => (Ascii.IsValid(id) ? id : string.Concat(id.Select(Plainly))).TrimEnd('.');

    private static char Plainly(char character) =>
        char.IsWhiteSpace(character) ? ' ' : character is >= '！' and <= '～' ? (char)(character - '！' + '!') : character;
}
