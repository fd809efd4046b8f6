using System.Text;
using Ogive.Files.Sources;

namespace Ogive.Files.Records.Json;

/// <summary>An array under a key of a JSON object, or the arrays under that key in each of several pages.</summary>
/// <param name="path">Its key, with points between nested keys.</param>
internal sealed class KeyedArray(string path)
{
    public string Path => path;

    /// <summary>Where it is in the file as UTF-8, brackets included.</summary>
    public List<(long Start, long End)> Places { get; } = [];

    public long Objects { get; set; }

    public long Arrays { get; set; }

    public long Rows => Objects + Arrays;

    public bool HasNumbers { get; set; }

    /// <summary>The keys of its first object.</summary>
    public HashSet<string> Keys { get; } = [];

    /// <summary>The names of the cells of rows that are arrays, if a key <c>columns</c> beside it lists them.</summary>
    public IReadOnlyList<string> Header { get; set; } = [];

    /// <summary>The text of the array alone.</summary>
    public TextReader Open(InputFile file, Encoding encoding) =>
        new StreamReader(new Excerpts(JsonSurvey.OpenUtf8(file, encoding), Places), Encoding.UTF8, false, 1 << 16);

    private sealed class Excerpts(Stream whole, List<(long Start, long End)> places) : ForwardStream
    {
        private long position;
        private int next;

        public override int Read(Span<byte> buffer)
        {
            while (next < places.Count && !buffer.IsEmpty)
            {
                var (start, end) = places[next];
                var isInside = position >= start;
                var read = whole.Read(buffer[..(int)Math.Min(buffer.Length, (isInside ? end : start) - position)]);
                position += read;
                next += position == end ? 1 : 0;
                if (isInside || read == 0)
                {
                    return read;
                }
            }

            return 0;
        }

        protected override void Dispose(bool disposing)
        {
            whole.Dispose();
            base.Dispose(disposing);
        }
    }
}
