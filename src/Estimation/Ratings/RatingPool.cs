namespace Ogive.Estimation.Ratings;

/// <summary>
/// A whole pool in memory: ratings go in one at a time, and estimates are always current. The service gives the same numbers for the
/// same stream. Ids are case-sensitive. Not for two threads at once.
/// </summary>
public sealed class RatingPool(PoolSettings settings)
{
    private readonly PoolEngine engine = new(settings);
    private readonly Dictionary<string, RaterEntry> raters = [];
    private readonly Dictionary<string, ProductEntry> products = [];
    private readonly AlertBook alerts = new([], lastId: 0);
    private long nextPlace;

    /// <summary>A pool of one to five stars that tunes itself.</summary>
    public RatingPool()
        : this(new PoolSettings())
    {
    }

    public PoolSettings Settings => engine.Settings;

    public RatingModel Model => engine.Model;

    /// <inheritdoc cref="PoolEngine.LogLoss"/>
    public double LogLoss => engine.LogLoss;

    /// <inheritdoc cref="PoolEngine.Tally"/>
    public PredictionTally Tally => engine.Tally;

    /// <summary>The products with a rating that counts, in the ordinal order of their ids.</summary>
    public IReadOnlyList<ProductEstimate> Products =>
        [.. products.Where(pair => pair.Value.State.Count > 0).Select(pair => pair.Key).Order(StringComparer.Ordinal).Select(Product)];

    /// <summary>The raters with a rating that counts, in the ordinal order of their ids.</summary>
    public IReadOnlyList<RaterEstimate> Raters =>
        [.. raters.Where(pair => pair.Value.State.Count > 0).Select(pair => pair.Key).Order(StringComparer.Ordinal).Select(Rater)];

    /// <inheritdoc cref="PoolEngine.RaterOverlap"/>
    public double? RaterOverlap => engine.RaterOverlap;

    /// <summary>The bursts found so far, oldest first, without those that have lapsed.</summary>
    public IReadOnlyList<BurstAlert> Alerts => [.. alerts.All.Where(alert => alert.State != BurstState.Lapsed)];

    private PoolView View => engine.View;

    /// <summary>
    /// Adds a rating, or replaces the rater's earlier one of the product. The time is in Unix milliseconds. A rater who
    /// is <see cref="AnonymousRater.IsPlaceholder">a placeholder</see> is a new stranger each time.
    /// </summary>
    /// <exception cref="InvalidInputException">The rating is not on the pool's scale.</exception>
    public RatingOutcome Rate(string rater, string product, double rating, long? time = null) =>
        Add(rater, product, rating, time, dated: time);

    /// <summary>Adds a rating that has no time as the service does: it is dated by the moment of its arrival.</summary>
    /// <exception cref="InvalidInputException">The rating is not on the pool's scale.</exception>
    public RatingOutcome RateOnArrival(string rater, string product, double rating, long arrival) =>
        Add(rater, product, rating, time: null, engine.DayOfArrival(arrival));

    /// <summary>Takes back the rater's rating of the product, and tells whether there was one.</summary>
    public bool Retract(string rater, string product)
    {
        if (!raters.TryGetValue(rater, out var by) || !products.TryGetValue(product, out var of) || !by.Ratings.Remove(of, out var rating))
        {
            return false;
        }

        Remove(rating);
        return true;
    }

    /// <summary>Stops the rater's ratings from counting, those to come included, until <see cref="Reinstate"/>.</summary>
    public void Exclude(string rater)
    {
        var entry = Find(raters, rater);
        entry.InLogOrder().ForEach(Suspend);
        entry.IsExcluded = true;
    }

    /// <summary>Lets an excluded rater's ratings count again. For refinement they keep their places in the log.</summary>
    public void Reinstate(string rater)
    {
        if (raters.TryGetValue(rater, out var entry) && entry.IsExcluded)
        {
            entry.IsExcluded = false;
            entry.InLogOrder().ForEach(rating => Admit(rating, isRestated: true));
        }
    }

    /// <summary>Erases the rater's id and ratings, and tells whether the pool knew them.</summary>
    public bool Forget(string rater)
    {
        raters.Remove(rater, out var entry);
        entry?.InLogOrder().ForEach(Remove);
        return entry is not null;
    }

    /// <summary>Dismisses an alert, upholds it, or opens it again. Its ratings count accordingly at once.</summary>
    /// <exception cref="InvalidInputException">There is no such alert, or the state is no verdict.</exception>
    public void Judge(long alert, BurstState verdict)
    {
        var known = alerts.Find(alert);
        if (known is null or { State: BurstState.Lapsed }
            || verdict is not (BurstState.Open or BurstState.Dismissed or BurstState.Upheld))
        {
            throw new InvalidInputException(
                $"Alert {alert} cannot be made {verdict}. Name one of Alerts, and any state but Lapsed.");
        }

        if (known.State != verdict)
        {
            Restate(known with { State = verdict }, known.Weight);
        }
    }

    /// <summary>Tunes the model now, ahead of its schedule.</summary>
    public void Tune() => engine.Adopt(Tuner.Tune(engine.RequestTuning()));

    /// <summary>Changes the pins, the pause, the trust or the anchor.</summary>
    /// <exception cref="InvalidInputException">The settings are invalid, or change something else.</exception>
    public void Reconfigure(PoolSettings changed)
    {
        engine.Reconfigure(changed);
        Orient();
    }

    /// <summary>Re-estimates everything from the ratings that count now. If cancelled, it changes nothing.</summary>
    /// <exception cref="RefinementRefusedException">The result was not fit to be used, and nothing changed.</exception>
    public void Refine(CancellationToken cancellation = default)
    {
        var ratings = raters.Values.SelectMany(rater => rater.Ratings.Values)
            .Where(rating => rating.Counts).OrderBy(rating => rating.Place).ToList();
        var raterNumbers = raters.Values.Index().ToDictionary(pair => pair.Item, pair => pair.Index);
        var productNumbers = products.Values.Index().ToDictionary(pair => pair.Item, pair => pair.Index);
        var indexed = ratings.Select(
            rating => new IndexedRating(
                raterNumbers[rating.Rater], productNumbers[rating.Product], rating.Level, rating.Time));
        var history = new RatingHistory(Settings, [.. indexed], [.. raters.Keys], [.. products.Keys]);
        var result = new Refiner(Settings, Model, history.Ratings, alerts.JudgedWindows(history)).Finish(cancellation);

        engine.Adopt(result.Summary);
        foreach (var (id, state) in history.Raters.Zip(result.Raters))
        {
            raters[id].State = state;
        }

        foreach (var (id, state) in history.Products.Zip(result.Products))
        {
            products[id].State = state;
        }

        ratings.ForEach(rating => rating.IsRefined = true);
        alerts.Reconcile(result.Bursts.Select(burst => (history.Products[burst.Product], burst)), isNewer: _ => false);
        Orient();
    }

    /// <summary>The chance that the rater gives the product each level, lowest first. The prior stands for an unknown id.</summary>
    public double[] Predict(string rater, string product)
    {
        var probabilities = new double[Settings.Scale.Levels];
        View.Predict(RaterStateOf(rater), StateOf(product), probabilities);
        return probabilities;
    }

    /// <summary>The chance that the author of a random rating gives the product each level, lowest first.</summary>
    public double[] StarProbabilities(string product)
    {
        var probabilities = new double[Settings.Scale.Levels];
        View.StarProbabilities(StateOf(product), probabilities);
        return probabilities;
    }

    /// <summary>One product; the prior for an unknown id.</summary>
    public ProductEstimate Product(string id)
    {
        var state = StateOf(id);
        return new(id, state.Count, state.MeanRating(Settings.Scale), View.Stars(state), View.StarsInterval(state), View.QualityOf(state));
    }

    /// <summary>One rater; the prior for an unknown id.</summary>
    public RaterEstimate Rater(string id)
    {
        var (state, isExcluded) = (RaterStateOf(id), raters.GetValueOrDefault(id)?.IsExcluded ?? false);
        return new(id, state.Count, View.LeniencyOf(state), View.DiscriminationOf(state), View.NoiseOf(state), isExcluded);
    }

    /// <summary>Whether the two states are fit to store.</summary>
    internal bool IsProper(string rater, string product) => RaterStateOf(rater).IsProper && StateOf(product).IsProper;

    private static T Find<T>(Dictionary<string, T> entries, string id)
        where T : Entry, new() => entries.TryGetValue(id, out var entry) ? entry : entries[id] = new T { Id = id };

    private RaterState RaterStateOf(string rater) => raters.GetValueOrDefault(rater)?.State ?? default;

    private ProductState StateOf(string product) => products.GetValueOrDefault(product)?.State ?? default;

    private RatingOutcome Add(string rater, string product, double rating, long? time, long? dated)
    {
        if (!Settings.Scale.TryGetLevel(rating, out var level))
        {
            throw new InvalidInputException(
                FormattableString.Invariant(
                    $"The rating {rating} of '{product}' by '{rater}' is not on this pool's scale ")
                + $"({Settings.Scale}). Correct it, or create the pool with another scale.");
        }

        rater = AnonymousRater.IsPlaceholder(rater) ? AnonymousRater.IdFor($"{nextPlace}") : rater;
        var (by, of) = (Find(raters, rater), Find(products, product));
        if (by.Ratings.TryGetValue(of, out var current))
        {
            if (engine.IgnoresRepeats && level == current.Level)
            {
                current.LastSent = time > current.LastSent || current.LastSent is null ? time : current.LastSent;
                return RatingOutcome.Repeated;
            }

            if (time < current.LastSent)
            {
                return RatingOutcome.Outdated;
            }

            Remove(current);
        }

        var entry = new RatingEntry(by, of, level, dated, nextPlace++) { LastSent = time };
        by.Ratings[of] = entry;
        of.Ratings.Add(entry);
        Admit(entry, isRestated: false);
        return entry.Counts ? RatingOutcome.Applied : RatingOutcome.Held;
    }

    private void Admit(RatingEntry rating, bool isRestated)
    {
        if (rating.Rater.IsExcluded)
        {
            return;
        }

        var (product, time) = (rating.Product, rating.Time);
        var burst = isRestated ? null : engine.Screen(product.State, rating.Level, time);
        var raised = burst is null ? null : alerts.Admit(product.Id, time!.Value, burst.Value);
        var alert = alerts.Count(product.Id, time, rating.Level, +1);
        if (alert?.State != BurstState.Upheld)
        {
            var standing = new RatingStanding(alert?.AddedWeight, isRestated);
            rating.Counted(engine.Apply(ref rating.Rater.State, ref product.State, rating.Level, time, standing));
        }

        if (raised is not null)
        {
            Restate(raised, formerWeight: null, raisedBy: rating);
        }

        if (engine.AwaitsModel)
        {
            Tune();
        }

        Orient();
    }

    // Gives every rating in an alert's window the weight that the alert now asks for.
    private void Restate(BurstAlert alert, double? formerWeight, RatingEntry? raisedBy = null)
    {
        var members = products[alert.Product].Ratings
            .Where(rating => !rating.Rater.IsExcluded && rating.Time >= alert.From && rating.Time <= alert.To)
            .OrderBy(rating => rating.Time).ThenBy(rating => rating.Rater.Id, StringComparer.Ordinal).ToList();
        alert = alerts.Put(alert with { Count = members.Count, LevelSum = members.Sum(rating => (long)rating.Level) });
        foreach (var rating in members)
        {
            rating.LastRestated = nextPlace++;
            Withdraw(rating, rating == raisedBy ? alert.Weight : formerWeight);
            if (alert.State != BurstState.Upheld)
            {
                var standing = new RatingStanding(alert.Weight, IsRestated: true);
                rating.Counted(engine.Reapply(
                    ref rating.Rater.State, ref rating.Product.State, rating.Level, rating.Time, standing));
            }
        }

        Orient();
    }

    private void Remove(RatingEntry rating)
    {
        Suspend(rating);
        rating.Product.Ratings.Remove(rating);
    }

    private void Suspend(RatingEntry rating)
    {
        if (!rating.Rater.IsExcluded)
        {
            Withdraw(rating, alerts.Covering(rating.Product.Id, rating.Time)?.Weight);
            alerts.Count(rating.Product.Id, rating.Time, rating.Level, -1);
            Orient();
        }
    }

    private void Withdraw(RatingEntry rating, double? weight)
    {
        if (rating.Counts)
        {
            var counted = new CountedRating(rating.Level, rating.Time, rating.Trace, weight);
            engine.Withdraw(ref rating.Rater.State, ref rating.Product.State, counted, rating.IsRefined);
            rating.Counts = false;
        }
    }

    private void Orient()
    {
        if (Settings.AnchorProduct is { } anchor)
        {
            engine.Orient(StateOf(anchor));
        }
    }
}
