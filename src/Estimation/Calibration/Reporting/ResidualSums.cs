using System.Numerics;
using System.Runtime.CompilerServices;
using Ogive.Estimation.Calibration.Model;
using Ogive.Estimation.Numerics;

namespace Ogive.Estimation.Calibration.Reporting;

/// <summary>
/// Sums over an item's answers, each averaged over its person's posterior. Mean squares taken so centre on 1 where the model fits.
/// Taken at a point estimate of ability they fall below 1, the more so the shorter the test.
/// </summary>
internal sealed class ResidualSums
{
    /// <summary>The variance of an answer is a difference of moments, which is rounding error below this.</summary>
    private const double MinVariance = 1e-12;

    private double squares;
    private double variances;
    private double standardSquares;
    private double etas;
    private double etaSquares;
    private double products;

    public double Infit => squares / variances;

    public double Outfit(ItemTerm item) => standardSquares / item.Plan.Responses;

    /// <summary>
    /// The correlation of the answers with what the persons' other answers say of η. An answer pulls its own person's η by about the
    /// posterior variance times its residual, which is taken off.
    /// </summary>
    public double RestCorrelation(ItemTerm item, double posteriorVariance)
    {
        var count = item.Plan.Responses;
        double mean = 0, square = 0;
        for (var category = 1; category < item.Outcomes; category++)
        {
            mean += category * item.Plan.Counts[category] / count;
            square += category * category * item.Plan.Counts[category] / count;
        }

        var spread = square - (mean * mean);
        var covariance = ((products - (mean * etas)) / count) - (posteriorVariance * spread);
        return covariance / Math.Sqrt(spread * ((etaSquares / count) - (etas * etas / (count * count))));
    }

    public void Add(ResidualSums other)
    {
        squares += other.squares;
        variances += other.variances;
        standardSquares += other.standardSquares;
        etas += other.etas;
        etaSquares += other.etaSquares;
        products += other.products;
    }

    /// <summary>Writes the mean and the mean square of the item's answer at each point, and η, to three rows.</summary>
    [MethodImpl(Simd.Hot)]
    public static void Expect(ItemTerm item, ReadOnlySpan<double> own, Points points, Span<double> moments)
    {
        Span<double> means = moments[..points.Length], meanSquares = moments.Slice(points.Length, points.Length);
        var last = moments.Slice(2 * points.Length, points.Length);
        moments.Clear();
        for (var category = 1; category < item.Outcomes; category++)
        {
            item.Evaluate(own, category, points, last, default);
            Simd.Add(means, last, category);
            Simd.Add(meanSquares, last, category * category);
        }

        item.Eta(own, points, last);
    }

    /// <summary>
    /// Adds answers in one category, spread over the points by the weights, given the rows that <see cref="Expect"/> wrote.
    /// </summary>
    [MethodImpl(Simd.Hot)]
    public void Add(int category, ReadOnlySpan<double> weights, ReadOnlySpan<double> moments)
    {
        var shares = weights.Vectors();
        var rows = moments.Vectors();
        Vector<double> square = default, variance = default, standard = default, eta = default, etaSquare = default;
        for (var i = 0; i < shares.Length; i++)
        {
            var residual = new Vector<double>(category) - rows[i];
            var spread = Vector.MaxNative(rows[shares.Length + i] - (rows[i] * rows[i]), new Vector<double>(MinVariance));
            var at = rows[(2 * shares.Length) + i];
            square += shares[i] * residual * residual;
            variance += shares[i] * spread;
            standard += shares[i] * residual * residual / spread;
            eta += shares[i] * at;
            etaSquare += shares[i] * at * at;
        }

        squares += Vector.Sum(square);
        variances += Vector.Sum(variance);
        standardSquares += Vector.Sum(standard);
        etas += Vector.Sum(eta);
        etaSquares += Vector.Sum(etaSquare);
        products += category * Vector.Sum(eta);
    }
}
