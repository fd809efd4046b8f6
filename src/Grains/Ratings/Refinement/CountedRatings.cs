using System.Runtime.InteropServices;
using Ogive.Contracts;
using Ogive.Estimation.Ratings;
using Ogive.Storage.Bulk;
using Ogive.Storage.Ratings;

namespace Ogive.Grains.Ratings.Refinement;

/// <summary>Reads the ratings that count at one position of a log, as a refinement takes them.</summary>
internal static class CountedRatings
{
    /// <summary>A checkpoint takes 36 bytes a rating, and must fit in one 2 GB buffer.</summary>
    public const int MaxRatings = 50_000_000;

    public static async Task<RatingHistory> ReadAsync(
        RatingLog log,
        Scope pool,
        PoolSettings settings,
        long through,
        Action<double> progress,
        CancellationToken cancellation)
    {
        var all = new EveryRating();
        await foreach (var page in log.ReadAsync(pool, after: 0, through))
        {
            cancellation.ThrowIfCancellationRequested();
            page.ForEach(all.Add);
            progress(page.Count == 0 ? 0 : (double)page[^1].Sequence / through);
        }

        return all.Counted(settings);
    }

    private sealed class EveryRating
    {
        private readonly Numbering raters = new();
        private readonly Numbering products = new();
        private readonly List<IndexedRating> ratings = [];
        private readonly List<long> sequences = [];
        private readonly List<bool> counts = [];

        /// <summary>
        /// The rating that each restating entry is about. A rating that counts again keeps its first place.
        /// </summary>
        private readonly Dictionary<long, int> restated = [];

        public void Add(LogEntry entry)
        {
            var superseded = entry.Previous is { } previous ? PlaceOf(previous) : -1;
            var restates = entry.Kind
                is EntryKind.Suspended or EntryKind.Restored or EntryKind.Reweighted or EntryKind.LeftOut;
            if (superseded >= 0)
            {
                counts[superseded] = restates && entry.Counts;
            }

            if (restates)
            {
                restated[entry.Sequence] = superseded;
            }
            else if (entry.Kind is EntryKind.Rated or EntryKind.Held)
            {
                sequences.Add(ratings.Count < MaxRatings
                    ? entry.Sequence
                    : throw new ServiceException(ErrorCode.FailedPrecondition, $"Refinement takes at most {MaxRatings:N0} ratings. Split the pool."));
                ratings.Add(
                    new IndexedRating(raters.Of(entry.Rater), products.Of(entry.Product), entry.Level, entry.Dated));
                counts.Add(entry.Counts);
            }
        }

        public RatingHistory Counted(PoolSettings settings) =>
            new(settings, [.. ratings.Where((_, place) => counts[place])], raters.Ids, products.Ids);

        private int PlaceOf(long sequence) => restated.Remove(sequence, out var place) ? place : sequences.BinarySearch(sequence);
    }

    private sealed class Numbering
    {
        private readonly Dictionary<string, int> numbers = [];

        public List<string> Ids { get; } = [];

        public int Of(string id)
        {
            ref var number = ref CollectionsMarshal.GetValueRefOrAddDefault(numbers, id, out var known);
            if (!known)
            {
                number = Ids.Count;
                Ids.Add(id);
            }

            return number;
        }
    }
}
