using System.Diagnostics.CodeAnalysis;

namespace Ogive.Grains.Banks;

/// <summary>Values that never change, shared among a silo's grains. Once their sizes add up to more than the limit, it starts afresh.</summary>
internal sealed class SizedCache<TKey, TValue>(int maxSize)
    where TKey : notnull
{
    private readonly Dictionary<TKey, TValue> values = [];
    private readonly Lock gate = new();
    private int total;

    public bool TryGet(TKey key, [MaybeNullWhen(false)] out TValue value)
    {
        lock (gate)
        {
            return values.TryGetValue(key, out value);
        }
    }

    /// <summary>Returns the value to use, which is another caller's if that one came first.</summary>
    public TValue Add(TKey key, TValue value, int size)
    {
        lock (gate)
        {
            if (values.TryGetValue(key, out var known))
            {
                return known;
            }

            if (total > maxSize)
            {
                values.Clear();
                total = 0;
            }

            total += size;
            return values[key] = value;
        }
    }
}
