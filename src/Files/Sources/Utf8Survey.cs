using System.Buffers;
using System.Text;
using System.Text.Unicode;

namespace Ogive.Files.Sources;

/// <summary>
/// How far a file's bytes are UTF-8. It takes a pass of its own: the one accent in a file may be on its last line.
/// </summary>
internal sealed class Utf8Survey
{
    /// <summary>More than any line within the limit can take.</summary>
    private const int BlockBytes = 4 * FileLimits.MaxLineCharacters;

    private long line = 1;

    /// <summary>The line of the first byte that is not UTF-8, if there is one.</summary>
    public long? FirstStrayLine { get; private set; }

    /// <summary>Whether there is more UTF-8 beyond ASCII than a code page would give by chance.</summary>
    public bool HasSoundText => Sound > 0 && Sound * 4 >= Stray;

    /// <summary>
    /// Whether there are whole words of bytes above 127, which the languages of Windows-1252 do not have.
    /// </summary>
    public bool HasForeignWords { get; private set; }

    // The rows of a JSON document may all be on one line.
    private static ReadOnlySpan<byte> RowEnds => "\n\r}]"u8;

    private long Sound { get; set; }

    private long Stray { get; set; }

    public static Utf8Survey Of(Stream bytes)
    {
        var survey = new Utf8Survey();
        var buffer = ArrayPool<byte>.Shared.Rent(BlockBytes);
        for (var kept = 0; ;)
        {
            var room = buffer.AsSpan(kept..BlockBytes);
            var filled = kept + bytes.ReadAtLeast(room, room.Length, throwOnEndOfStream: false);
            var end = filled < BlockBytes ? filled : buffer.AsSpan(0, filled).LastIndexOfAny(RowEnds) + 1;
            survey.Add(buffer.AsSpan(0, end));

            // A block in which no row ends stops the survey, for the reader will refuse that row.
            if (filled < BlockBytes || end == 0)
            {
                ArrayPool<byte>.Shared.Return(buffer);
                return survey;
            }

            buffer.AsSpan(end, kept = filled - end).CopyTo(buffer);
        }
    }

    private static int LinesIn(ReadOnlySpan<byte> text) => Math.Max(text.Count((byte)'\n'), text.Count((byte)'\r'));

    private void Add(ReadOnlySpan<byte> block)
    {
        var valid = Utf8.IsValid(block);
        var run = 0;
        for (var at = 0; block[at..].IndexOfAnyInRange((byte)0x80, (byte)0xFF) is >= 0 and var gap;)
        {
            at += gap;
            var sound = Rune.DecodeFromUtf8(block[at..], out _, out var length) == OperationStatus.Done;
            (Sound, Stray) = sound ? (Sound + 1, Stray) : (Sound, Stray + 1);
            FirstStrayLine ??= sound ? null : line + LinesIn(block[..at]);
            run = (gap == 0 ? run : 0) + length;
            HasForeignWords |= run > 3;
            at += length;
            if (valid && Sound > 1000)
            {
                break;
            }
        }

        line += LinesIn(block);
    }
}
