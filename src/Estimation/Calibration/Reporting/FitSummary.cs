using System.Numerics;
using System.Runtime.CompilerServices;
using Ogive.Estimation.Calibration.Arithmetic;
using Ogive.Estimation.Calibration.Model;
using Ogive.Estimation.Numerics;

namespace Ogive.Estimation.Calibration.Reporting;

/// <summary>
/// What the persons' posteriors say at the final estimates: of all of them, or of a part that is yet to be added to the rest.
/// </summary>
internal sealed class FitSummary
{
    private readonly double[] means;
    private readonly double[] squaredMeans;
    private readonly double[] products;
    private double persons;

    private FitSummary(CalibrationModel model, InformationMatrix? information)
    {
        var size = model.Dimensions;
        (means, squaredMeans, products) = (new double[size], new double[size], new double[size * size]);
        Information = information;
    }

    public double LogLikelihood { get; set; }

    /// <summary>Null where the log-likelihood is a quadrature.</summary>
    public double? MonteCarloVariance { get; set; }

    /// <summary>The share of the persons at the ends of the grid.</summary>
    public double EdgeShare { get; set; }

    public InformationMatrix? Information { get; }

    /// <summary>By an item's place in the data; null for one with no answers added.</summary>
    public ResidualSums?[] Residuals { get; private init; } = [];

    /// <summary>Has each part of the persons summarised by <paramref name="summarize"/>, and adds the parts up in order.</summary>
    public static FitSummary Gather(Problem problem, double leastAnswers, bool isWhole, Action<FitSummary, int, int, int> summarize)
    {
        var (model, responses, options, workers) = problem;
        var cells = options.StandardErrors ? InformationMatrix.CellsOf(model, isWhole) : 0;
        var parts = new FitSummary[Workers.Parts(responses.Count, leastAnswers, cells + (10L * model.Plans.Length))];
        workers.Split(responses.Persons.Length, parts.Length, (part, from, to) =>
        {
            parts[part] = new FitSummary(model, options.StandardErrors ? new InformationMatrix(model, isWhole) : null)
            {
                Residuals = new ResidualSums?[model.Plans.Length],
            };
            summarize(parts[part], part, from, to);
        });

        for (var part = 1; part < parts.Length; part++)
        {
            parts[0].Add(parts[part]);
        }

        return parts[0];
    }

    public ResidualSums ResidualsOf(ItemTerm item) => Residuals[item.Plan.Index] ??= new ResidualSums();

    public double PosteriorVariance(int dimension) =>
        persons > 0 ? (products[dimension * (means.Length + 1)] - squaredMeans[dimension]) / persons : 1;

    public double Reliability(int dimension)
    {
        var mean = means[dimension] / persons;
        var spread = (squaredMeans[dimension] / persons) - (mean * mean);
        return spread > 0 ? spread / (spread + Math.Max(PosteriorVariance(dimension), 0)) : 0;
    }

    /// <summary>Two points to a dimension which, equally weighted, have the mean and covariance of all the posteriors together.</summary>
    public Points Outline()
    {
        var size = means.Length;
        var covariance = new double[size * size];
        for (var cell = 0; cell < covariance.Length; cell++)
        {
            covariance[cell] = (products[cell] - (means[cell / size] * means[cell % size] / persons)) / persons;
        }

        var (factor, outline) = (new Cholesky(covariance, size), new Points(size, 2 * size));
        for (var row = 0; row < size; row++)
        {
            for (var point = 0; point < outline.Count; point++)
            {
                var offset = point / 2 > row || factor.Dropped(row) ? 0 : Math.Sqrt(size) * factor[row, point / 2];
                outline.Along(row)[point] = (means[row] / persons) + (point % 2 == 0 ? offset : -offset);
            }
        }

        return outline;
    }

    /// <summary>Adds a posterior that is proportional to the given row, on the points from <paramref name="first"/> on.</summary>
    [MethodImpl(Simd.Hot)]
    public void AddPerson(Points points, int first, ReadOnlySpan<double> posterior, double sum, double weight)
    {
        persons += weight;
        var shares = posterior.Vectors();
        for (var dimension = 0; dimension < means.Length; dimension++)
        {
            var abilities = points.Along(dimension).Slice(first, posterior.Length).Vectors();
            for (var other = 0; other <= dimension; other++)
            {
                var others = points.Along(other).Slice(first, posterior.Length).Vectors();
                Vector<double> total = default, product = default;
                for (var i = 0; i < shares.Length; i++)
                {
                    total += shares[i] * abilities[i];
                    product += shares[i] * abilities[i] * others[i];
                }

                products[(dimension * means.Length) + other] += weight * Vector.Sum(product) / sum;
                var mean = other == dimension ? Vector.Sum(total) / sum : 0;
                means[dimension] += weight * mean;
                squaredMeans[dimension] += weight * mean * mean;
            }
        }
    }

    private void Add(FitSummary part)
    {
        persons += part.persons;
        LogLikelihood += part.LogLikelihood;
        MonteCarloVariance += part.MonteCarloVariance;
        Simd.Add(means, part.means);
        Simd.Add(squaredMeans, part.squaredMeans);
        Simd.Add(products, part.products);
        Simd.Add(Information?.MissingCells, part.Information?.MissingCells);
        Simd.Add(Information?.Complete.Information, part.Information?.Complete.Information);
        for (var item = 0; item < Residuals.Length; item++)
        {
            if (part.Residuals[item] is { } residuals)
            {
                (Residuals[item] ??= new ResidualSums()).Add(residuals);
            }
        }
    }
}
