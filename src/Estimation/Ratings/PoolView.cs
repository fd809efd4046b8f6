using Ogive.Estimation.Ratings.Formats;
using Ogive.Estimation.Ratings.Updates;

namespace Ogive.Estimation.Ratings;

/// <summary>A pool's model and a summary of its raters at one moment: all that is needed to show a state or predict. Immutable.</summary>
public sealed class PoolView
{
    private readonly PoolRules rules;
    private readonly Census census;
    private readonly RaterBelief randomRater;

    // One rule for every product, so that stars are a smooth function of quality.
    private readonly Cubature starRule;

    // Null under the plain method, whose stars are a random rater's.
    private readonly Lazy<AuthorStars>? authorStars;

    internal PoolView(PoolRules rules, in Census census, bool? mirrored)
    {
        (this.rules, this.census) = (rules, census);
        randomRater = census.RandomRater(rules.RaterPrior);
        starRule = rules.Cubature.Fitting(randomRater, new Gaussian(2, 1), rules.NoiseVariance);
        Mirrored = mirrored ?? (!rules.RisesWithQuality && randomRater.Discrimination.Mean < 0);
        var author = census.RandomAuthor(rules.RaterPrior);
        authorStars = rules.RisesWithQuality ? new(() => new AuthorStars(rules, author)) : null;
    }

    public PoolSettings Settings => rules.Settings;

    public RatingModel Model => rules.Model;

    /// <summary>
    /// Whether quality and discrimination are shown with the opposite sign to their states. The anchor product is shown above zero;
    /// without one, so is the raters' mean discrimination. Predictions and stars are the same either way.
    /// </summary>
    public bool Mirrored { get; }

    /// <summary>
    /// Whether the best product is the one whose state has the lowest quality. Under the robust method it never is:
    /// products rank as their stars do, whatever the sign in which quality is shown.
    /// </summary>
    public bool RanksInReverse => Mirrored && authorStars is null;

    /// <exception cref="InvalidDataException">The bytes are not a saved view.</exception>
    public static PoolView Load(ReadOnlySpan<byte> bytes) => Snapshot.Load(bytes, "view of a pool", reader =>
    {
        var rules = PoolRules.Read(reader);
        return new PoolView(rules, Census.Read(reader, rules), reader.ReadBoolean());
    });

    public byte[] Save() => Snapshot.Save(writer =>
    {
        rules.Write(writer);
        census.Write(writer, rules);
        writer.Write(Mirrored);
    });

    public Gaussian QualityOf(in ProductState product) => Oriented(rules.BeliefOf(product));

    public Gaussian LeniencyOf(in RaterState rater) => rules.BeliefOf(rater).Leniency;

    public Gaussian DiscriminationOf(in RaterState rater) => Oriented(
        Settings.Form == ModelForm.Muraki ? ModelParts.Reciprocal(rules.BeliefOf(rater).LogNoise) : rules.BeliefOf(rater).Discrimination);

    /// <summary>The scale of a rater's random error, where the pool's typical rater has 1. Always 1 without rater noise.</summary>
    public double NoiseOf(in RaterState rater) =>
        Settings.HasRaterNoise && rater.Count > 0 ? Math.Exp(rater.LogNoise.Mean - randomRater.LogNoise.Mean) : 1;

    /// <summary>
    /// Fills in the chance that the rater gives the product each level, lowest first. The occasion is unknown, so under the auto preset
    /// a drifting leniency is taken halfway between the rater's present one and their usual one.
    /// </summary>
    public void Predict(in RaterState rater, in ProductState product, Span<double> probabilities)
    {
        ArgumentOutOfRangeException.ThrowIfLessThan(probabilities.Length, rules.Levels);
        var raterTicks = rules.Drift.RaterTicks(default, time: null);
        var productTicks = rules.Drift.ProductTicks(default, time: null);
        var (renewedRater, renewedProduct) = (rater, product);
        rules.Renewal.Apply(ref renewedRater);
        rules.Renewal.Apply(ref renewedProduct);
        var (belief, quality) = (renewedRater.Belief, renewedProduct.Quality);
        belief = Settings.Preset == RatingPreset.Auto ? belief with { Leniency = rater.Usual.Blended(belief.Leniency) } : belief;
        rules.Predict(rules.Drift.Widen(belief, raterTicks), rules.Drift.Widen(quality, productTicks), probabilities);
    }

    /// <summary>
    /// Fills in the chance that the author of a random rating gives the product each level; under the plain method,
    /// that a random rater does. Its time is independent of their number.
    /// </summary>
    public void StarProbabilities(in ProductState product, Span<double> probabilities)
    {
        ArgumentOutOfRangeException.ThrowIfLessThan(probabilities.Length, rules.Levels);
        ProbabilitiesAt(rules.BeliefOf(product), probabilities);
    }

    /// <summary>The rating expected under <see cref="StarProbabilities"/>.</summary>
    public double Stars(in ProductState product) => StarsAt(rules.BeliefOf(product));

    /// <summary>The stars at the two ends of the 95% interval of the product's quality. It always holds <see cref="Stars"/>.</summary>
    public (double Lower, double Upper) StarsInterval(in ProductState product)
    {
        var quality = rules.BeliefOf(product);
        var reach = Gaussian.Z95 * quality.StandardDeviation;
        var (first, second, stars) = (StarsAt(new(quality.Mean - reach, 0)), StarsAt(new(quality.Mean + reach, 0)), StarsAt(quality));
        return (Math.Min(stars, Math.Min(first, second)), Math.Max(stars, Math.Max(first, second)));
    }

    /// <summary>
    /// The stars of a product whose state holds this belief. Two views can be compared by it, with no product at hand.
    /// </summary>
    public double StarsAt(Gaussian quality)
    {
        Span<double> probabilities = stackalloc double[rules.Levels];
        ProbabilitiesAt(quality, probabilities);
        var meanLevel = 0.0;
        for (var level = 1; level < probabilities.Length; level++)
        {
            meanLevel += level * probabilities[level];
        }

        return Math.Min(Settings.Scale.ValueAt(meanLevel), Settings.Scale.Highest);
    }

    private void ProbabilitiesAt(Gaussian quality, Span<double> probabilities)
    {
        if (authorStars is null)
        {
            rules.Integrate(starRule, randomRater, quality, probabilities);
        }
        else
        {
            authorStars.Value.Probabilities(quality.Mean, probabilities);
        }
    }

    private Gaussian Oriented(Gaussian belief) => Mirrored ? belief with { Mean = 0 - belief.Mean } : belief;
}
