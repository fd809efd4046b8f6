namespace Ogive.Files.Records;

/// <summary>Text in which every line, the last included, ends with one line feed, whatever ended it in the file.</summary>
internal sealed class LineFeedReader(TextReader text) : TextReader
{
    private bool afterReturn;
    private bool lineIsOpen;

    public override int Read(char[] buffer, int index, int count) => Read(buffer.AsSpan(index, count));

    public override int Read(Span<char> buffer)
    {
        for (int read; (read = text.Read(buffer)) > 0;)
        {
            if (Convert(buffer[..read]) is > 0 and var kept)
            {
                lineIsOpen = buffer[kept - 1] != '\n';
                return kept;
            }
        }

        if (!lineIsOpen || buffer.IsEmpty)
        {
            return 0;
        }

        (buffer[0], lineIsOpen) = ('\n', false);
        return 1;
    }

    private int Convert(Span<char> block)
    {
        if (!afterReturn && !block.Contains('\r'))
        {
            return block.Length;
        }

        var kept = 0;
        foreach (var character in block)
        {
            if (!(afterReturn && character == '\n'))
            {
                block[kept++] = character == '\r' ? '\n' : character;
            }

            afterReturn = character == '\r';
        }

        return kept;
    }
}
