using Ogive.Estimation.Ratings;
using static Ogive.Estimation.Tests.Ratings.RatingSets;

namespace Ogive.Estimation.Tests.Ratings;

public sealed class PoolEngineTests
{
    private static readonly IndexedRating[] Log = RatingSimulator.Simulate(Small with { LeniencyDrift = 0.02, QualityDrift = 0.02 }).Ratings;

    private readonly RaterState[] raters = new RaterState[Small.Raters];
    private readonly ProductState[] products = new ProductState[Small.Products];

    [Theory]
    [InlineData(RatingPreset.Auto, DriftClock.PerRating)]
    [InlineData(RatingPreset.Auto, DriftClock.PerDay)]
    [InlineData(RatingPreset.WengCoadDynamic, DriftClock.PerRating)]
    public void Passing_everything_through_its_stored_form_changes_no_bit(RatingPreset preset, DriftClock clock)
    {
        var settings = new PoolSettings { Preset = preset, Drift = clock };
        var engine = new PoolEngine(settings);
        var (raterBytes, productBytes, traceBytes) = (new byte[RaterState.Size], new byte[ProductState.Size], new byte[RatingTrace.Size]);

        foreach (var (index, rating) in Log.Index())
        {
            var trace = Apply(engine, rating);
            raters[rating.Rater].Write(raterBytes);
            products[rating.Product].Write(productBytes);
            trace.Write(traceBytes);
            Assert.Equal(
                (raters[rating.Rater], products[rating.Product], trace),
                (RaterState.Read(raterBytes), ProductState.Read(productBytes), RatingTrace.Read(traceBytes)));
            engine = index % 7 == 0 ? PoolEngine.Load(engine.Save()) : engine;
            if (engine.AwaitsModel)
            {
                engine.Adopt(Tuner.Tune(TuningEvidence.Load(engine.PendingEvidence.Save())));
            }
        }

        var pool = Log.Select(rating => new Rating($"{rating.Rater}", $"{rating.Product}", rating.Level + 1, rating.Time)).Into(settings);
        var view = PoolView.Load(engine.View.Save());
        Assert.Equal((pool.Model, pool.Tally), (engine.Model, engine.Tally));
        Assert.All(products.Index(), pair => Assert.Equal(pool.Product($"{pair.Index}").Stars, view.Stars(pair.Item)));
        Assert.Equal((Log.Length, Small.Raters, Small.Products), (engine.RatingCount, engine.RaterCount, engine.ProductCount));
    }

    [Fact]
    public void A_log_with_its_model_versions_replays_to_the_same_states()
    {
        var engine = new PoolEngine(Auto);
        var models = Array.ConvertAll(Log, rating =>
        {
            var model = Tuned(engine).Model;
            Apply(engine, rating);
            return model;
        });
        var (raters, products) = (new RaterState[Small.Raters], new ProductState[Small.Products]);
        var replay = PoolEngine.ForReplay(Auto with { Pins = new() { QualityPrior = new(3, 3) } }, models[0]);

        foreach (var (rating, model) in Log.Zip(models))
        {
            if (model != replay.Model)
            {
                replay.Adopt(model);
            }

            replay.Apply(ref raters[rating.Rater], ref products[rating.Product], rating.Level, rating.Time);
        }

        Assert.Equal(this.raters, raters);
        Assert.Equal(this.products, products);
        Assert.Null(replay.PendingEvidence);
    }

    [Fact]
    public void Evidence_falls_due_before_its_model_and_no_rating_passes_a_model_that_is_due()
    {
        var engine = new PoolEngine(Auto);

        var states = Array.ConvertAll(Log[..20], rating => (Apply(engine, rating), engine.PendingEvidence is not null, engine.AwaitsModel));

        Assert.Equal((15, 19), (Array.FindIndex(states, state => state.Item2), Array.FindIndex(states, state => state.AwaitsModel)));
        Assert.Throws<InvalidOperationException>(() => Apply(engine, Log[20]));
        Assert.Equal((2, 16), (Tuned(engine).Model.Version, engine.Model.Evidence.RatingCount));
    }

    [Fact]
    public void A_model_tuned_before_the_settings_changed_is_refused()
    {
        var engine = new PoolEngine(Auto);
        var stale = Tuner.Tune(engine.RequestTuning());

        engine.Reconfigure(Auto with { Pins = new() { QualityPrior = new(0, 2) } });
        engine.RequestTuning();

        Assert.Throws<InvalidOperationException>(() => engine.Adopt(stale));
        Assert.Equal((2, new Gaussian(0, 2)), (engine.Model.Version, engine.Model.QualityPrior));
        Assert.Throws<InvalidInputException>(() => engine.Reconfigure(Static));
    }

    [Fact]
    public void Catching_up_after_a_refinement_gives_the_states_of_a_pool_that_waited()
    {
        var (early, late) = (Log[..5_900], Log[5_900..]);
        var (busy, idle) = (new PoolEngine(Auto), new PoolEngine(Auto with { TuningPaused = true }));
        Array.ForEach(Log, rating => Apply(Tuned(busy), rating));
        var result = new Refiner(Auto, busy.Model, early).Finish();
        result.Raters.CopyTo(raters, 0);
        result.Products.CopyTo(products, 0);

        busy.Adopt(result.Summary);
        idle.Adopt(result.Summary);
        Array.ForEach(
            late, rating => busy.Reapply(ref result.Raters[rating.Rater], ref result.Products[rating.Product], rating.Level, rating.Time));
        Array.ForEach(late, rating => Apply(idle, rating));

        Assert.Equal(products, result.Products);
        Assert.Equal((Log.Length, Log.Length), (busy.Position, busy.RatingCount));
    }

    [Theory]
    [InlineData(RatingPreset.Auto)]
    [InlineData(RatingPreset.WengCoad)]
    public void Applying_a_rating_allocates_nothing(RatingPreset preset)
    {
        var engine = new PoolEngine(new() { Preset = preset, TuningPaused = true });
        Array.ForEach(Log[..3_000], rating => Apply(engine, rating));

        var before = GC.GetAllocatedBytesForCurrentThread();
        foreach (var rating in Log.AsSpan(3_000))
        {
            Apply(engine, rating);
        }

        Assert.Equal(before, GC.GetAllocatedBytesForCurrentThread());
    }

    [Fact]
    public void Stored_state_that_is_cut_short_or_from_a_later_version_is_refused()
    {
        var saved = new PoolEngine(Auto).Save();

        Assert.Throws<InvalidDataException>(() => PoolEngine.Load(saved.AsSpan(..^1)));
        Assert.Throws<InvalidDataException>(() => PoolEngine.Load([2, .. saved[1..]]));
        Assert.Throws<InvalidDataException>(() => PoolView.Load(saved));
        Assert.Throws<InvalidDataException>(() => RaterState.Read(new byte[RaterState.Size]));
        Assert.Throws<InvalidDataException>(() => ProductState.Read([1]));
    }

    private static PoolEngine Tuned(PoolEngine engine)
    {
        if (engine.AwaitsModel)
        {
            engine.Adopt(Tuner.Tune(engine.PendingEvidence));
        }

        return engine;
    }

    private RatingTrace Apply(PoolEngine engine, IndexedRating rating) =>
        engine.Apply(ref raters[rating.Rater], ref products[rating.Product], rating.Level, rating.Time);
}
