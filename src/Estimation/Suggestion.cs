using System.Text;

namespace Ogive.Estimation;

/// <summary>Finds the real name that a mistyped one was meant to be.</summary>
internal static class Suggestion
{
    /// <summary>More names than this that are equally near, as in a numbered series, point to none of them.</summary>
    private const int MaxSuggestions = 2;

    /// <summary>Bounds the work and the stack for one comparison. No id or name may be this long.</summary>
    private const int MaxLength = 1_000;

    /// <summary>
    /// <c> Did you mean 'shop'?</c>, to put after a sentence, or nothing where no name is near.
    /// Two names that are equally near are both given.
    /// </summary>
    public static string Hint(string typed, IEnumerable<string> real) => Question(Find(typed, real));

    /// <summary>The names nearest to <paramref name="typed"/>: none, one or two. None if it is real itself.</summary>
    private static List<string> Find(string typed, IEnumerable<string> real)
    {
        var wanted = Fold(typed);
        if (wanted.Length is 0 or > MaxLength)
        {
            return [];
        }

        var least = TyposAllowed(wanted.Length);
        List<string> nearest = [];
        foreach (var name in real)
        {
            if (name == typed)
            {
                return [];
            }

            var distance = Distance(wanted, Fold(name), least);
            if (distance < least)
            {
                least = distance;
                nearest.Clear();
            }

            if (distance == least && nearest.Count <= MaxSuggestions && !nearest.Contains(name))
            {
                nearest.Add(name);
            }
        }

        return nearest.Count <= MaxSuggestions ? nearest : [];
    }

    private static string Question(List<string> names) => names.Count == 0
        ? ""
        : $" Did you mean {string.Join(" or ", names.Select(name => $"'{name.ReplaceLineEndings(" ")}'"))}?";

    private static int TyposAllowed(int length) => length switch
    {
        <= 2 => 0,
        <= 6 => 1,
        _ => 2,
    };

    /// <summary>Drops what does not count as a typo: case, spaces, hyphens, underscores and leading zeros.</summary>
    private static string Fold(string name)
    {
        var folded = new StringBuilder(name.Length);
        var inNumber = false;
        for (var place = 0; place < name.Length; place++)
        {
            var letter = name[place];
            if (letter == '0' && !inNumber && place + 1 < name.Length && char.IsAsciiDigit(name[place + 1]))
            {
                continue;
            }

            inNumber = char.IsAsciiDigit(letter);
            if (letter is not ('-' or '_') && !char.IsWhiteSpace(letter))
            {
                folded.Append(char.ToLowerInvariant(letter));
            }
        }

        return folded.ToString();
    }

    /// <summary>
    /// The optimal string alignment distance, in which swapping two neighbours is one edit.
    /// Beyond <paramref name="limit"/> it is only some greater number.
    /// </summary>
    private static int Distance(string from, string to, int limit)
    {
        if (Math.Abs(from.Length - to.Length) > limit)
        {
            return limit + 1;
        }

        Span<int> twoBack = stackalloc int[to.Length + 1];
        Span<int> previous = stackalloc int[to.Length + 1];
        Span<int> current = stackalloc int[to.Length + 1];
        for (var j = 0; j <= to.Length; j++)
        {
            previous[j] = j;
        }

        for (var i = 1; i <= from.Length; i++)
        {
            current[0] = i;
            for (var j = 1; j <= to.Length; j++)
            {
                var replaced = previous[j - 1] + (from[i - 1] == to[j - 1] ? 0 : 1);
                current[j] = Math.Min(replaced, Math.Min(previous[j], current[j - 1]) + 1);
                if (i > 1 && j > 1 && from[i - 1] == to[j - 2] && from[i - 2] == to[j - 1])
                {
                    current[j] = Math.Min(current[j], twoBack[j - 2] + 1);
                }
            }

            if (!current.ContainsAnyInRange(0, limit))
            {
                return limit + 1;
            }

            previous.CopyTo(twoBack);
            current.CopyTo(previous);
        }

        return previous[to.Length];
    }
}
