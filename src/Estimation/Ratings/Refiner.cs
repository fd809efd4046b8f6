using System.Text;
using Ogive.Estimation.Ratings.Formats;
using Ogive.Estimation.Ratings.Refinement;
using Ogive.Estimation.Ratings.Tuning;
using Ogive.Estimation.Ratings.Updates;

namespace Ogive.Estimation.Ratings;

/// <summary>
/// Re-estimates every rater and product, and the unpinned parts of the model, from all of a pool's ratings by expectation propagation.
/// The result depends only on the settings and the ratings, and on the model while tuning is paused. Not for two threads at once.
/// </summary>
public sealed class Refiner
{
    public const int MaxSweeps = 60;

    /// <summary>The share of the way to its new value that a site moves in each sweep after the first.</summary>
    private const double Damping = 0.8;

    /// <summary>Sites that have not settled by this sweep are circling, and move by a shrinking share, which averages them.</summary>
    private const double PatientSweeps = 20;

    /// <summary>
    /// The weight, in ratings, of the whole log's use of the scale when tuning goes on without bounds: small, so that
    /// recent use soon prevails.
    /// </summary>
    private const double CutpointWeight = 2_000;

    /// <summary>
    /// The ratings are screened under the first model, and again after this sweep, when drift has been found.
    /// </summary>
    private const int SecondScreening = 5;

    private const byte Format = 2;
    private const string Subject = "checkpoint of a refinement";

    private readonly RatingGraph graph;
    private readonly Propagation propagation;
    private readonly ModelFit fit;
    private readonly Convergence convergence;
    private readonly PoolRules inForce;
    private bool isMidSweep;

    /// <param name="settings">The pool's settings.</param>
    /// <param name="model">The model in force.</param>
    /// <param name="ratings">
    /// The ratings that count, as a <see cref="RatingHistory"/> orders them. They are not copied, and must not change.
    /// </param>
    public Refiner(PoolSettings settings, RatingModel model, ReadOnlyMemory<IndexedRating> ratings)
        : this(settings, model, ratings, judged: [])
    {
    }

    /// <summary>
    /// The same, given <see cref="AlertBook.JudgedWindows"/>. The ratings left in them count in full.
    /// </summary>
    public Refiner(
        PoolSettings settings,
        RatingModel model,
        ReadOnlyMemory<IndexedRating> ratings,
        IEnumerable<(int Product, long From, long To)> judged)
    {
        settings.Validate();
        settings = settings.Succeeding(model);
        var keepsClock = settings.DriftUnder(model.Method) == settings.EffectiveDrift;
        model = model with { Method = settings.LatestMethod, QualityDrift = keepsClock ? model.QualityDrift : 0 };
        inForce = new PoolRules(settings, model);
        graph = new RatingGraph(settings, ratings, judged);
        fit = new ModelFit(settings, model, graph);
        propagation = new Propagation(graph, new Screening(graph, fit.Rules));
        convergence = new Convergence(graph.ProductCount);
        propagation.Backward(fit.Rules.Drift);
    }

    public int Sweeps => convergence.Sweeps;

    /// <summary>An estimate from 0 to 1 that never falls.</summary>
    public double Progress => convergence.Progress;

    /// <summary>Whether the estimates have settled, or <see cref="MaxSweeps"/> is reached.</summary>
    public bool IsConverged => convergence.IsReached;

    private double Share => Sweeps == 0 ? 1 : Damping * Math.Min(1, Math.Pow(PatientSweeps / Sweeps, 2));

    /// <summary>Goes over every rating once.</summary>
    /// <exception cref="OperationCanceledException">Cancelled. Only <see cref="Restore"/> makes this refiner usable again.</exception>
    /// <exception cref="RefinementRefusedException">The model has diverged.</exception>
    public void Sweep(CancellationToken cancellation = default)
    {
        BeginPass(cancellation);
        var rules = fit.Rules;
        var evidence = fit.NewEvidence(Sweeps + 1, propagation);
        propagation.Forward(rules, Share, keep: true, evidence, cancellation);
        fit.Learn(evidence);
        var minSweeps = Math.Max(fit.MinSweeps, rules.IsRobust ? SecondScreening + 2 : 0);
        convergence.Observe(propagation, rules, evidence.LogLoss, minSweeps);
        if (Sweeps == SecondScreening)
        {
            propagation.Screening = new Screening(graph, fit.Rules);
        }

        propagation.Backward(fit.Rules.Drift);
        fit.Learn(propagation);
        isMidSweep = false;
    }

    /// <summary>Sweeps until <see cref="IsConverged"/>, if it is not yet, and then once more to make the result.</summary>
    /// <exception cref="OperationCanceledException">Cancelled. Only <see cref="Restore"/> makes this refiner usable again.</exception>
    /// <exception cref="RefinementRefusedException">
    /// Under the auto preset, the result is not fit to be used.
    /// </exception>
    public RefinementResult Finish(CancellationToken cancellation = default)
    {
        while (!IsConverged)
        {
            Sweep(cancellation);
        }

        BeginPass(cancellation);
        var (rules, scaleChange, information) = (fit.Rules, fit.ScaleChange, fit.Information(propagation));
        var members = Membership.Of(propagation, rules);
        var evidence = new SweepEvidence(rules, members)
        {
            Predictions = new PredictionSums(rules.Levels),
            LeniencySums = rules.Drift.Leniency.Variance > 0 ? new double[graph.RaterCount] : null,
        };
        propagation.Forward(rules, Share, keep: false, evidence, cancellation);
        var concluded = fit.Conclude(evidence.Predictions.ToTally());
        var monitors = new Screening(graph, concluded).Monitors;
        var raters = RefinedStates.OfRaters(graph, propagation, rules, scaleChange, evidence.LeniencySums);
        var products = RefinedStates.OfProducts(graph, propagation, rules, scaleChange, monitors);
        propagation.Backward(rules.Drift);
        isMidSweep = false;

        if (rules.IsRobust)
        {
            new Acceptance(graph, propagation.Screening, members).Require(inForce, concluded, evidence.LogLoss);
        }

        var fades = rules.Settings.Preset == RatingPreset.Auto && !rules.IsBounded;
        var weight = fades ? Math.Min(1, CutpointWeight / graph.Ratings.Length) : 1;
        var histogram = evidence.Histogram.Rescaled(weight, scaleChange.Origin, scaleChange.Unit);
        var summary = new RefinementSummary(concluded, Census.Of(raters, products), histogram, information, Sweeps);
        return new RefinementResult(raters, products, summary) { Bursts = propagation.Screening.Bursts };
    }

    /// <summary>Writes a checkpoint between sweeps: 36 bytes a rating and 8 a product. The ratings themselves are not in it.</summary>
    public void Save(Stream destination)
    {
        ThrowIfMidSweep();
        using var writer = new BinaryWriter(destination, Encoding.UTF8, leaveOpen: true);
        writer.Write(Format);
        writer.Write(graph.Fingerprint);
        fit.Write(writer);
        propagation.Screening.Rules.Write(writer);
        convergence.Write(writer);
        propagation.WriteSites(destination);
    }

    /// <summary>Goes on from a checkpoint, to the same result as without the interruption.</summary>
    /// <exception cref="InvalidDataException">The checkpoint is damaged, or is of other ratings or settings. Start a new refiner.</exception>
    public void Restore(Stream source)
    {
        isMidSweep = true;
        using var reader = new BinaryReader(source, Encoding.UTF8, leaveOpen: true);
        try
        {
            if (reader.ReadByte() != Format || reader.ReadInt64() != graph.Fingerprint || !fit.TryRead(reader))
            {
                throw new InvalidDataException($"This {Subject} is of other ratings or settings, or from another version. Start it again.");
            }

            propagation.Screening = new Screening(graph, PoolRules.Read(reader));
            convergence.Read(reader);
            propagation.ReadSites(source);
        }
        catch (Exception damage) when (Snapshot.IsDamage(damage))
        {
            throw Snapshot.Unreadable(Subject, damage);
        }

        propagation.Backward(fit.Rules.Drift);
        isMidSweep = false;
    }

    private void BeginPass(CancellationToken cancellation)
    {
        ThrowIfMidSweep();
        cancellation.ThrowIfCancellationRequested();
        isMidSweep = true;
    }

    private void ThrowIfMidSweep()
    {
        if (isMidSweep)
        {
            throw new InvalidOperationException("This refiner was interrupted part of the way. Restore a checkpoint, or start a new one.");
        }
    }
}
