namespace Ogive.Estimation.Adaptive;

/// <summary>
/// Counts a test's sessions and the items they give, and holds each item under a cap. An item is counted when it is chosen,
/// not when it is answered, so sessions that run side by side cannot pass the cap together. Not for two threads at once.
/// </summary>
public sealed class ExposureLedger(long sessions = 0, IEnumerable<KeyValuePair<string, long>>? counts = null)
{
    /// <summary>A shortlist this long nearly always holds an item under the cap, and costs little to rank.</summary>
    public const int ShortList = 16;

    /// <summary>The most candidates worth offering where the shortlist is all at the cap.</summary>
    public const int LongList = 2_048;

    private readonly Dictionary<string, long> counts = new(counts ?? [], StringComparer.Ordinal);

    public long Sessions { get; private set; } = sessions;

    /// <summary>For each item that has been given, the number of sessions that gave it.</summary>
    public IReadOnlyDictionary<string, long> Counts => counts;

    /// <summary>Counts a session. Call it before choosing the session's first item.</summary>
    public void Admit() => Sessions++;

    /// <summary>Counts an item as given, whatever the cap.</summary>
    public void Count(string item) => counts[item] = counts.GetValueOrDefault(item) + 1;

    /// <summary>Counts the first candidate that is under the cap and returns its place, or returns −1 where all are at it.</summary>
    public int TryClaim(ReadOnlySpan<string> candidates, double cap)
    {
        for (var place = 0; place < candidates.Length; place++)
        {
            if (counts.GetValueOrDefault(candidates[place]) < cap * Sessions)
            {
                Count(candidates[place]);
                return place;
            }
        }

        return -1;
    }

    /// <summary>As <see cref="TryClaim"/>, but where all are at the cap it takes the least exposed: the test must go on.</summary>
    public int Claim(ReadOnlySpan<string> candidates, double cap)
    {
        if (TryClaim(candidates, cap) is >= 0 and var claimed)
        {
            return claimed;
        }

        var least = 0;
        for (var place = 1; place < candidates.Length; place++)
        {
            least = counts.GetValueOrDefault(candidates[place]) < counts.GetValueOrDefault(candidates[least]) ? place : least;
        }

        Count(candidates[least]);
        return least;
    }

    /// <summary>Chooses and counts a session's next item under its design's cap. Null once the test has ended.</summary>
    public TestItem? Next(TestSession session)
    {
        var cap = session.Test.Design.MaxExposure;
        var ranked = session.Rank(cap is null ? 1 : ShortList);
        if (ranked.Length == 0)
        {
            return null;
        }

        if (TryClaim(Array.ConvertAll(ranked, item => item.Id), cap ?? double.PositiveInfinity) is >= 0 and var place)
        {
            return ranked[place];
        }

        ranked = session.Rank(LongList);
        return ranked[Claim(Array.ConvertAll(ranked, item => item.Id), cap ?? double.PositiveInfinity)];
    }
}
