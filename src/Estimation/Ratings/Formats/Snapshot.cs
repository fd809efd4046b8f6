using System.Text.Json;

namespace Ogive.Estimation.Ratings.Formats;

/// <summary>Saves and loads state whose size varies: a format byte, then little-endian fields.</summary>
internal static class Snapshot
{
    private const byte Format = 1;

    public static byte[] Save(Action<BinaryWriter> write)
    {
        using var bytes = new MemoryStream(capacity: 4096);
        using var writer = new BinaryWriter(bytes);
        writer.Write(Format);
        write(writer);
        return bytes.ToArray();
    }

    public static T Load<T>(ReadOnlySpan<byte> bytes, string subject, Func<BinaryReader, T> read)
    {
        using var reader = new BinaryReader(new MemoryStream(bytes.ToArray()));
        try
        {
            var value = reader.ReadByte() == Format ? read(reader) : throw Unreadable(subject);
            return reader.BaseStream.Position == bytes.Length ? value : throw Unreadable(subject);
        }
        catch (Exception damage) when (IsDamage(damage))
        {
            throw Unreadable(subject, damage);
        }
    }

    /// <summary>Whether reading failed for what the bytes hold, and not for where they come from.</summary>
    public static bool IsDamage(Exception failure) =>
        failure is EndOfStreamException or JsonException or FormatException or ArgumentException or InvalidInputException;

    public static InvalidDataException Unreadable(string subject, Exception? cause = null) =>
        new($"The stored {subject} is damaged, or was written by a later version. Restore a backup, or upgrade.", cause);

    public static void WriteAll(this BinaryWriter writer, ReadOnlySpan<double> numbers)
    {
        foreach (var number in numbers)
        {
            writer.Write(number);
        }
    }

    public static void ReadAll(this BinaryReader reader, Span<double> numbers)
    {
        foreach (ref var number in numbers)
        {
            number = reader.ReadDouble();
        }
    }
}
