using System.Runtime.InteropServices;

namespace Ogive.Files.Judging;

/// <summary>How often each text stands in a column, up to a number of different ones that no item has.</summary>
internal sealed class ValueCounts
{
    private const int MaxValues = 128;
    private const int MaxLength = 1024;

    private readonly Dictionary<string, long> counts = new(StringComparer.Ordinal);
    private readonly Dictionary<string, long>.AlternateLookup<ReadOnlySpan<char>> bySpan;

    public ValueCounts() => bySpan = counts.GetAlternateLookup<ReadOnlySpan<char>>();

    /// <summary>Whether some texts went uncounted. Empty cells never do.</summary>
    public bool HasMany { get; private set; }

    public IReadOnlyDictionary<string, long> Counts => counts;

    public void Add(ReadOnlySpan<char> cell)
    {
        if ((counts.Count < MaxValues && cell.Length <= MaxLength) || cell.IsEmpty || bySpan.ContainsKey(cell))
        {
            CollectionsMarshal.GetValueRefOrAddDefault(bySpan, cell, out _)++;
        }
        else
        {
            HasMany = true;
        }
    }

    public void Remove(string cell)
    {
        if (counts.TryGetValue(cell, out var count) && (counts[cell] = count - 1) == 0)
        {
            counts.Remove(cell);
        }
    }
}
