namespace Ogive.Grains.Ratings.Writing;

/// <summary>
/// A set of hashes that may claim one it was never given, and never forgets one. A hash sets five bits of one word, in the newest of
/// a few ever larger layers. It errs about one time in 40 up to ten million hashes, and past that errs more often in place of growing.
/// </summary>
internal sealed class BloomFilter
{
    private const int HashesPerWord = 4;
    private const int FirstWords = 1 << 9;

    /// <summary>16 MB.</summary>
    private const int MaxWords = 1 << 21;

    private ulong[][] layers = [];
    private long room;

    /// <param name="hash">Its bits must be evenly mixed.</param>
    public bool MayContain(ulong hash)
    {
        var bits = BitsOf(hash);
        foreach (var layer in layers)
        {
            if ((WordOf(layer, hash) & bits) == bits)
            {
                return true;
            }
        }

        return false;
    }

    public void Add(ulong hash)
    {
        if (MayContain(hash))
        {
            return;
        }

        if (room <= 0 && layers is [] or [.., { Length: < MaxWords }])
        {
            layers = [.. layers, new ulong[layers is [.., var last] ? 8 * last.Length : FirstWords]];
            room = HashesPerWord * layers[^1].Length;
        }

        WordOf(layers[^1], hash) |= BitsOf(hash);
        room--;
    }

    private static ref ulong WordOf(ulong[] layer, ulong hash) => ref layer[(int)(hash >> 32) & (layer.Length - 1)];

    // A shift takes the low six bits of its count.
    private static ulong BitsOf(ulong hash) =>
        (1UL << (int)hash) | (1UL << (int)(hash >> 6)) | (1UL << (int)(hash >> 12)) | (1UL << (int)(hash >> 18)) | (1UL << (int)(hash >> 24));
}
