namespace Ogive.Files.Records.Json;

/// <summary>
/// One JSON array as JSON Lines: each of its elements on a line. Whether an element is sound is left to the parser.
/// </summary>
internal sealed class JsonArrayLines(InputFile file, TextReader text) : TextReader
{
    private int depth;
    private bool inString;
    private bool escaped;

    public override int Read(char[] buffer, int index, int count) => Read(buffer.AsSpan(index, count));

    public override int Read(Span<char> buffer)
    {
        var read = text.Read(buffer);
        if (read == 0 && !buffer.IsEmpty && depth != 0)
        {
            throw file.Fault("the JSON array is malformed or cut short. Save it again.");
        }

        foreach (ref var character in buffer[..read])
        {
            character = inString ? InString(character) : BetweenStrings(character);
        }

        return read;
    }

    protected override void Dispose(bool disposing)
    {
        text.Dispose();
        base.Dispose(disposing);
    }

    private char InString(char character)
    {
        inString = escaped || character != '"';
        escaped = !escaped && character == '\\';
        return character;
    }

    private char BetweenStrings(char character)
    {
        inString = character == '"';
        depth += character switch { '[' or '{' => 1, ']' or '}' => -1, _ => 0 };
        return (character, depth) switch
        {
            (',', 1) or (']', 0) => '\n',
            ('[', 1) or ('\r' or '\n', _) => ' ',
            _ => character,
        };
    }
}
