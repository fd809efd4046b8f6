using System.Security.Cryptography;

namespace Ogive.Storage.Backups;

/// <summary>
/// The outer layer of a backup: a signature line, then blocks, of which the last is empty. A block is its length in 32 bits,
/// the same with every bit inverted, that many bytes of Brotli, and a SHA-256 of the previous block's hash and those bytes.
/// So a block that is changed, lost, repeated or moved is found before any of it is used.
/// </summary>
internal static class BlockFormat
{
    public const int Version = 1;
    public const string SignatureStart = "ogive-backup ";
    public const int PrefixBytes = 8;

    /// <summary>Before compression.</summary>
    public const int MaxContentBytes = 1 << 20;

    public static int MaxPackedBytes { get; } = System.IO.Compression.BrotliEncoder.GetMaxCompressedLength(MaxContentBytes);

    public static byte[] Signature => System.Text.Encoding.ASCII.GetBytes($"{SignatureStart}{Version}\n");

    /// <summary>What the first block takes for the previous hash.</summary>
    public static byte[] FirstHash => SHA256.HashData(Signature);

    public static byte[] NextHash(byte[] previous, ReadOnlySpan<byte> packed)
    {
        using var hash = IncrementalHash.CreateHash(HashAlgorithmName.SHA256);
        hash.AppendData(previous);
        hash.AppendData(packed);
        return hash.GetHashAndReset();
    }
}
