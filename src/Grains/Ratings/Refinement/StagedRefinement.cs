using System.Text.Json;
using Ogive.Estimation.Ratings;
using Ogive.Storage.Ratings;

namespace Ogive.Grains.Ratings.Refinement;

/// <summary>A finished refinement on its way from the job to the writer, through the store since it is too large for a message.</summary>
/// <param name="Through">The last position of the log that it took in.</param>
internal sealed record StagedRefinement(long Through, RefinementSummary Summary, Replay Posteriors)
{
    /// <summary>The bursts that it counted for little, each with the id of its product.</summary>
    public List<(string Product, FoundBurst Burst)> Bursts { get; } = [];

    public static string BlobOf(string job) => $"{job}/result";

    public static void Write(Stream destination, long through, RatingHistory ids, RefinementResult result)
    {
        using var writer = new BinaryWriter(destination, System.Text.Encoding.UTF8, leaveOpen: true);
        writer.Write(through);
        writer.WriteCounted(result.Summary.Save());
        writer.Write(ids.Raters.Count);
        foreach (var (id, state) in ids.Raters.Zip(result.Raters))
        {
            writer.Write(id);
            writer.WriteCounted(StoredBytes.Of(state));
        }

        writer.Write(ids.Products.Count);
        foreach (var (id, state) in ids.Products.Zip(result.Products))
        {
            writer.Write(id);
            writer.WriteCounted(StoredBytes.Of(state));
        }

        writer.Write(result.Bursts.Count);
        foreach (var burst in result.Bursts)
        {
            writer.Write(ids.Products[burst.Product]);
            writer.Write(JsonSerializer.Serialize(burst));
        }
    }

    public static StagedRefinement Read(Stream source)
    {
        using var reader = new BinaryReader(source);
        var staged = new StagedRefinement(reader.ReadInt64(), RefinementSummary.Load(reader.ReadCounted()), new Replay());
        for (var left = reader.ReadInt32(); left > 0; left--)
        {
            staged.Posteriors.Raters[reader.ReadString()] = RaterState.Read(reader.ReadCounted());
        }

        for (var left = reader.ReadInt32(); left > 0; left--)
        {
            staged.Posteriors.Products[reader.ReadString()] = ProductState.Read(reader.ReadCounted());
        }

        for (var left = reader.ReadInt32(); left > 0; left--)
        {
            staged.Bursts.Add((reader.ReadString(), JsonSerializer.Deserialize<FoundBurst>(reader.ReadString())!));
        }

        return staged;
    }
}

internal static class CountedBytes
{
    public static void WriteCounted(this BinaryWriter writer, byte[] bytes)
    {
        writer.Write7BitEncodedInt(bytes.Length);
        writer.Write(bytes);
    }

    public static byte[] ReadCounted(this BinaryReader reader) => reader.ReadBytes(reader.Read7BitEncodedInt());
}
