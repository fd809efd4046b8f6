using System.Text.RegularExpressions;
using Ogive.Files.Sources;

namespace Ogive.Files.Records.Json;

/// <summary>Python writes a missing number as NaN without quotes, which is not JSON.</summary>
internal static partial class BareNaN
{
    /// <summary>A row with null in the place of each.</summary>
    public static ReadOnlyMemory<char> AsNull(ReadOnlyMemory<char> json) =>
        json.Span.Contains("NaN", StringComparison.Ordinal)
            ? TextOrNaN().Replace(json.ToString(), found => found.Value == "NaN" ? "null" : found.Value).AsMemory()
            : json;

    /// <summary>
    /// UTF-8 with a number of the same length in the place of each, for a pass that only seeks places.
    /// </summary>
    public static Stream AsNumber(Stream utf8) => new Masked(utf8);

    [GeneratedRegex("""NaN|"(?>[^"\\]+|\\.)*"?""")]
    private static partial Regex TextOrNaN();

    private sealed class Masked(Stream utf8) : ForwardStream
    {
        private bool inString;
        private bool escaped;
        private bool afterN;

        public override int Read(Span<byte> buffer)
        {
            var read = utf8.Read(buffer);
            foreach (ref var code in buffer[..read])
            {
                inString ^= code == '"' && !escaped;
                escaped = inString && !escaped && code == '\\';
                var isMasked = !inString && (code == 'N' || (afterN && code == 'a'));
                afterN = code == 'N';
                code = isMasked ? (byte)'1' : code;
            }

            return read;
        }

        protected override void Dispose(bool disposing)
        {
            utf8.Dispose();
            base.Dispose(disposing);
        }
    }
}
