using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using System.Text.Json;
using Ogive.Estimation.Numerics;
using Ogive.Estimation.Ratings.Formats;

namespace Ogive.Estimation.Ratings.Updates;

/// <summary>A pool's settings and one version of its model, made ready to predict ratings and learn from them. Immutable.</summary>
internal sealed class PoolRules
{
    /// <summary>No level is predicted to be less likely than this.</summary>
    private const double MinProbability = 1e-15;

    /// <summary>As a multiple of the ceiling of drift.</summary>
    private const double MaxVagueness = 2;

    private readonly ModelParts parts;
    private readonly double[] bounds;
    private readonly bool usesAlgorithmOne;
    private (string Settings, string Model)? json;

    public PoolRules(PoolSettings settings, RatingModel model)
    {
        if (!model.IsProper || model.Cutpoints.Count != settings.Scale.Levels - 1)
        {
            throw new ArgumentException("The model is improper, or was made for another scale.", nameof(model));
        }

        (Settings, Model) = (settings, model);

        // The model alone decides the arithmetic, so that an old version replays as it ran, whatever has been pinned since.
        parts = new ModelParts(settings with { Pins = new() }, model);
        bounds = [double.NegativeInfinity, .. parts.Cutpoints, double.PositiveInfinity];
        usesAlgorithmOne = settings.UsesAlgorithmOne;
        Cubature = Cubature.For(settings);
        RaterPrior = parts.RaterPrior;
        QualityPrior = parts[Quantity.Quality].Prior;
        NoiseVariance = parts.NoiseVariance;
        Drift = new DriftRates(parts);
        Renewal = new Renewal(this);
        NormalLinkVariance = Presets.NormalLinkVariance(settings.Link);
        Influence = new Influence(RaterPrior, bounds, NormalLinkVariance);
        StrangerSensitivity = Influence.Stranger(QualityPrior with { Variance = 0 }).Sensitivity;
        IsRobust = model.Method == RatingMethod.Robust;
        RisesWithQuality = IsRobust && RaterPrior.Discrimination.Mean > 0;
        IsBounded = RisesWithQuality && !settings.TrustsRaters;
    }

    public PoolSettings Settings { get; }

    public RatingModel Model { get; }

    public Cubature Cubature { get; }

    public RaterBelief RaterPrior { get; }

    public Gaussian QualityPrior { get; }

    /// <inheritdoc cref="ModelParts.NoiseVariance"/>
    public double NoiseVariance { get; }

    public DriftRates Drift { get; }

    public Renewal Renewal { get; }

    /// <inheritdoc cref="Presets.NormalLinkVariance"/>
    public double NormalLinkVariance { get; }

    public Influence Influence { get; }

    /// <summary>The <see cref="OrientedRater.Sensitivity"/> of a stranger who rates a typical product.</summary>
    public double StrangerSensitivity { get; }

    public bool IsRobust { get; }

    /// <summary>Whether the method takes higher quality to mean higher ratings. Only a pin can say otherwise.</summary>
    public bool RisesWithQuality { get; }

    /// <summary>Whether raters' influence is bounded, and bursts and steps are watched for.</summary>
    public bool IsBounded { get; }

    public int Levels => bounds.Length - 1;

    public ref readonly QuantityModel this[Quantity quantity] => ref parts[quantity];

    public static PoolRules Read(BinaryReader reader) => new(
        JsonSerializer.Deserialize(reader.ReadString(), RatingJson.Default.PoolSettings) ?? throw new JsonException(),
        JsonSerializer.Deserialize(reader.ReadString(), RatingJson.Default.RatingModel) ?? throw new JsonException());

    public void Write(BinaryWriter writer)
    {
        var (settings, model) = json ??= (
            JsonSerializer.Serialize(Settings, RatingJson.Default.PoolSettings),
            JsonSerializer.Serialize(Model, RatingJson.Default.RatingModel));
        writer.Write(settings);
        writer.Write(model);
    }

    /// <summary>The cutpoint below a level: infinite for the lowest, and for one past the highest.</summary>
    public double LowerBoundOf(int level) => bounds[level];

    /// <summary>A copy of the model's parts to work on.</summary>
    public ModelParts CopyParts() => new(Settings, Model);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public RaterBelief BeliefOf(in RaterState rater) => rater.Count == 0 ? RaterPrior : rater.Belief;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Gaussian BeliefOf(in ProductState product) => product.Count == 0 ? QualityPrior : product.Quality;

    /// <summary>Whether a belief that was made by dividing or adding sites is proper, and not far vaguer than drift can make one.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool Admits(in RaterBelief rater) => rater.IsProper
        && rater.Leniency.Variance <= MaxVagueness * Drift.Leniency.Ceiling
        && rater.Discrimination.Variance <= MaxVagueness * Drift.Discrimination.Ceiling
        && rater.LogNoise.Variance <= MaxVagueness * Drift.LogNoise.Ceiling;

    /// <inheritdoc cref="Admits(in RaterBelief)"/>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool Admits(Gaussian quality) => quality.IsProper && quality.Variance <= MaxVagueness * Drift.Quality.Ceiling;

    /// <summary>
    /// Whether a rater is evidence for the priors. Under bounds, one who rates against the others is not: a few such
    /// accounts would widen the prior of β for every stranger.
    /// </summary>
    public bool IsRepresentative(in RaterBelief rater) => !IsBounded || rater.Discrimination.Mean > 0;

    /// <summary>The lesson of a rating as it arrives.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Lesson Learn(in RaterBelief rater, Gaussian quality, int level) => usesAlgorithmOne
        ? AlgorithmOne.Learn(rater, quality, bounds[level], bounds[level + 1], AlgorithmOne.Spread(rater, quality, Settings.PrintedSpread))
        : MatchMoments(rater, quality, level);

    /// <summary>The lesson of a rating with true posterior moments, which refinement needs under every preset.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Lesson MatchMoments(in RaterBelief rater, Gaussian quality, int level)
    {
        var rule = Cubature.Fitting(rater, quality, NoiseVariance);
        return CubatureUpdate.TryLearn(rule, rater, quality, bounds[level], bounds[level + 1], out var lesson)
            ? lesson
            : LearnFromOutlier(rater, quality, level);
    }

    /// <summary>A rating's lesson with its pull on quality bounded, where the pool bounds it.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Lesson Bounded(in Lesson lesson, in RaterBelief rater, Gaussian quality, int level) =>
        IsBounded ? lesson with { Quality = Influence.Bounded(rater, quality, level) } : lesson;

    /// <summary>The chance of each level, consistent with <see cref="Learn"/>.</summary>
    public void Predict(in RaterBelief rater, Gaussian quality, Span<double> probabilities)
    {
        if (!usesAlgorithmOne)
        {
            Integrate(Cubature.Fitting(rater, quality, NoiseVariance), rater, quality, probabilities);
            return;
        }

        var (mean, spread) = (rater.MeanFor(quality), AlgorithmOne.Spread(rater, quality, Settings.PrintedSpread));
        for (var level = 0; level < Levels; level++)
        {
            var interval = TruncatedNormal.Between((bounds[level] - mean) / spread, (bounds[level + 1] - mean) / spread);
            probabilities[level] = Math.Max(interval.Probability, MinProbability);
        }
    }

    /// <summary>The chance of each level by the given rule.</summary>
    public void Integrate(Cubature rule, in RaterBelief rater, Gaussian quality, Span<double> probabilities)
    {
        probabilities = probabilities[..Levels];
        probabilities.Fill(MinProbability);
        var latent = new LatentRating(rater, quality);
        foreach (ref readonly var nodes in rule.Blocks.AsSpan())
        {
            var inverse = latent.InverseSpread(nodes);
            var from = latent.At(bounds[0], nodes, inverse);
            for (var level = 0; level < Levels; level++)
            {
                var to = latent.At(bounds[level + 1], nodes, inverse);
                probabilities[level] += Math.Max(0, Vector256.Sum(nodes.Weight * NormalLanes.Between(from, to)));
                from = to;
            }
        }

        var total = 0.0;
        foreach (var probability in probabilities)
        {
            total += probability;
        }

        foreach (ref var probability in probabilities)
        {
            probability /= total;
        }
    }

    // A rating beyond every node is most likely the work of a noisy rater, so it is judged at three deviations of noise.
    private Lesson LearnFromOutlier(in RaterBelief rater, Gaussian quality, int level)
    {
        var noise = Presets.LinkVariance(Settings.Link) * Math.Exp(2 * (rater.LogNoise.Mean + (3 * rater.LogNoise.StandardDeviation)));
        var lesson = AlgorithmOne.Learn(rater, quality, bounds[level], bounds[level + 1], Math.Sqrt(noise + rater.VarianceFor(quality)));
        return lesson with { CrossCurvature = lesson.Leniency.Curvature * quality.Mean };
    }
}
