using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using Ogive.Estimation.Ratings.Updates;

namespace Ogive.Estimation.Ratings.Refinement;

/// <summary>
/// Expectation propagation through time. Each rating has a site for its rater and one for its product. A backward pass gathers what the
/// later ratings say, and a forward pass joins that with what the prior and the earlier ones say to learn each site anew.
/// The sites take 36 bytes a rating, and the later ratings' messages as much again where there is drift.
/// </summary>
internal sealed class Propagation(RatingGraph graph, Screening screening)
{
    /// <summary>
    /// The share by which one site may widen a belief. With none, the learned variance of discrimination comes out half too small
    /// on sparse data; with no limit, the sweeps can circle for ever.
    /// </summary>
    private const double MaxWidening = 0.1;

    private const int RatingsPerCancellationCheck = 1 << 14;
    private const int BlockOfRatings = 1 << 16;

    private readonly (PackedRaterSite Rater, PackedSite Product)[] sites = new (PackedRaterSite, PackedSite)[graph.Ratings.Length];
    private PackedRaterSite[]? laterOfRater;
    private PackedSite[]? laterOfProduct;

    public RatingGraph Graph => graph;

    /// <summary>
    /// For each rater: after a forward pass its Earlier is the posterior, and after a backward pass its Later is the likelihood.
    /// </summary>
    public Messages<RaterSite>[] Raters { get; } = new Messages<RaterSite>[graph.RaterCount];

    /// <summary>The same for each product.</summary>
    public Messages<Site>[] Products { get; } = new Messages<Site>[graph.ProductCount];

    /// <summary>The ratings' weights, and the steps of quality among them.</summary>
    public Screening Screening { get; set; } = screening;

    /// <summary>Must precede every forward pass, under the same drift and screening.</summary>
    [MethodImpl(HotPath.Stage)]
    public void Backward(DriftRates drift)
    {
        laterOfRater = drift.MovesRaters ? laterOfRater ?? new PackedRaterSite[sites.Length] : null;
        var productsMove = drift.MovesProducts || Screening.HasChanges;
        laterOfProduct = productsMove ? laterOfProduct ?? new PackedSite[sites.Length] : null;
        Array.Clear(Raters);
        Array.Clear(Products);
        var ratings = graph.Ratings;
        for (var index = ratings.Length - 1; index >= 0; index--)
        {
            var ticks = graph.TicksBefore(index);
            ref var rater = ref Raters[ratings[index].Rater].Later;
            ref var product = ref Products[ratings[index].Product].Later;
            laterOfRater?[index] = PackedRaterSite.Of(rater);
            laterOfProduct?[index] = PackedSite.Of(product);
            rater += sites[index].Rater.Unpack();
            var step = drift.Quality.StepFrom(0, ticks.Product) + Screening.StepVarianceBefore(index);
            product = (product + sites[index].Product.Unpack()).Widened(step);
            if (drift.MovesRaters)
            {
                rater = rater.Widened(
                    drift.Leniency.StepFrom(0, ticks.Rater),
                    drift.Discrimination.StepFrom(0, ticks.Rater),
                    drift.LogNoise.StepFrom(0, ticks.Rater));
            }
        }
    }

    /// <summary>Moves every site by a share of the way to its new value, and keeps the move unless told otherwise.</summary>
    public void Forward(PoolRules rules, double share, bool keep, SweepEvidence evidence, CancellationToken cancellation)
    {
        StartFrom(RaterSite.Of(rules.RaterPrior), Site.Of(rules.QualityPrior));
        var ratings = graph.Ratings;
        for (var index = 0; index < ratings.Length; index++)
        {
            if (index % RatingsPerCancellationCheck == 0)
            {
                cancellation.ThrowIfCancellationRequested();
            }

            var sites = Relearn(index, ratings[index], rules, share, evidence);
            if (keep)
            {
                this.sites[index] = sites;
            }
        }
    }

    public void WriteSites(Stream stream)
    {
        for (var start = 0; start < sites.Length; start += BlockOfRatings)
        {
            stream.Write(BytesFrom(start));
        }
    }

    public void ReadSites(Stream stream)
    {
        for (var start = 0; start < sites.Length; start += BlockOfRatings)
        {
            stream.ReadExactly(BytesFrom(start));
        }
    }

    private Span<byte> BytesFrom(int start) => MemoryMarshal.AsBytes(sites.AsSpan(start, Math.Min(BlockOfRatings, sites.Length - start)));

    private void StartFrom(in RaterSite raterPrior, Site qualityPrior)
    {
        foreach (ref var rater in Raters.AsSpan())
        {
            rater.Earlier = raterPrior;
        }

        foreach (ref var product in Products.AsSpan())
        {
            product.Earlier = qualityPrior;
        }
    }

    [MethodImpl(HotPath.Stage)]
    private (PackedRaterSite, PackedSite) Relearn(int index, in IndexedRating rating, PoolRules rules, double share, SweepEvidence evidence)
    {
        ref var rater = ref Raters[rating.Rater];
        ref var product = ref Products[rating.Product];
        var oldOfProduct = sites[index].Product.Unpack();
        var raterCavity = Cavity(ref rater, index, rules.Drift);
        var qualityCavity = Cavity(ref product, oldOfProduct, index, rules.Drift);
        var widening = MaxWidening;

        // Sites of negative precision can leave a cavity improper. The prior then stands in, and this site turns positive.
        if (!rules.Admits(raterCavity))
        {
            (raterCavity, widening) = (rules.RaterPrior, 0);
        }

        if (!rules.Admits(qualityCavity))
        {
            (qualityCavity, widening) = (rules.QualityPrior, 0);
        }

        var lesson = rules.MatchMoments(raterCavity, qualityCavity, rating.Level);
        var weight = Screening.WeightOf(index);
        evidence.Add(index, rating, raterCavity, qualityCavity, lesson, weight);
        lesson = rules.Bounded(lesson, raterCavity, qualityCavity, rating.Level);
        lesson = lesson.Tempered(raterCavity, qualityCavity, widening).Weighted(weight);
        var newOfProduct = oldOfProduct + ((lesson.Quality.SiteAt(qualityCavity) - oldOfProduct) * share);
        product.Earlier += newOfProduct;
        return (Absorb(ref rater.Earlier, sites[index].Rater, raterCavity, lesson, share), PackedSite.Of(newOfProduct));
    }

    [MethodImpl(HotPath.Stage)]
    private static PackedRaterSite Absorb(
        ref RaterSite earlier, in PackedRaterSite old, in RaterBelief cavity, in Lesson lesson, double share)
    {
        var site = (old.Unpack() * (1 - share)) + (cavity.SiteOf(lesson) * share);
        earlier += site;
        return PackedRaterSite.Of(site);
    }

    // Advances the messages to a rating, and returns the belief without it.
    [MethodImpl(HotPath.Stage)]
    private RaterBelief Cavity(ref Messages<RaterSite> rater, int index, DriftRates drift)
    {
        if (laterOfRater is null)
        {
            rater.Later -= sites[index].Rater.Unpack();
        }
        else
        {
            var (ticks, earlier) = (graph.TicksBefore(index).Rater, rater.Earlier);
            rater.Later = laterOfRater[index].Unpack();
            rater.Earlier = earlier.Widened(
                drift.Leniency.StepFrom(1 / earlier.Leniency.Precision, ticks),
                drift.Discrimination.StepFrom(1 / earlier.Discrimination.Precision, ticks),
                drift.LogNoise.StepFrom(1 / earlier.LogNoise.Precision, ticks));
        }

        return (rater.Earlier + rater.Later).ToBelief();
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Gaussian Cavity(ref Messages<Site> product, Site site, int index, DriftRates drift)
    {
        if (laterOfProduct is null)
        {
            product.Later -= site;
        }
        else
        {
            product.Later = laterOfProduct[index].Unpack();
            var step = drift.Quality.StepFrom(1 / product.Earlier.Precision, graph.TicksBefore(index).Product);
            product.Earlier = product.Earlier.Widened(step + Screening.StepVarianceBefore(index));
        }

        return (product.Earlier + product.Later).ToBelief();
    }

    /// <summary>
    /// What the prior with the earlier ratings, and what the later ratings, say of a rater or product at the rating in hand.
    /// </summary>
    public struct Messages<TSite>
        where TSite : struct
    {
        public TSite Earlier;
        public TSite Later;
    }
}
