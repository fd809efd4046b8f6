using System.Globalization;
using System.Text.RegularExpressions;
using Spectre.Console;

namespace Ogive.Cli.Terminal;

/// <summary>Shortens text to a number of the terminal's cells, of which a Chinese character takes two.</summary>
internal static partial class Ellipsis
{
    private const string Mark = "…";

    /// <summary>A title is given up for its id only while this much of it is left.</summary>
    private const int LeastTitleWidth = 4;

    /// <summary>
    /// Words lose their end, but keep a closing <c>[id]</c>. An id loses its middle, since ids often begin alike.
    /// </summary>
    public static string Shorten(string text, int width)
    {
        if (text.GetCellWidth() <= width)
        {
            return text;
        }

        var room = width - Mark.Length;
        if (text.EndsWith(']') && text.LastIndexOf(" [", StringComparison.Ordinal) is > 0 and var titleEnd)
        {
            var id = text[titleEnd..];
            var titleWidth = room - id.GetCellWidth();
            return titleWidth >= LeastTitleWidth
                ? Words(text[..titleEnd], titleWidth) + Mark + id
                : $"[{Shorten(id[2..^1], width - 2)}]";
        }

        if (text.Contains(' '))
        {
            return Words(text, room) + Mark;
        }

        var start = string.Concat(Fitting(Characters(text), room / 2));
        var end = Fitting(Characters(text).Reverse(), room - start.GetCellWidth()).Reverse();
        return start + Mark + string.Concat(end);
    }

    /// <summary>The start of a text, without part of a number, which would read as another number.</summary>
    private static string Words(string text, int width)
    {
        var length = Fitting(Characters(text), width).Sum(character => character.Length);
        var cut = Number().Matches(text)
            .FirstOrDefault(number => number.Index < length && length < number.Index + number.Length);
        return text[..(cut?.Index ?? length)].TrimEnd();
    }

    private static IEnumerable<string> Fitting(IEnumerable<string> characters, int width)
    {
        foreach (var character in characters)
        {
            width -= character.GetCellWidth();
            if (width < 0)
            {
                yield break;
            }

            yield return character;
        }
    }

    /// <summary>As a reader counts them: a letter with its accents, or a whole emoji.</summary>
    private static IEnumerable<string> Characters(string text)
    {
        for (var elements = StringInfo.GetTextElementEnumerator(text); elements.MoveNext();)
        {
            yield return elements.GetTextElement();
        }
    }

    [GeneratedRegex(@"-?\d+([.,]\d+)*")]
    private static partial Regex Number();
}
