using Ogive.Estimation.Numerics;
using Ogive.Estimation.Ratings.Tuning;

namespace Ogive.Estimation.Ratings.Updates;

/// <summary>
/// A model's numbers as the estimators work with them. Both forms become y* = α + βθ + sε: dividing Muraki's by its discrimination
/// leaves β fixed at one and s = 1/discrimination.
/// </summary>
internal sealed class ModelParts
{
    /// <summary>The variance of a quantity that does not vary.</summary>
    public const double FixedVariance = 1e-12;

    /// <summary>Keeps an unused level wide enough for its probability to be resolved in single precision.</summary>
    public const double MinCutpointGap = 0.001;

    public const double MaxCutpoint = 1000;

    /// <summary>
    /// The most that quality is learned to drift in a day, as a share of its variance among products: a fifth of a
    /// standard deviation in a year. Drift is a short memory, which lets a few ratings outweigh many. Larger changes
    /// come as steps.
    /// </summary>
    private const double MaxBoundedDrift = 1e-4;

    public static readonly Quantity[] Quantities = Enum.GetValues<Quantity>();

    private static readonly QuantityModel FixedAtOne = new(new(1, FixedVariance), 0, false, false);
    private static readonly QuantityModel FixedAtZero = new(new(0, FixedVariance), 0, false, false);

    private readonly QuantityModel[] quantities;

    /// <summary>Takes a model's parts, and the pins of the settings over them.</summary>
    public ModelParts(PoolSettings settings, RatingModel model)
    {
        var pins = settings.Pins;
        Settings = settings;
        Method = model.Method;
        Cutpoints = [.. pins.Cutpoints ?? model.Cutpoints];
        var slope = Part(pins.DiscriminationPrior, model.DiscriminationPrior, pins.DiscriminationDrift, model.DiscriminationDrift);
        var isMuraki = settings.Form == ModelForm.Muraki;
        quantities =
        [
            Part(pins.LeniencyPrior, model.LeniencyPrior, pins.LeniencyDrift, model.LeniencyDrift),
            isMuraki ? FixedAtOne : slope,
            isMuraki ? slope with { Prior = LogOfReciprocal(slope.Prior) }
                : settings.HasRaterNoise ? Part(pins.LogNoisePrior, model.LogNoisePrior, pinnedDrift: 0, 0)
                : FixedAtZero,
            Part(pins.QualityPrior, model.QualityPrior, pins.QualityDrift, model.QualityDrift),
        ];

        QuantityModel Part(Gaussian? pinnedPrior, Gaussian prior, double? pinnedDrift, double drift)
        {
            var (learns, drifts) = (settings.Preset == RatingPreset.Auto, settings.EffectiveDrift != DriftClock.Off);
            return new(
                pinnedPrior ?? prior,
                drifts ? pinnedDrift ?? drift : 0,
                PriorIsFree: learns && pinnedPrior is null,
                DriftIsFree: learns && drifts && pinnedDrift is null);
        }
    }

    public PoolSettings Settings { get; }

    public RatingMethod Method { get; }

    public DriftClock Clock => Settings.DriftUnder(Method);

    public double[] Cutpoints { get; }

    public bool CutpointsAreFree => Settings.Pins.Cutpoints is null;

    public RaterBelief RaterPrior =>
        new(this[Quantity.Leniency].Prior, this[Quantity.Discrimination].Prior, 0, this[Quantity.LogNoise].Prior);

    /// <summary>The variance of the random error of a rater of median noise.</summary>
    public double NoiseVariance => Presets.LinkVariance(Settings.Link) * Math.Exp(2 * this[Quantity.LogNoise].Prior.Mean);

    /// <summary>The mean and variance of the latent rating of a new rater and a new product.</summary>
    public Gaussian PriorLatent =>
        new(RaterPrior.MeanFor(this[Quantity.Quality].Prior), NoiseVariance + RaterPrior.VarianceFor(this[Quantity.Quality].Prior));

    public ref QuantityModel this[Quantity quantity] => ref quantities[(int)quantity];

    /// <summary>The moments of 1/s, given a Gaussian belief about ln s.</summary>
    public static Gaussian Reciprocal(Gaussian logNoise)
    {
        var mean = Math.Exp((logNoise.Variance / 2) - logNoise.Mean);
        return new(mean, Math.Max(mean * mean * (Math.Exp(logNoise.Variance) - 1), FixedVariance));
    }

    /// <summary>
    /// Takes a drift that was learned, within its limit. A clock that the user chose has no narrow one.
    /// </summary>
    public void SetDrift(Quantity quantity, double drift)
    {
        var isBounded = quantity == Quantity.Quality && Clock == DriftClock.Mixed && !Settings.TrustsRaters;
        var limit = isBounded ? MaxBoundedDrift * this[quantity].Prior.Variance : DriftFindings.MaxVariance;
        this[quantity].Drift = Math.Clamp(drift, 0, limit);
    }

    /// <summary>Sets the cutpoints from the counts of the levels, with one more of each, as the paper's section 5.2 does.</summary>
    public void SetCutpointsFromFrequencies(ReadOnlySpan<double> counts)
    {
        var latent = PriorLatent;
        SetCutpoints(CumulativeShares(counts).Select(share => latent.Mean + (latent.StandardDeviation * Normal.Quantile(share))));
    }

    /// <summary>The share of the ratings below each cutpoint, with one more rating at each level so that none is empty.</summary>
    public static double[] CumulativeShares(ReadOnlySpan<double> counts)
    {
        var shares = new double[counts.Length - 1];
        var below = 0.0;
        for (var level = 0; level < shares.Length; level++)
        {
            shares[level] = below += counts[level] + 1;
        }

        var total = below + counts[^1] + 1;
        return Array.ConvertAll(shares, share => share / total);
    }

    /// <summary>Takes new cutpoints unless they are pinned, and keeps them in range and apart.</summary>
    public void SetCutpoints(IEnumerable<double> cutpoints)
    {
        var floor = -MaxCutpoint;
        foreach (var (index, cutpoint) in CutpointsAreFree ? cutpoints.ToArray().Index() : [])
        {
            Cutpoints[index] = Math.Max(floor, Math.Min(cutpoint, MaxCutpoint - 1));
            floor = Cutpoints[index] + MinCutpointGap;
        }
    }

    public RatingModel ToModel(int version, PredictionTally evidence, string driftFinding)
    {
        var isMuraki = Settings.Form == ModelForm.Muraki;
        var noise = this[Quantity.LogNoise];
        return new RatingModel
        {
            Version = version,
            Method = Method,
            Cutpoints = Cutpoints,
            LeniencyPrior = this[Quantity.Leniency].Prior,
            DiscriminationPrior =
                isMuraki ? Settings.Pins.DiscriminationPrior ?? Reciprocal(noise.Prior) : this[Quantity.Discrimination].Prior,
            QualityPrior = this[Quantity.Quality].Prior,
            LogNoisePrior = isMuraki ? FixedAtZero.Prior : noise.Prior,
            LeniencyDrift = this[Quantity.Leniency].Drift,
            DiscriminationDrift = isMuraki ? noise.Drift : this[Quantity.Discrimination].Drift,
            QualityDrift = this[Quantity.Quality].Drift,
            Evidence = evidence,
            DriftFinding = driftFinding,
        };
    }

    // The inverse of Reciprocal.
    private static Gaussian LogOfReciprocal(Gaussian discrimination)
    {
        var variance = Math.Max(Math.Log(1 + (discrimination.Variance / (discrimination.Mean * discrimination.Mean))), FixedVariance);
        return new((variance / 2) - Math.Log(discrimination.Mean), variance);
    }
}
