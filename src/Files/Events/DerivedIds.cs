using System.Buffers.Binary;
using System.Security.Cryptography;
using System.Text;

namespace Ogive.Files.Events;

/// <summary>
/// Makes an event's id from its content. Pools and banks remember these ids, so any change to the recipe would make every file
/// that was ever imported count again.
/// </summary>
internal sealed class DerivedIds : IDisposable
{
    // In ASCII order, so that ids sort by time and a database adds them at the end of its index.
    private const string Digits = "0123456789ABCDEFGHIJKLMNOPQRSTUVWXYZ_abcdefghijklmnopqrstuvwxyz~";
    private const int DigitBits = 6;
    private const int TimeDigits = 6;
    private const int HashDigits = 16;
    private const int FixedBytes = 22;

    private readonly IncrementalHash sha256 = IncrementalHash.CreateHash(HashAlgorithmName.SHA256);
    private readonly byte[] content = new byte[FixedBytes + (2 * FileLimits.MaxIdBytes)];

    /// <summary>36 bits of the time in seconds if there is one, then 96 bits of hash.</summary>
    /// <param name="occurrence">How many earlier rows have the very same content.</param>
    public string Of(string subject, string target, double value, long? time, int occurrence)
    {
        var subjectBytes = Encoding.UTF8.GetBytes(subject, content.AsSpan(FixedBytes));
        var targetBytes = Encoding.UTF8.GetBytes(target, content.AsSpan(FixedBytes + subjectBytes));
        BinaryPrimitives.WriteInt64BigEndian(content, time ?? long.MinValue);
        BinaryPrimitives.WriteInt64BigEndian(content.AsSpan(8), (long)Math.Round(value * 1e6));
        BinaryPrimitives.WriteInt32BigEndian(content.AsSpan(16), occurrence);
        BinaryPrimitives.WriteInt16BigEndian(content.AsSpan(20), (short)subjectBytes);
        sha256.AppendData(content.AsSpan(0, FixedBytes + subjectBytes + targetBytes));
        Span<byte> hash = stackalloc byte[SHA256.HashSizeInBytes];
        sha256.GetHashAndReset(hash);

        Span<char> id = stackalloc char[TimeDigits + HashDigits];
        Spell((UInt128)Math.Clamp(time.GetValueOrDefault() / 1000, 0, (1L << (TimeDigits * DigitBits)) - 1), id[..TimeDigits]);
        Spell(BinaryPrimitives.ReadUInt128BigEndian(hash) >> (128 - (HashDigits * DigitBits)), id[TimeDigits..]);
        return new string(time is null ? id[TimeDigits..] : id);
    }

    public void Dispose() => sha256.Dispose();

    private static void Spell(UInt128 number, Span<char> digits)
    {
        for (var place = digits.Length - 1; place >= 0; place--, number >>= DigitBits)
        {
            digits[place] = Digits[(int)(number & 63)];
        }
    }
}
