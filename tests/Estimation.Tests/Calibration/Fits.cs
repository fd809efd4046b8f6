using System.Text.Json;
using Ogive.Estimation.Calibration;
using Ogive.Estimation.Items;
using Ogive.Estimation.Numerics;
using Ogive.Estimation.Responses;

namespace Ogive.Estimation.Tests.Calibration;

/// <summary>Ways to compare calibrations, and a marginal likelihood that shares no code with theirs.</summary>
internal static class Fits
{
    public static double[] Parameters(ItemBank bank) =>
    [
        .. bank.Items.SelectMany(item => item.Slopes.Concat(item.Intercepts).Append(item.Guessing)),
        .. bank.Latent.Mean,
        .. bank.Latent.Covariance.SelectMany(row => row),
    ];

    /// <summary>In the order of <see cref="Parameters"/>.</summary>
    public static double?[] Errors(CalibrationResult fit) =>
    [
        .. fit.Bank.Items.SelectMany(item => item.Errors is { } errors
            ? errors.Slopes.Concat(errors.Intercepts).Append(errors.Guessing)
            : new double?[item.Dimensions + item.Categories]),
        .. fit.LatentErrors.Mean,
        .. fit.LatentErrors.Covariance.SelectMany(row => row),
    ];

    public static void AssertNear(IEnumerable<double> expected, IEnumerable<double> actual, double tolerance) =>
        Assert.Equal(expected, actual, (left, right) => Math.Abs(left - right) <= tolerance);

    /// <summary>Requires errors in the same places, within a share of those expected.</summary>
    public static void AssertErrorsNear(IEnumerable<double?> expected, IEnumerable<double?> actual, double share) =>
        Assert.Equal(expected, actual, (left, right) => left is null ? right is null : Math.Abs((right ?? 0) / left.Value - 1) <= share);

    /// <summary>Every number of a result, at full precision. Serialising fails on one that is not finite.</summary>
    public static string Everything(CalibrationResult fit) => JsonSerializer.Serialize(fit);

    /// <summary>The plain double sum over persons and 61 points on [−6, 6], for a bank of one dimension.</summary>
    public static double LogLikelihood(ItemBank bank, ResponseData data)
    {
        double[] grid = [.. Enumerable.Range(0, 61).Select(point => -6 + (0.2 * point))];
        var ability = bank.Latent.Marginal();
        var prior = Array.ConvertAll(grid, theta => Normal.Density((theta - ability.Mean) / ability.StandardDeviation));
        return Enumerable.Range(0, data.PersonCount).Sum(person =>
        {
            var answers = data.ResponsesOf(person).ToArray();
            var logs =
                Array.ConvertAll(grid, theta => answers.Sum(r => bank[r.Item].LogProbability(theta, bank[r.Item].CategoryOf(r.Code))));
            var top = logs.Max();
            return data.Weight(person) * (top + Math.Log(logs.Zip(prior, (log, weight) => weight * Math.Exp(log - top)).Sum() / prior.Sum()));
        });
    }
}
