namespace Ogive.Files.Records.FixedWidth;

/// <summary>Finds answers that stand in blocks, or among further words such as a group's code.</summary>
internal static class AnswerBlocks
{
    public static FixedWidthLayout? Find(string[] lines)
    {
        if (lines.Any(line => line.AsSpan().ContainsAny("\t,;|\"")))
        {
            return null;
        }

        var words = WordsOf(lines);
        var blocks = words.FindAll(word => IsFull(lines, word) && AnswerStrings.HaveFewCodes(lines, word));
        if (blocks.Count == 0)
        {
            return null;
        }

        // The last block may be too short to show what it is.
        var next = words.ElementAtOrDefault(words.IndexOf(blocks[^1]) + 1);
        var codes = AnswerStrings.CodesIn(lines, blocks[^1]);
        if (blocks.Count > 1 && next.Length > 0 && next.Length < blocks[^1].Length
            && AnswerStrings.CodesIn(lines, next).IsSubsetOf(codes))
        {
            blocks.Add(next);
        }

        var ids = words.Except(blocks).Where(word => AnswerStrings.AreDistinct(lines, word));
        return new(ids.Cast<Field?>().FirstOrDefault(), [.. blocks]);
    }

    // Numbers of different sizes leave spaces.
    private static bool IsFull(string[] lines, Field word) =>
        lines.All(line => word.In(line).Length == word.Length && !word.In(line).Contains(' '));

    // The runs of places between those that are blank on every line.
    private static List<Field> WordsOf(string[] lines)
    {
        var isFilled = new bool[lines.Max(line => line.Length) + 1];
        foreach (var line in lines)
        {
            for (var place = 0; place < line.Length; place++)
            {
                isFilled[place] |= line[place] != ' ';
            }
        }

        var words = new List<Field>();
        for (var end = 0; Array.IndexOf(isFilled, true, end) is >= 0 and var start;)
        {
            end = Array.IndexOf(isFilled, false, start);
            words.Add(new Field(start, end - start));
        }

        return words;
    }
}
