using System.Numerics;
using System.Runtime.CompilerServices;
using Ogive.Estimation.Calibration.Arithmetic;
using Ogive.Estimation.Calibration.Model;

namespace Ogive.Estimation.Calibration.Reporting;

/// <summary>What the persons' posteriors say at the final estimates: of all of them, or of a part that is yet to be added to the rest.</summary>
internal sealed class FitSummary
{
    private readonly double[] means;
    private readonly double[] squaredMeans;
    private readonly double[] variances;
    private double persons;

    private FitSummary(CalibrationModel model, InformationMatrix? information)
    {
        (means, squaredMeans, variances) = (new double[model.Dimensions], new double[model.Dimensions], new double[model.Dimensions]);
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

    public double PosteriorVariance(int dimension) => persons > 0 ? variances[dimension] / persons : 1;

    public double Reliability(int dimension)
    {
        var mean = means[dimension] / persons;
        var spread = (squaredMeans[dimension] / persons) - (mean * mean);
        return spread > 0 ? spread / (spread + Math.Max(PosteriorVariance(dimension), 0)) : 0;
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
            Vector<double> total = default, squares = default;
            for (var i = 0; i < shares.Length; i++)
            {
                total += shares[i] * abilities[i];
                squares += shares[i] * abilities[i] * abilities[i];
            }

            var mean = Vector.Sum(total) / sum;
            means[dimension] += weight * mean;
            squaredMeans[dimension] += weight * mean * mean;
            variances[dimension] += weight * ((Vector.Sum(squares) / sum) - (mean * mean));
        }
    }

    private void Add(FitSummary part)
    {
        persons += part.persons;
        LogLikelihood += part.LogLikelihood;
        MonteCarloVariance += part.MonteCarloVariance;
        Simd.Add(means, part.means);
        Simd.Add(squaredMeans, part.squaredMeans);
        Simd.Add(variances, part.variances);
        Simd.Add(Information?.Cells, part.Information?.Cells);
        for (var item = 0; item < Residuals.Length; item++)
        {
            if (part.Residuals[item] is { } residuals)
            {
                (Residuals[item] ??= new ResidualSums()).Add(residuals);
            }
        }
    }
}
