namespace Ogive.Files.Tables;

/// <summary>Rows that are sound but no data, for one reason.</summary>
/// <param name="Reason">What they are, such as "the key" or "marked as spam".</param>
/// <param name="Count">How many there are.</param>
/// <param name="FirstLine">Where the first is.</param>
public sealed record RowsLeftOut(string Reason, long Count, int FirstLine);

/// <summary>Counts the rows that one pass leaves out, by reason.</summary>
internal sealed class LeftOutRows
{
    private readonly OrderedDictionary<string, RowsLeftOut> byReason = [];

    public IReadOnlyList<RowsLeftOut> All => [.. byReason.Values];

    public void Add(int line, string reason) =>
        byReason[reason] = byReason.TryGetValue(reason, out var earlier)
            ? earlier with { Count = earlier.Count + 1 }
            : new RowsLeftOut(reason, 1, line);
}
