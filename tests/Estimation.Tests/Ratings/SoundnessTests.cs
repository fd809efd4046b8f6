using Ogive.Estimation.Numerics;
using Ogive.Estimation.Ratings;

namespace Ogive.Estimation.Tests.Ratings;

/// <summary>Whatever valid settings a pool has and whatever happens to it, its numbers stay finite and its counts right.</summary>
public sealed class SoundnessTests
{
    [Fact]
    public void No_history_under_any_settings_makes_a_state_improper() =>
        Assert.All(Enumerable.Range(1, 100), seed => LiveThrough(new SeededRandom(seed)));

    private static void LiveThrough(SeededRandom random)
    {
        var settings = AnySettings(random);
        var (pool, levels) = (new RatingPool(settings), settings.Scale.Levels);
        var (raters, products, temper) = (1 + random.NextIndex(30), 1 + random.NextIndex(30), random.NextIndex(4));
        var hasCalendar = random.NextIndex(2) == 0;
        for (var step = 0; step < 600; step++)
        {
            var (rater, product) = (random.NextIndex(raters), random.NextIndex(products));
            var level = temper switch
            {
                0 => random.NextIndex(levels),
                1 => (rater + product) % 2 * (levels - 1),
                2 => step < 400 ? levels - 1 : 0,
                _ => product % levels,
            };
            Action act = random.NextIndex(200) switch
            {
                0 => () => RefineOrRefuse(pool),
                1 => pool.Tune,
                2 => () => pool.Reconfigure(settings with { Pins = AnyPins(random, settings) }),
                3 => () => pool.Forget($"{rater}"),
                4 or 5 when pool.Alerts is [.., var alert] =>
                    () => pool.Judge(alert.Id, (BurstState)(1 + random.NextIndex(3))),
                < 8 => () => pool.Exclude($"{rater}"),
                < 16 => () => pool.Reinstate($"{rater}"),
                < 36 => () => pool.Retract($"{rater}", $"{product}"),
                _ => () => pool.Rate($"{rater}", $"{product}", level, TimeOf(step)),
            };
            act();
            AssertSound(pool, $"{rater}", $"{product}");
        }

        Assert.Equal(pool.Raters.Sum(rater => rater.Count), pool.Products.Sum(product => product.Count));

        // A calendar runs slowly and then crowds, so that bursts and changes are found.
        long? TimeOf(int step) => (hasCalendar, step % 3) switch
        {
            (true, _) => (Math.Min(step, 400) * Shop.Day) + (step * 1_001L),
            (_, 0) => null,
            _ => (long)random.NextBits() >> random.NextIndex(40),
        };
    }

    private static void RefineOrRefuse(RatingPool pool)
    {
        var before = (pool.Model, pool.Products);
        try
        {
            pool.Refine();
        }
        catch (RefinementRefusedException)
        {
            Assert.Equal(before.Model, pool.Model);
            Assert.Equal(before.Products, pool.Products);
        }
    }

    private static void AssertSound(RatingPool pool, string raterId, string productId)
    {
        var (rater, product) = (pool.Rater(raterId), pool.Product(productId));
        var isSound = pool.IsProper(raterId, productId) && pool.Model.IsProper && double.IsFinite(pool.LogLoss + rater.Noise)
            && rater.Discrimination.IsProper && Math.Abs(pool.Predict(raterId, productId).Sum() - 1) < 1e-9
            && product.StarsInterval.Lower >= 0 && product.StarsInterval.Upper <= pool.Settings.Scale.Highest;
        if (!isSound)
        {
            Assert.Fail($"{rater}\n{product}\n{pool.Settings}\n{pool.Model}\n{pool.LogLoss}");
        }
    }

    private static PoolSettings AnySettings(SeededRandom random)
    {
        var form = (ModelForm)random.NextIndex(2);
        var settings = new PoolSettings
        {
            Scale = new(0, 1 + random.NextIndex(20)),
            Preset = (RatingPreset)Math.Max(0, random.NextIndex(4) - 1),
            Form = form,
            Link = (LinkFunction)random.NextIndex(2),
            Drift = (DriftClock)random.NextIndex(4),
            TrustsRaters = random.NextIndex(4) == 0,
            RaterNoise = form == ModelForm.Ordinal && random.NextIndex(2) == 0,
        };
        return settings with { Pins = AnyPins(random, settings) };
    }

    private static ModelPins AnyPins(SeededRandom random, PoolSettings settings)
    {
        var (start, gap) = (Magnitude(-1, 2) * random.NextNormal(), Magnitude(-3, 1));
        var slope = settings.Form == ModelForm.Muraki ? Magnitude(-1, 1) : 0;
        return new()
        {
            Cutpoints = Sometimes() ? [.. Enumerable.Range(0, settings.Scale.Levels - 1).Select(index => start + (index * gap))] : null,
            LeniencyPrior = Prior(100),
            DiscriminationPrior = slope > 0 && Prior(20) is { } prior ? new(slope, Math.Max(1e-12, prior.Variance * slope * slope / 20))
                : slope > 0 ? null : Prior(100),
            QualityPrior = Prior(100),
            LogNoisePrior = Prior(3),
            LeniencyDrift = Drift(),
            DiscriminationDrift = Drift(),
            QualityDrift = Drift(),
        };

        bool Sometimes() => random.NextIndex(4) == 0;

        double Magnitude(double from, double to) => Math.Pow(10, double.Lerp(from, to, random.NextUniform()));

        double? Drift() => Sometimes() && settings.EffectiveDrift != DriftClock.Off ? Magnitude(-6, 0) : null;

        Gaussian? Prior(double limit) => Sometimes()
            ? new(limit * Magnitude(-3, 0) * Math.Sign(random.NextNormal()), random.NextIndex(6) == 0 ? 1e-12 : limit * Magnitude(-4, 0))
            : null;
    }
}
