using Ogive.Estimation.Ratings.Updates;

namespace Ogive.Estimation.Ratings.Refinement;

/// <summary>The ratings under refinement, in order, with the ticks of the drift clock that pass before each.</summary>
internal sealed class RatingGraph
{
    private readonly ReadOnlyMemory<IndexedRating> ratings;
    private readonly (float Rater, float Product)[]? ticks;
    private readonly ILookup<int, (int Product, long From, long To)> judged;

    public RatingGraph(
        PoolSettings settings,
        ReadOnlyMemory<IndexedRating> ratings,
        IEnumerable<(int Product, long From, long To)> judged)
    {
        this.ratings = settings.LatestMethod == RatingMethod.Robust ? InTimeOrder(ratings) : ratings;
        this.judged = judged.ToLookup(window => window.Product);
        LevelCounts = new double[settings.Scale.Levels];
        foreach (ref readonly var rating in Ratings)
        {
            settings.Scale.CheckLevel(rating.Level);
            ArgumentOutOfRangeException.ThrowIfNegative(rating.Rater | rating.Product, nameof(ratings));
            RaterCount = Math.Max(RaterCount, rating.Rater + 1);
            ProductCount = Math.Max(ProductCount, rating.Product + 1);
            LevelCounts[rating.Level]++;
            HasCalendar |= rating.Time is not null;
            Fingerprint = Stir(Stir(Stir(Fingerprint, ((long)rating.Rater << 32) + rating.Product), rating.Level), rating.Time ?? 0);
        }

        ProductTotals = new (int, long)[ProductCount];
        foreach (ref readonly var rating in Ratings)
        {
            ProductTotals[rating.Product].Count++;
            ProductTotals[rating.Product].LevelSum += rating.Level;
        }

        foreach (var window in this.judged.SelectMany(windows => windows))
        {
            Fingerprint = Stir(Stir(Stir(Fingerprint, window.Product), window.From), window.To);
        }

        var drift = new DriftRates(Presets.StartingParts(settings));
        ticks = drift.ProductClock == DriftClock.PerDay ? TicksOf(drift) : null;
        MeanTicks = ticks is null || ticks.Length == 0
            ? (1, 1)
            : (ticks.Average(each => (double)each.Rater), ticks.Average(each => (double)each.Product));

        static long Stir(long hash, long value) => (long.RotateLeft(hash, 23) ^ value) * 0x2545F4914F6CDD1D;
    }

    public ReadOnlySpan<IndexedRating> Ratings => ratings.Span;

    public int RaterCount { get; }

    public int ProductCount { get; }

    public double[] LevelCounts { get; }

    public (int Count, long LevelSum)[] ProductTotals { get; }

    /// <summary>Tells a checkpoint of other ratings from one of these.</summary>
    public long Fingerprint { get; }

    public (double Rater, double Product) MeanTicks { get; }

    /// <summary>Whether any rating has a time.</summary>
    public bool HasCalendar { get; }

    /// <summary>With the clock off every drift is zero, so the ticks do not matter.</summary>
    public (float Rater, float Product) TicksBefore(int index) => ticks is null ? (1, 1) : ticks[index];

    public bool IsJudged(int product, long? time) =>
        judged.Count > 0 && judged[product].Any(window => window.From <= time && time <= window.To);

    /// <summary>The end of the product's last judged window before a time, or the earliest of all times.</summary>
    public long EndOfJudgedBefore(int product, long time) =>
        judged[product].Select(window => window.To).Where(end => end < time).DefaultIfEmpty(long.MinValue).Max();

    /// <summary>The index of every rating: those of product 0 in order, then those of product 1, and so on.</summary>
    public int[] IndexesByProduct()
    {
        var next = new int[ProductCount];
        for (var product = 1; product < ProductCount; product++)
        {
            next[product] = next[product - 1] + ProductTotals[product - 1].Count;
        }

        var indexes = new int[Ratings.Length];
        for (var index = 0; index < indexes.Length; index++)
        {
            indexes[next[Ratings[index].Product]++] = index;
        }

        return indexes;
    }

    /// <summary>
    /// Whether the raters' or the products' ratings nearly all rise, or nearly all fall, from one to the next. Such a log was sorted by
    /// rating, and its order would pass for an enormous drift.
    /// </summary>
    public bool IsSortedByRating() => IsOneWay(RaterCount, rating => rating.Rater) || IsOneWay(ProductCount, rating => rating.Product);

    // An untimed rating stands at the latest time before it, and ties keep their order.
    private static ReadOnlyMemory<IndexedRating> InTimeOrder(ReadOnlyMemory<IndexedRating> ratings)
    {
        var (latest, isOrdered) = (long.MinValue, true);
        foreach (ref readonly var rating in ratings.Span)
        {
            isOrdered &= !(rating.Time < latest);
            latest = rating.Time ?? latest;
        }

        if (isOrdered)
        {
            return ratings;
        }

        var sorted = ratings.ToArray();
        var keys = new (long Time, int Place)[sorted.Length];
        latest = long.MinValue;
        for (var place = 0; place < sorted.Length; place++)
        {
            latest = Math.Max(latest, sorted[place].Time ?? latest);
            keys[place] = (sorted[place].Time ?? latest, place);
        }

        Array.Sort(keys, sorted);
        return sorted;
    }

    private bool IsOneWay(int owners, Func<IndexedRating, int> ownerOf)
    {
        const int minChanges = 30;
        const int minRatio = 9;

        // One more than each owner's latest level, so that zero means none.
        var latest = new byte[owners];
        var (rises, falls) = (0L, 0L);
        foreach (var rating in Ratings)
        {
            ref var before = ref latest[ownerOf(rating)];
            rises += before > 0 && rating.Level + 1 > before ? 1 : 0;
            falls += rating.Level + 1 < before ? 1 : 0;
            before = (byte)(rating.Level + 1);
        }

        return Math.Max(rises, falls) >= Math.Max(minChanges, minRatio * Math.Min(rises, falls));
    }

    private (float Rater, float Product)[] TicksOf(DriftRates drift)
    {
        var ticks = new (float, float)[Ratings.Length];
        var (raters, products) = (new LatestTime[RaterCount], new LatestTime[ProductCount]);
        for (var index = 0; index < ticks.Length; index++)
        {
            var rating = Ratings[index];
            ref var rater = ref raters[rating.Rater];
            ref var product = ref products[rating.Product];
            ticks[index] =
                ((float)drift.RaterTicks(rater, rating.Time), (float)drift.ProductTicks(product, rating.Time));
            rater = rater.Including(rating.Time);
            product = product.Including(rating.Time);
        }

        return ticks;
    }
}
