using System.IO.Compression;
using System.Text;

namespace Ogive.Files.Tests.Containers;

/// <summary>Damages a file in one to four places, as disks, downloads and editors do.</summary>
internal static class Damage
{
    // What means most to a parser: the marks of text formats, and the extremes of binary lengths.
    private static readonly byte[][] Tokens =
    [
        .. new[]
        {
            "\"", "\\", ",", ";", "\t", "::", " ", "\n", "\r", "\0", "{", "}", "[", "]", "=", "<", "&", "-", ".",
            "null", "NaN", "0", "999999", "99999999999", "1e999", "\\ud800", "\uFEFF", "é", "XFD", "&END\n",
        }.Select(Encoding.UTF8.GetBytes),
        [0xFF], [0x80], [0x7F], [0, 0, 0, 0], [0xFF, 0xFF, 0xFF, 0xFF], [0xFF, 0xFF, 0xFF, 0x7F], [0, 0, 0, 0x80],
        [0, 0, 0, 0x10], [0xFE, 0xFF, 0xFF, 0xFF, 0x07], [0xFE, 0xFF, 0xFF, 0x3F],
    ];

    public static byte[] ToBytes(byte[] sound, Random random)
    {
        var bytes = sound;
        for (var left = random.Next(1, 5); left > 0 && bytes.Length > 0; left--)
        {
            bytes = Once([.. bytes], random);
        }

        return bytes;
    }

    /// <summary>Damages one file in a zip archive and packs it again, so that the damage reaches its parser.</summary>
    public static byte[] ToEntry(byte[] archive, Random random)
    {
        var packed = new MemoryStream();
        packed.Write(archive);
        using (var zip = new ZipArchive(packed, ZipArchiveMode.Update))
        {
            using var entry = zip.Entries[random.Next(zip.Entries.Count)].Open();
            var content = new byte[entry.Length];
            entry.ReadExactly(content);
            entry.SetLength(0);
            entry.Write(ToBytes(content, random));
        }

        return packed.ToArray();
    }

    // Most changes keep the length, for any other moves all the offsets of a binary file and so is noticed at once.
    private static byte[] Once(byte[] bytes, Random random)
    {
        var at = random.Next(bytes.Length);
        var end = Math.Min(at + random.Next(1, 40), bytes.Length);
        var token = Tokens[random.Next(Tokens.Length)];
        switch (random.Next(14))
        {
            case 0:
                return bytes[..at];
            case 1:
                return [.. bytes[..at], .. bytes[end..]];
            case 2:
                return [.. bytes[..at], .. token, .. bytes[at..]];
            case 3:
                var repeated = Enumerable.Repeat(random.Next(2) == 0 ? token : bytes[at..end], random.Next(2, 300));
                return [.. bytes[..at], .. repeated.SelectMany(part => part), .. bytes[at..]];
            case < 7:
                bytes[at] ^= (byte)(1 << random.Next(8));
                return bytes;
            case < 9:
                bytes[at] = (byte)random.Next(256);
                return bytes;
            default:
                token.AsSpan(0, Math.Min(token.Length, bytes.Length - at)).CopyTo(bytes.AsSpan(at));
                return bytes;
        }
    }
}
