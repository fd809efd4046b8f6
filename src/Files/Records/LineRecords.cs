namespace Ogive.Files.Records;

/// <summary>A form in which a row is always one line.</summary>
internal abstract class LineRecords(InputFile file, TextReader text) : RecordReader(file)
{
    private readonly LineFeedReader lines = new(text);
    private char[] buffer = new char[1 << 16];
    private int start;
    private int end;

    public override void Dispose()
    {
        lines.Dispose();
        text.Dispose();
    }

    /// <summary>Moves to the next line, whose text is valid until the next call.</summary>
    protected bool NextLine(out ReadOnlyMemory<char> line)
    {
        int length;
        while ((length = buffer.AsSpan(start..end).IndexOf('\n')) < 0)
        {
            if (!Refill())
            {
                line = default;
                return false;
            }
        }

        line = buffer.AsMemory(start, length);
        start += length + 1;
        Line++;
        return true;
    }

    private bool Refill()
    {
        buffer.AsSpan(start..end).CopyTo(buffer);
        (start, end) = (0, end - start);
        if (end == buffer.Length)
        {
            Array.Resize(ref buffer, end < FileLimits.MaxLineCharacters ? end * 2 : throw LineTooLong(File, Line + 1));
        }

        var read = lines.Read(buffer.AsSpan(end));
        end += read;
        return read > 0;
    }
}
