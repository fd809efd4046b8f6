using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using Ogive.Estimation.Numerics;

namespace Ogive.Estimation.Ratings.Updates;

/// <summary>
/// Nodes over what keeps a rating from being a truncated normal: the rater's β and ln s, each in standard units, and the normal
/// components of the link. At each node the integral over α and θ is exact.
/// </summary>
internal sealed class Cubature
{
    // The logistic distribution function as a mixture of three normal ones, within 4.4e-5 (the method of Monahan and Stefanski).
    private static readonly Point[] LogisticVariances =
    [
        new(Math.Pow(0.907930837449693, -2), 0.252201578098282),
        new(Math.Pow(0.577787276140136, -2), 0.585225059235736),
        new(Math.Pow(0.364037729479770, -2), 0.162573362665982),
    ];

    private static readonly Point[] Certain = [new(0, 1)];

    // Indexed by link, then by which of β and ln s vary.
    private static readonly Cubature?[] Shared = new Cubature?[2 * 4];

    private Cubature(IEnumerable<Node> plane, LinkFunction link, Cubature? finer)
    {
        var components = link == LinkFunction.Logistic ? LogisticVariances : [new(1, 1)];
        Nodes = [.. from component in components
                    from node in plane
                    select node with { LinkVariance = component.Value, Weight = node.Weight * component.Weight }];
        Blocks = [.. Nodes.Chunk(Vector256<float>.Count).Select(Block.Of)];
        SlopeVariance = Nodes.Sum(node => node.Weight * node.Slope * node.Slope);
        NoiseVariance = Nodes.Sum(node => node.Weight * node.Noise * node.Noise);
        Finer = finer;
    }

    public Node[] Nodes { get; }

    /// <summary>The nodes, eight at a time.</summary>
    public Block[] Blocks { get; }

    /// <summary>The variance of the nodes along β: one, or zero where β is fixed.</summary>
    public double SlopeVariance { get; }

    /// <summary>The same along ln s.</summary>
    public double NoiseVariance { get; }

    /// <summary>The rule for wider beliefs and more surprising ratings; null after the third.</summary>
    public Cubature? Finer { get; }

    /// <summary>The coarsest rule for a pool's model.</summary>
    public static Cubature For(PoolSettings settings)
    {
        var slopeVaries = settings.Form == ModelForm.Ordinal;
        var noiseVaries = settings.HasRaterNoise || !slopeVaries;
        return Shared[((int)settings.Link * 4) + (slopeVaries ? 2 : 0) + (noiseVaries ? 1 : 0)] ??=
            Build(slopeVaries, noiseVaries, settings.Link);
    }

    /// <summary>The coarsest rule that resolves these beliefs.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Cubature Fitting(in RaterBelief rater, Gaussian quality, double noiseVariance)
    {
        // How far the doubt about β moves the latent rating, against the spread that is there in any case.
        var moved = rater.Discrimination.Variance * ((quality.Mean * quality.Mean) + quality.Variance);
        var spread = noiseVariance + rater.Leniency.Variance;
        return moved < 0.3 * spread && rater.LogNoise.Variance < 0.15 ? this
            : moved < 1.5 * spread && rater.LogNoise.Variance < 0.5 ? Finer!
            : Finer!.Finer!;
    }

    private static Cubature Build(bool slopeVaries, bool noiseVaries, LinkFunction link)
    {
        if (slopeVaries && noiseVaries)
        {
            var fine = new Cubature(Grid(Even(48), Hermite(7)), link, null);
            return new(Heptagon(), link, new(Grid(Hermite(8), Hermite(5)), link, fine));
        }

        return new(Along(Hermite(8)), link, new(Along(Hermite(16)), link, new(Along(Even(64)), link, null)));

        IEnumerable<Node> Along(Point[] points) => slopeVaries ? Grid(points, Certain) : Grid(Certain, points);
    }

    private static IEnumerable<Node> Grid(Point[] slopes, Point[] noises) =>
        from slope in slopes from noise in noises select new Node(slope.Value, noise.Value, 1, slope.Weight * noise.Weight);

    // The centre and seven points on a circle of radius two are exact up to degree five, and fill one vector.
    private static IEnumerable<Node> Heptagon() => Enumerable.Range(0, 7)
        .Select(corner => new Node(2 * double.SinPi(2.0 * corner / 7), 2 * double.CosPi(2.0 * corner / 7), 1, 1.0 / 14))
        .Append(new Node(0, 0, 1, 0.5));

    private static Point[] Hermite(int count)
    {
        var rule = new GaussHermite(count);
        return [.. rule.Nodes.ToArray().Zip(rule.Weights.ToArray(), (node, weight) => new Point(node, weight))];
    }

    // Where the likelihood is narrower than the belief, even spacing resolves more than Gauss-Hermite, whose nodes spread out.
    private static Point[] Even(int count)
    {
        var nodes = Enumerable.Range(0, count).Select(index => 10 * (((index + 0.5) / count) - 0.5)).ToArray();
        var total = nodes.Sum(Normal.Density);
        return [.. nodes.Select(node => new Point(node, Normal.Density(node) / total))];
    }

    public readonly record struct Node(double Slope, double Noise, double LinkVariance, double Weight);

    public readonly record struct Block(
        Vector256<float> Slope, Vector256<float> Noise, Vector256<float> LinkVariance, Vector256<float> Weight)
    {
        public static Block Of(Node[] nodes)
        {
            return new(Lanes(node => node.Slope), Lanes(node => node.Noise), Lanes(node => node.LinkVariance), Lanes(node => node.Weight));

            Vector256<float> Lanes(Func<Node, double> part) => Vector256.Create(Array.ConvertAll(nodes, node => (float)part(node)));
        }
    }

    private readonly record struct Point(double Value, double Weight);
}
