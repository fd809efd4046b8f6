using System.Text;

namespace Ogive.Files.Sources;

/// <summary>Works out a text file's encoding, and refuses to guess where a guess would garble ids.</summary>
internal static class TextEncoding
{
    private const int WindowsLatin = 1252;

    static TextEncoding() => Encoding.RegisterProvider(CodePagesEncodingProvider.Instance);

    public static Encoding Western => Encoding.GetEncoding(WindowsLatin);

    public static TextReader OpenText(this InputFile file, Encoding encoding) =>
        new StreamReader(file.Bytes.Open(), encoding, detectEncodingFromByteOrderMarks: true, bufferSize: 1 << 16);

    public static Encoding Detect(InputFile file)
    {
        var named = file.Options.Encoding is { } name ? Named(file, name) : null;
        var head = file.Bytes.Head(4096);
        if (ForeignFormat.Of(head) is { } foreign)
        {
            throw file.Fault(foreign);
        }

        if (Wide(head) is { } wide)
        {
            return wide;
        }

        if (head.Count(code => code is < 9 or (> 13 and < 27)) > 2 + (head.Length / 50))
        {
            return named is UnicodeEncoding or UTF32Encoding ? named
                : throw file.Fault("this is not a table in any form that can be read. Save it as CSV or xlsx.");
        }

        using var bytes = file.Bytes.Open();
        var survey = Utf8Survey.Of(bytes);
        if (survey.FirstStrayLine is not { } line)
        {
            return Encoding.UTF8;
        }

        var marked = head is [0xEF, 0xBB, 0xBF, ..];
        if (named is not (null or UTF8Encoding) && !marked)
        {
            return named;
        }

        if (survey.HasSoundText || named is not null || marked)
        {
            throw file.Fault(
                line,
                "a character here is not UTF-8, though the rest of the file is. "
                    + "Retype it, or name the encoding with --encoding.");
        }

        if (survey.HasForeignWords)
        {
            throw file.Fault(
                line,
                "the text is neither UTF-8 nor Windows-1252. "
                    + "Name its encoding with --encoding, such as windows-1251, gbk or shift_jis.");
        }

        file.Warn(
            "the text is not UTF-8, so it was read as Windows-1252. "
                + "If its accents come out wrong, name another with --encoding.");
        return Western;
    }

    public static Encoding Named(InputFile file, string name) => Find(name)
        ?? throw file.Fault($"--encoding {name} is not known. Use a name such as utf-8, windows-1252 or shift_jis.");

    public static Encoding? Find(string name)
    {
        try
        {
            return name.ToLowerInvariant() switch
            {
                "utf8" => Encoding.UTF8,
                "utf16" => Encoding.Unicode,
                var other when int.TryParse(other.Replace("cp", "", StringComparison.Ordinal), out var page) =>
                    Encoding.GetEncoding(page),
                var other => Encoding.GetEncoding(other),
            };
        }
        catch (Exception unknown) when (unknown is ArgumentException or NotSupportedException)
        {
            return null;
        }
    }

    // Without a mark, UTF-16 shows in the zero half of each digit, delimiter and line end.
    private static Encoding? Wide(byte[] head)
    {
        int ZerosAt(int parity) => head.Where((code, place) => code == 0 && place % 2 == parity).Count();
        return head switch
        {
            [0xFF, 0xFE, 0, 0, ..] => Encoding.UTF32,
            [0xFF, 0xFE, ..] => Encoding.Unicode,
            [0xFE, 0xFF, ..] => Encoding.BigEndianUnicode,
            _ when ZerosAt(1) > (head.Length / 6) + (8 * ZerosAt(0)) => Encoding.Unicode,
            _ when ZerosAt(0) > (head.Length / 6) + (8 * ZerosAt(1)) => Encoding.BigEndianUnicode,
            _ => null,
        };
    }
}
