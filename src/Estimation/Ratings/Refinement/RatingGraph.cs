using Ogive.Estimation.Ratings.Updates;

namespace Ogive.Estimation.Ratings.Refinement;

/// <summary>The ratings under refinement, in log order, with the ticks of the drift clock that pass before each.</summary>
internal sealed class RatingGraph
{
    private readonly ReadOnlyMemory<IndexedRating> ratings;
    private readonly (float Rater, float Product)[]? days;

    public RatingGraph(PoolSettings settings, ReadOnlyMemory<IndexedRating> ratings)
    {
        this.ratings = ratings;
        LevelCounts = new double[settings.Scale.Levels];
        foreach (ref readonly var rating in Ratings)
        {
            settings.Scale.CheckLevel(rating.Level);
            ArgumentOutOfRangeException.ThrowIfNegative(rating.Rater | rating.Product, nameof(ratings));
            RaterCount = Math.Max(RaterCount, rating.Rater + 1);
            ProductCount = Math.Max(ProductCount, rating.Product + 1);
            LevelCounts[rating.Level]++;
            Fingerprint = Stir(Stir(Stir(Fingerprint, ((long)rating.Rater << 32) + rating.Product), rating.Level), rating.Time ?? 0);
        }

        ProductTotals = new (int, long)[ProductCount];
        foreach (ref readonly var rating in Ratings)
        {
            ProductTotals[rating.Product].Count++;
            ProductTotals[rating.Product].LevelSum += rating.Level;
        }

        this.days = settings.EffectiveDrift == DriftClock.PerDay ? ElapsedDays() : null;
        MeanTicks = this.days is null || this.days.Length == 0
            ? (1, 1)
            : (this.days.Average(days => (double)days.Rater), this.days.Average(days => (double)days.Product));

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

    /// <summary>With the clock off every drift is zero, so the ticks do not matter.</summary>
    public (float Rater, float Product) TicksBefore(int index) => days is null ? (1, 1) : days[index];

    /// <summary>
    /// Whether the raters' or the products' ratings nearly all rise, or nearly all fall, from one to the next. Such a log was sorted by
    /// rating, and its order would pass for an enormous drift.
    /// </summary>
    public bool IsSortedByRating() => IsOneWay(RaterCount, rating => rating.Rater) || IsOneWay(ProductCount, rating => rating.Product);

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

    private (float Rater, float Product)[] ElapsedDays()
    {
        var days = new (float, float)[Ratings.Length];
        var (raters, products) = (new LatestTime[RaterCount], new LatestTime[ProductCount]);
        for (var index = 0; index < days.Length; index++)
        {
            var rating = Ratings[index];
            days[index] = (
                (float)LatestTime.Advance(ref raters[rating.Rater], rating.Time),
                (float)LatestTime.Advance(ref products[rating.Product], rating.Time));
        }

        return days;
    }
}
