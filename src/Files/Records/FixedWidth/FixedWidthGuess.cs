using Ogive.Files.Tables;

namespace Ogive.Files.Records.FixedWidth;

/// <summary>Notices lines with a string of answers, which would otherwise be taken for one large number.</summary>
internal static class FixedWidthGuess
{
    private const int MaxLines = 2000;
    private const int MaxLinesAbove = 2;

    // Under a header, a shorter string is as likely to be a code of some kind.
    private const int LeastUnderHeader = 6;

    private static readonly ColumnRole[] NoAnswers =
        [ColumnRole.Product, ColumnRole.Rater, ColumnRole.Rating, ColumnRole.Time, ColumnRole.Theta];

    /// <summary>The cause and the flag's value to paste, if the top of a file looks so.</summary>
    public static string? Advice(string head, bool isWholeFile)
    {
        var all = head.ReplaceLineEndings("\n").Split('\n', MaxLines + 1);
        var complete = isWholeFile && all.Length <= MaxLines ? all : all[..^1];
        var numbered = complete.Select((line, above) => (Text: line.TrimEnd('\u001A').TrimEnd(), Above: above))
            .Where(line => line.Text != "").ToList();
        for (var first = 0; first <= MaxLinesAbove && numbered.Count - first >= AnswerStrings.MinLines; first++)
        {
            if (first > 0 && NamesOtherColumns(numbered[first - 1].Text))
            {
                return null;
            }

            string[] lines = [.. numbered.Skip(first).Select(line => line.Text)];
            if (first > 0 && NamesEachWord(numbered[first - 1].Text, lines[0]))
            {
                return null;
            }

            if ((Aligned(lines) ?? LastWord(lines) ?? AnswerBlocks.Find(lines)) is { } layout
                && (first == 0 || layout.AnswersIn(lines[0]).Length >= LeastUnderHeader))
            {
                return Describe(layout with { Skip = first == 0 ? 0 : numbered[first].Above }, lines[0]);
            }
        }

        return null;
    }

    // As R's write.table does, with no name for the row's own.
    private static bool NamesEachWord(string header, string line)
    {
        static int Words(string text) => text.Split(' ', StringSplitOptions.RemoveEmptyEntries).Length;
        return Words(header) > LeastUnderHeader / 2 && Words(line) - Words(header) is 0 or 1;
    }

    // As "user,product" does above ids that happen to have few different digits.
    private static bool NamesOtherColumns(string header) =>
        header.Split(FixedWidthLayout.Separators.ToCharArray(), StringSplitOptions.RemoveEmptyEntries).Skip(1)
            .Select(ColumnRole.Simplify)
            .Any(name => NoAnswers.Any(role => role.Rank(name) >= 0) && ColumnRole.Item.Rank(name) < 0);

    private static string Describe(FixedWidthLayout layout, string line)
    {
        var id = layout.IdIn(line).Trim(FixedWidthLayout.Separators);
        var person = id.IsEmpty ? "no id" : $"the id {Wording.Quote(id)}";
        return "each line seems to hold a string of answers, one character to an item. "
            + $"If the first has {person} and the answers {Wording.Quote(layout.AnswersIn(line))}, "
            + $"give {FixedWidthLayout.Flag} {layout} to read it so. If it is a table, name its --delimiter.";
    }

    private static FixedWidthLayout? Aligned(string[] lines)
    {
        var end = lines.Max(line => line.Length);
        if (lines.Count(line => line.Length == end) * 4 < lines.Length)
        {
            return null;
        }

        bool IsGap(int place) => lines.All(line => FixedWidthLayout.IsGap(line, place));
        var start = end;
        while (!IsGap(start - 1))
        {
            start--;
        }

        // An id may run into the answers, but a later word that is no answers is not searched for some.
        if (lines.All(line => new Field(0, start).In(line).IsWhiteSpace()))
        {
            start = EndOfId(lines, start, end);
        }

        var idEnd = start;
        while (idEnd > 0 && IsGap(idEnd - 1))
        {
            idEnd--;
        }

        var (id, answers) = (new Field(0, idEnd), new Field(start, end - start));
        return lines.All(line => IsId(id.In(line))) && AnswerStrings.AreIn(lines, answers)
            && !AnswerStrings.HaveFewCodes(lines, id)
            ? new(idEnd == 0 ? null : id, [answers])
            : null;
    }

    // The answers reach left for as long as a column has little but their codes, and the ids can do without it.
    private static int EndOfId(string[] lines, int first, int end)
    {
        bool AreDistinct(int length) => AnswerStrings.AreDistinct(lines, new Field(0, length));

        var start = Math.Max(first, end - Math.Max(3, (end - first) / 4));
        var codes = AnswerStrings.CodesIn(lines, new Field(start, end - start));
        for (; start > first && codes.Count <= 10; start--)
        {
            var others = AnswerStrings.CodesIn(lines, new Field(start - 1, 1)).Except(codes).Count();
            if (others > 1 || (others == 1 && start - 1 > first && !AreDistinct(start - 1) && AreDistinct(start)))
            {
                break;
            }
        }

        return start;
    }

    private static FixedWidthLayout? LastWord(string[] lines)
    {
        var layout = new FixedWidthLayout(Id: null, Answers: []);
        if (!lines.All(line => !layout.IdIn(line).IsEmpty && IsId(layout.IdIn(line))))
        {
            return null;
        }

        var words = Array.ConvertAll(lines, line => layout.AnswersIn(line));
        var ids = Array.ConvertAll(lines, line => layout.IdIn(line).ToString());
        return words.All(word => word.Length == words[0].Length)
            && AnswerStrings.AreIn(words, new Field(0, words[0].Length))
            && !(ids.All(id => id.Length == ids[0].Length) && AnswerStrings.HaveFewCodes(ids, new(0, ids[0].Length)))
            ? layout
            : null;
    }

    // A name may have several words. Further cells, or numbers beside the first word, make a table.
    private static bool IsId(ReadOnlySpan<char> text)
    {
        var words = text.Trim();
        var rest = words.IndexOf(' ') is >= 0 and var space ? words[space..] : default;
        return !words.ContainsAny("\t;|\"")
            && words.Count(',') == words.Count(", ")
            && !rest.ContainsAnyInRange('0', '9');
    }
}
