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

    private PoolView View => engine.View;

    /// <summary>Adds a rating, or replaces the rater's earlier one of the product. The time is in Unix milliseconds.</summary>
    /// <exception cref="InvalidInputException">The rating is not on the pool's scale.</exception>
    public RatingOutcome Rate(string rater, string product, double rating, long? time = null)
    {
        if (!Settings.Scale.TryGetLevel(rating, out var level))
        {
            throw new InvalidInputException(
                FormattableString.Invariant($"The rating {rating} of '{product}' by '{rater}' is not on this pool's scale ")
                + $"({Settings.Scale}). Correct it, or create the pool with another scale.");
        }

        var (by, of) = (Find(raters, rater), Find(products, product));
        if (by.Ratings.TryGetValue(of, out var current))
        {
            if (time < current.Time)
            {
                return RatingOutcome.Outdated;
            }

            Withdraw(current);
        }

        Apply(by.Ratings[of] = new RatingEntry(by, of, level, time, nextPlace++));
        return by.IsExcluded ? RatingOutcome.Held : RatingOutcome.Applied;
    }

    /// <summary>Takes back the rater's rating of the product, and tells whether there was one.</summary>
    public bool Retract(string rater, string product)
    {
        if (!raters.TryGetValue(rater, out var by) || !products.TryGetValue(product, out var of) || !by.Ratings.Remove(of, out var rating))
        {
            return false;
        }

        Withdraw(rating);
        return true;
    }

    /// <summary>Stops the rater's ratings from counting, those to come included, until <see cref="Reinstate"/>.</summary>
    public void Exclude(string rater)
    {
        var entry = Find(raters, rater);
        entry.InLogOrder().ForEach(Withdraw);
        entry.IsExcluded = true;
    }

    /// <summary>Lets an excluded rater's ratings count again. For refinement they keep their places in the log.</summary>
    public void Reinstate(string rater)
    {
        if (raters.TryGetValue(rater, out var entry) && entry.IsExcluded)
        {
            entry.IsExcluded = false;
            entry.InLogOrder().ForEach(Apply);
        }
    }

    /// <summary>Erases the rater's id and ratings, and tells whether the pool knew them.</summary>
    public bool Forget(string rater)
    {
        raters.Remove(rater, out var entry);
        entry?.InLogOrder().ForEach(Withdraw);
        return entry is not null;
    }

    /// <summary>Tunes the model now, ahead of its schedule.</summary>
    public void Tune() => engine.Adopt(Tuner.Tune(engine.RequestTuning()));

    /// <summary>Changes the pins, the pause or the anchor.</summary>
    /// <exception cref="InvalidInputException">The settings are invalid, or change something else.</exception>
    public void Reconfigure(PoolSettings changed)
    {
        engine.Reconfigure(changed);
        Orient();
    }

    /// <summary>Re-estimates everything from the ratings that count now. If cancelled, it changes nothing.</summary>
    public void Refine(CancellationToken cancellation = default)
    {
        var ratings = this.raters.Values.Where(rater => !rater.IsExcluded).SelectMany(rater => rater.Ratings.Values)
            .OrderBy(rating => rating.Place).ToList();
        var (raters, products) = (new Dictionary<RaterEntry, int>(), new Dictionary<ProductEntry, int>());
        var indexed = ratings.Select(
            rating => new IndexedRating(Number(raters, rating.Rater), Number(products, rating.Product), rating.Level, rating.Time));
        var result = new Refiner(Settings, Model, indexed.ToArray()).Finish(cancellation);

        engine.Adopt(result.Summary);
        foreach (var rating in ratings)
        {
            rating.Rater.State = result.Raters[raters[rating.Rater]];
            rating.Product.State = result.Products[products[rating.Product]];
            rating.IsRefined = true;
        }

        Orient();

        static int Number<T>(Dictionary<T, int> numbers, T entry)
            where T : notnull => numbers.TryAdd(entry, numbers.Count) ? numbers.Count - 1 : numbers[entry];
    }

    /// <summary>The chance that the rater gives the product each level, lowest first. The prior stands for an unknown id.</summary>
    public double[] Predict(string rater, string product)
    {
        var probabilities = new double[Settings.Scale.Levels];
        View.Predict(RaterStateOf(rater), StateOf(product), probabilities);
        return probabilities;
    }

    /// <summary>The chance that a random rater gives the product each level, lowest first.</summary>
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
        where T : new() => entries.TryGetValue(id, out var entry) ? entry : entries[id] = new T();

    private RaterState RaterStateOf(string rater) => raters.GetValueOrDefault(rater)?.State ?? default;

    private ProductState StateOf(string product) => products.GetValueOrDefault(product)?.State ?? default;

    private void Apply(RatingEntry rating)
    {
        if (rating.Rater.IsExcluded)
        {
            return;
        }

        rating.Trace = engine.Apply(ref rating.Rater.State, ref rating.Product.State, rating.Level, rating.Time);
        rating.IsRefined = false;
        if (engine.AwaitsModel)
        {
            Tune();
        }

        Orient();
    }

    private void Withdraw(RatingEntry rating)
    {
        if (!rating.Rater.IsExcluded)
        {
            engine.Withdraw(ref rating.Rater.State, ref rating.Product.State, rating.Level, rating.Trace, rating.IsRefined);
            Orient();
        }
    }

    private void Orient()
    {
        if (Settings.AnchorProduct is { } anchor)
        {
            engine.Orient(StateOf(anchor));
        }
    }

    private sealed class ProductEntry
    {
        public ProductState State;
    }

    private sealed class RaterEntry
    {
        public RaterState State;

        public bool IsExcluded { get; set; }

        public Dictionary<ProductEntry, RatingEntry> Ratings { get; } = [];

        public List<RatingEntry> InLogOrder() => [.. Ratings.Values.OrderBy(rating => rating.Place)];
    }

    private sealed record RatingEntry(RaterEntry Rater, ProductEntry Product, int Level, long? Time, long Place)
    {
        public RatingTrace Trace { get; set; }

        public bool IsRefined { get; set; }
    }
}
