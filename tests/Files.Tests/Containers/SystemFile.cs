using System.IO.Compression;
using System.Text;

namespace Ogive.Files.Tests.Containers;

/// <summary>Writes SPSS files of sizes that are too large to keep.</summary>
internal static class SystemFile
{
    private const int Bias = 100;

    /// <summary>A .zsav file in which every value is the number 1, or a text of x's if it has a width.</summary>
    public static byte[] Of(int variables, int cases, int width = 0)
    {
        var bytes = new MemoryStream();
        using var output = new BinaryWriter(bytes);
        void Write(params int[] words) => Array.ForEach(words, output.Write);

        var slots = Math.Max(width / 8, 1);
        output.Write(Encoding.ASCII.GetBytes("$FL3".PadRight(64)));
        Write(2, variables * slots, 2, 0, cases);
        output.Write((double)Bias);
        output.Write(new byte[84]);
        for (var slot = 0; slot < variables * slots; slot++)
        {
            Write(2, slot % slots == 0 ? width : -1, 0, 0, 0, 0);
            output.Write(Encoding.ASCII.GetBytes($"V{slot}".PadRight(8)));
        }

        Write(999, 0);
        var data = Cases(variables * slots * cases, isText: width > 0);
        var (start, packed) = (bytes.Position, Packed(data));
        Array.ForEach([start, start + 24 + packed.Length, 48], output.Write);
        output.Write(packed);
        Array.ForEach([-Bias, 0L], output.Write);
        Write(data.Length, 1);
        Array.ForEach([start, start + 24], output.Write);
        Write(data.Length, packed.Length);
        return bytes.ToArray();
    }

    // Eight codes say that eight slots of text follow.
    private static byte[] Cases(int slots, bool isText)
    {
        var data = new byte[isText ? slots * 9 : slots];
        Array.Fill(data, isText ? (byte)'x' : (byte)(Bias + 1));
        for (var at = 0; isText && at < data.Length; at += 72)
        {
            data.AsSpan(at, 8).Fill(253);
        }

        return data;
    }

    private static byte[] Packed(byte[] data)
    {
        var packed = new MemoryStream();
        using (var zlib = new ZLibStream(packed, CompressionLevel.Optimal))
        {
            zlib.Write(data);
        }

        return packed.ToArray();
    }
}
