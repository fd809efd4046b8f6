namespace Ogive.Estimation.Ratings;

/// <summary>
/// A pool's burst alerts. One product's windows never overlap, and a rating belongs to the one that holds its time.
/// Not for two threads at once. <see cref="RatingPool"/> shows how it is used beside a <see cref="PoolEngine"/>.
/// </summary>
public sealed class AlertBook
{
    private readonly Dictionary<long, BurstAlert> byId = [];
    private readonly Dictionary<string, List<long>> byProduct = [];
    private readonly HashSet<long> changed = [];
    private long lastId;

    /// <param name="alerts">The alerts so far.</param>
    /// <param name="lastId">The highest id ever given, which is not given again.</param>
    public AlertBook(IEnumerable<BurstAlert> alerts, long lastId)
    {
        this.lastId = lastId;
        foreach (var alert in alerts)
        {
            Put(alert);
        }

        changed.Clear();
    }

    /// <summary>Every alert, oldest first.</summary>
    public IReadOnlyList<BurstAlert> All => [.. byId.Values.OrderBy(alert => alert.Id)];

    public BurstAlert? Find(long id) => byId.GetValueOrDefault(id);

    /// <summary>The alert whose window holds a rating of a product, if any.</summary>
    public BurstAlert? Covering(string product, long? time) =>
        byProduct.ContainsKey(product)
            ? Of(product).FirstOrDefault(alert => alert.From <= time && time <= alert.To)
            : null;

    /// <summary>
    /// Makes a window hold the rating that <see cref="PoolEngine.Screen"/> found in a burst, by widening or raising an
    /// alert. It returns an alert that it raised: the caller then restates the window's ratings and counts them.
    /// </summary>
    public BurstAlert? Admit(string product, long time, Burst burst)
    {
        if (Covering(product, time) is not null)
        {
            return null;
        }

        var before = Of(product).Where(alert => alert.To < time).MaxBy(alert => alert.To);
        var after = Of(product).Where(alert => alert.From > time).MinBy(alert => alert.From);
        var to = Math.Min(burst.To, after?.From - 1 ?? long.MaxValue);
        if (!burst.IsNew && before?.To >= burst.From)
        {
            if (before.State != BurstState.Upheld)
            {
                Put(before with { To = to });
                return null;
            }

            // No rating is left out that a moderator has not seen. If the burst goes on, it raises another alert.
            if (!burst.IsBorneOut)
            {
                return null;
            }
        }

        var from = Math.Max(Math.Min(burst.From, time), before?.To + 1 ?? long.MinValue);
        return Put(new BurstAlert(lastId + 1, product, from, to, burst.IsAbove));
    }

    /// <summary>
    /// Counts a rating into its window with a sign of 1, or out with −1, and returns the alert if it has one.
    /// </summary>
    public BurstAlert? Count(string product, long? time, int level, int sign)
    {
        if (Covering(product, time) is not { } alert)
        {
            return null;
        }

        var count = Math.Max(0, alert.Count + sign);
        var levelSum = count == 0 ? 0 : Math.Max(0, alert.LevelSum + (sign * level));
        return Put(alert with { Count = count, LevelSum = levelSum });
    }

    /// <summary>Adds an alert, or replaces the one with its id.</summary>
    public BurstAlert Put(BurstAlert alert)
    {
        if (byId.TryAdd(alert.Id, alert))
        {
            byProduct.TryAdd(alert.Product, []);
            byProduct[alert.Product].Add(alert.Id);
        }

        byId[alert.Id] = alert;
        lastId = Math.Max(lastId, alert.Id);
        changed.Add(alert.Id);
        return alert;
    }

    /// <summary>
    /// The windows with a verdict, in which a <see cref="Refiner"/> of this history must find no burst.
    /// </summary>
    public IEnumerable<(int Product, long From, long To)> JudgedWindows(RatingHistory history) =>
        from product in history.Products.Index()
        where byProduct.ContainsKey(product.Item)
        from alert in Of(product.Item)
        where alert.State != BurstState.Open
        select (product.Index, alert.From, alert.To);

    /// <summary>
    /// Replaces the open alerts with what a refinement found. One that is found again keeps its id, and the others
    /// lapse.
    /// </summary>
    /// <param name="found">The bursts, each with the id of its product.</param>
    /// <param name="isNewer">
    /// Tells an alert that has changed since the refinement read the ratings. It stays as it is.
    /// </param>
    public void Reconcile(IEnumerable<(string Product, FoundBurst Burst)> found, Func<BurstAlert, bool> isNewer)
    {
        var unmatched = All
            .Where(alert => alert.State == BurstState.Open && !isNewer(alert))
            .ToDictionary(alert => alert.Id);
        foreach (var (product, burst) in found)
        {
            var overlapping = Of(product).Where(alert => alert.From <= burst.To && burst.From <= alert.To).ToList();
            if (overlapping.TrueForAll(alert => unmatched.ContainsKey(alert.Id)))
            {
                var id = overlapping.Count > 0 ? overlapping[0].Id : lastId + 1;
                var alert = new BurstAlert(id, product, burst.From, burst.To, burst.IsAbove);
                PutIfChanged(alert with { Count = burst.Count, LevelSum = burst.LevelSum });
                unmatched.Remove(id);
            }
        }

        foreach (var alert in unmatched.Values)
        {
            Put(alert with { State = BurstState.Lapsed });
        }
    }

    /// <summary>The alerts that have changed since the last call, oldest first.</summary>
    public IReadOnlyList<BurstAlert> TakeChanges()
    {
        IReadOnlyList<BurstAlert> taken = changed.Count == 0 ? [] : [.. changed.Order().Select(id => byId[id])];
        changed.Clear();
        return taken;
    }

    private void PutIfChanged(BurstAlert alert)
    {
        if (Find(alert.Id) != alert)
        {
            Put(alert);
        }
    }

    private IEnumerable<BurstAlert> Of(string product) =>
        (byProduct.GetValueOrDefault(product) ?? [])
            .Select(id => byId[id])
            .Where(alert => alert.State != BurstState.Lapsed);
}
