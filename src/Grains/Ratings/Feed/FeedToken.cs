using System.Buffers.Text;
using System.Security.Cryptography;
using Ogive.Contracts;

namespace Ogive.Grains.Ratings.Feed;

/// <summary>A reader's place in a pool's change feed. The service keeps nothing about its readers.</summary>
/// <param name="Position">The reader has every change up to here, or will have at the end of its full pass.</param>
/// <param name="Basis">As it was when the reader's last full pass began.</param>
internal sealed record FeedToken(long PoolId, long Position, FeedBasis Basis)
{
    private const byte Format = 1;
    private const int ChecksumBytes = 4;
    private const int MaxLength = 1_024;

    public bool InFullPass { get; init; }

    /// <summary>Whether the basis moved during the full pass, so that another must follow.</summary>
    public bool IsOutdated { get; init; }

    /// <summary>The end of the range of positions that is being sent, or 0 between two ranges.</summary>
    public long Through { get; init; }

    /// <summary>The last id sent of the full pass or the range, or "".</summary>
    public string AfterId { get; init; } = "";

    public static FeedToken Parse(string text)
    {
        var bytes = text.Length <= MaxLength && Base64Url.IsValid(text) ? Base64Url.DecodeFromChars(text) : [];
        if (bytes.Length <= ChecksumBytes || !bytes.AsSpan().EndsWith(ChecksumOf(bytes[..^ChecksumBytes])))
        {
            throw Unreadable();
        }

        try
        {
            using var reader = new BinaryReader(new MemoryStream(bytes));
            return Read(reader);
        }
        catch (Exception failure) when (failure is IOException or FormatException)
        {
            throw Unreadable();
        }
    }

    public override string ToString()
    {
        using var bytes = new MemoryStream();
        using var writer = new BinaryWriter(bytes);
        writer.Write(Format);
        writer.Write(PoolId);
        writer.Write7BitEncodedInt64(Position);
        writer.Write7BitEncodedInt64(Basis.Baseline);
        writer.Write7BitEncodedInt(Basis.ModelVersion);
        writer.Write(Basis.Mirrored);
        Array.ForEach(Basis.Curve, writer.Write);
        writer.Write(InFullPass);
        writer.Write(IsOutdated);
        writer.Write7BitEncodedInt64(Through);
        writer.Write(AfterId);
        writer.Write(ChecksumOf(bytes.ToArray()));
        return Base64Url.EncodeToString(bytes.ToArray());
    }

    private static FeedToken Read(BinaryReader reader)
    {
        var format = reader.ReadByte();
        var (pool, position) = (reader.ReadInt64(), reader.Read7BitEncodedInt64());
        var basis = new FeedBasis(
            reader.Read7BitEncodedInt64(),
            reader.Read7BitEncodedInt(),
            reader.ReadBoolean(),
            [.. Enumerable.Range(0, StarCurve.Length).Select(_ => reader.ReadUInt16())]);
        var token = new FeedToken(pool, position, basis)
        {
            InFullPass = reader.ReadBoolean(),
            IsOutdated = reader.ReadBoolean(),
            Through = reader.Read7BitEncodedInt64(),
            AfterId = reader.ReadString(),
        };
        if (format != Format || position < 0 || token.Through < 0 || token.AfterId.Contains('\0'))
        {
            throw Unreadable();
        }

        return token;
    }

    /// <summary>Only against damage, which would make a reader miss changes. A token grants nothing.</summary>
    private static byte[] ChecksumOf(byte[] bytes) => SHA256.HashData(bytes)[..ChecksumBytes];

    private static ServiceException Unreadable() => ServiceException.Invalid(
        "token", "This is not a token of the change feed. Pass next_token unchanged, or start again without one.");
}
