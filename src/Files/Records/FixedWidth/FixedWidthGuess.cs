namespace Ogive.Files.Records.FixedWidth;

/// <summary>Notices lines that end in a string of answers, which would otherwise be taken for one large number.</summary>
internal static class FixedWidthGuess
{
    private const int MinLines = 5;
    private const int MaxLines = 2000;
    private const int MaxLinesAbove = 2;
    private const int MaxCodes = 7;

    // No id or time is this long, so such a string is one of answers whatever digits it has.
    private const int BeyondAnyNumber = 20;

    private const string Blanks = " .*-_?";
    private const string Options = "ABCDEFGHTNYX";

    /// <summary>The cause and the flag's value to paste, if the top of a file looks so.</summary>
    public static string? Advice(string head, bool isWholeFile)
    {
        var all = head.ReplaceLineEndings("\n").Split('\n', MaxLines + 1);
        var complete = isWholeFile && all.Length <= MaxLines ? all : all[..^1];
        var numbered = complete.Select((line, above) => (Text: line.TrimEnd('\u001A').TrimEnd(), Above: above))
            .Where(line => line.Text != "").ToList();
        for (var first = 0; first <= MaxLinesAbove && numbered.Count - first >= MinLines; first++)
        {
            string[] lines = [.. numbered.Skip(first).Select(line => line.Text)];
            if ((Aligned(lines) ?? LastWord(lines)) is { } layout && (first == 0 || IsLong(layout, lines[0])))
            {
                return Describe(layout with { Skip = first == 0 ? 0 : numbered[first].Above }, lines[0]);
            }
        }

        return null;
    }

    // Under a header, a short string is as likely to be a code of some kind.
    private static bool IsLong(FixedWidthLayout layout, string line) => AnswersIn(layout, line).Length >= 6;

    private static string AnswersIn(FixedWidthLayout layout, string line) =>
        layout.Answers is { } field ? field.In(line).ToString() : line[(LastSeparator(line) + 1)..];

    private static int LastSeparator(string line) => line.AsSpan().LastIndexOfAny(FixedWidthLayout.Separators);

    private static string Describe(FixedWidthLayout layout, string line)
    {
        var answers = AnswersIn(layout, line);
        var id = layout.Answers is null ? line.AsSpan()[..^answers.Length] : layout.Id is { } field ? field.In(line) : "";
        var person = id.IsEmpty ? "no id" : $"the id {Wording.Quote(id.Trim(FixedWidthLayout.Separators))}";
        return "each line seems to hold a string of answers, one character to an item. "
            + $"If the first has {person} and the answers {Wording.Quote(answers)}, "
            + $"give {FixedWidthLayout.Flag} {layout} to read it so. If it is a table, name its --delimiter.";
    }

    private static FixedWidthLayout? Aligned(string[] lines)
    {
        var end = lines.Max(line => line.Length);
        if (lines.Count(line => line.Length == end) * 4 < lines.Length)
        {
            return null;
        }

        bool IsGap(int place) => lines.All(line => place >= line.Length || FixedWidthLayout.Separators.Contains(line[place]));
        var start = end;
        while (start > 0 && !IsGap(start - 1))
        {
            start--;
        }

        if (lines.All(line => string.IsNullOrWhiteSpace(line[..Math.Min(start, line.Length)])) || !AreAnswers(lines, start, end))
        {
            // An id may run into the answers, but a word that is no answers is not searched for some.
            if (lines.Any(line => line.AsSpan(0, Math.Min(start, line.Length)).ContainsAnyExcept(' ')))
            {
                return null;
            }

            start = EndOfId(lines, start, end);
        }

        var idEnd = start;
        while (idEnd > 0 && IsGap(idEnd - 1))
        {
            idEnd--;
        }

        return AreAnswers(lines, start, end) && lines.All(line => IsId(new Field(0, idEnd).In(line)))
            ? new(idEnd == 0 ? null : new Field(0, idEnd), new Field(start, end - start))
            : null;
    }

    // The answers reach left for as long as a column has little but their codes, and the ids can do without it.
    private static int EndOfId(string[] lines, int first, int end)
    {
        HashSet<char> CodesIn(int from, int to) =>
            [.. lines.SelectMany(line => new Field(from, to - from).In(line).ToArray()).Where(code => !Blanks.Contains(code))];
        bool AreDistinct(int length) => lines.DistinctBy(line => new Field(0, length).In(line).ToString()).Count() == lines.Length;

        var start = Math.Max(first, end - Math.Max(3, (end - first) / 4));
        var codes = CodesIn(start, end);
        for (; start > first && codes.Count <= 10; start--)
        {
            var column = CodesIn(start - 1, start);
            var others = column.Except(codes).Count();
            if (others > 1 || (others == 1 && start - 1 > first && !AreDistinct(start - 1) && AreDistinct(start)))
            {
                break;
            }
        }

        return start;
    }

    private static FixedWidthLayout? LastWord(string[] lines)
    {
        if (!lines.All(line => LastSeparator(line) > 0 && IsId(line.AsSpan(0, LastSeparator(line)).TrimEnd())))
        {
            return null;
        }

        var words = Array.ConvertAll(lines, line => line[(LastSeparator(line) + 1)..]);
        return words.All(word => word.Length == words[0].Length) && AreAnswers(words, 0, words[0].Length)
            ? new(Id: null, Answers: null)
            : null;
    }

    // A name may have several words. Further cells, or numbers beside the first word, make a table.
    private static bool IsId(ReadOnlySpan<char> text)
    {
        var words = text.Trim();
        var rest = words.IndexOf(' ') is >= 0 and var space ? words[space..] : default;
        return !words.ContainsAny("\t;|\"") && words.Count(',') == words.Count(", ") && !rest.ContainsAnyInRange('0', '9');
    }

    // Ids, times and words have many different characters, or places that hardly vary, or few different values.
    private static bool AreAnswers(string[] lines, int start, int end)
    {
        var length = end - start;
        if (length < 3)
        {
            return false;
        }

        var strings = lines.Select(line => new Field(start, length).In(line).ToString().PadRight(length)).ToList();
        var codes = strings.SelectMany(text => text).Distinct().Where(code => !Blanks.Contains(code)).ToList();
        var letters = codes.Count(code => Options.Contains(char.ToUpperInvariant(code)));
        var digits = codes.Count(char.IsAsciiDigit);
        var fits = length >= BeyondAnyNumber || (codes.Count <= MaxCodes && length >= 5) || codes.Count <= 2;
        if (letters + digits < codes.Count || Math.Min(letters, digits) > 2 || !fits)
        {
            return false;
        }

        var varying = Enumerable.Range(0, length).Count(place => strings.Any(text => text[place] != strings[0][place]));
        var areDecimals = strings.All(text => text.AsSpan().Count('.') == 1);
        return varying * 4 >= length * 3 && !areDecimals && strings.Distinct().Count() >= MinLines;
    }
}
