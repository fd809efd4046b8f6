using System.Collections.Immutable;
using Ogive.Estimation.Calibration.Model;
using Ogive.Estimation.Items;
using Ogive.Estimation.Numerics;

namespace Ogive.Estimation.Calibration.Reporting;

/// <summary>The standard errors of a fit, in the shapes that users get them.</summary>
internal sealed class StandardErrors(Problem problem, double[] values, InformationMatrix information)
{
    private readonly CalibrationModel model = problem.Model;
    private readonly ParameterCovariance covariance = new(problem.Model, values, information);

    /// <summary>
    /// An item's own square of the information takes the scale as known. Unless anchors fix it, the scale's origin and unit are those of
    /// this many persons' abilities, whose error is then added.
    /// </summary>
    private readonly double personsBehindScale =
        information.IsWhole || problem.Model.IsAnchored ? double.PositiveInfinity : problem.Responses.TotalWeight;

    public bool IsSingular => covariance.IsSingular;

    public bool AreApproximate => !information.IsWhole;

    public bool Determines(Term term) => covariance.Determines(term);

    /// <summary>The error of a term's value, or of its difference from a value of another term.</summary>
    public double? Of(Term term, int index, Term? other = null, int otherIndex = 0) =>
        Determines(term) && covariance.Variance(term.Offset + index, other is null ? -1 : other.Offset + otherIndex) is { } variance
            ? Math.Sqrt(variance)
            : null;

    public ItemErrors Of(ItemTerm item)
    {
        var own = item.Of(values);
        var (slopes, intercepts) = (new double?[model.Dimensions], new double?[item.Intercepts]);
        var latent = model.Latent.Covariance(model.Latent.Of(values));
        double etaVariance = 0;
        for (var place = 0; place < item.Dimensions.Length; place++)
        {
            var (dimension, square) = (item.Dimensions[place], item.Slope(own, place) * item.Slope(own, place));
            etaVariance += square * latent[dimension * (model.Dimensions + 1)];
            slopes[dimension] = item.FreeSlopes > 0 ? WithScale(Of(item, place), square / 2) : null;
        }

        for (var k = 0; k < intercepts.Length; k++)
        {
            intercepts[k] = WithScale(Of(item, item.FreeSlopes + k), item.Reach(k) * item.Reach(k) * etaVariance);
        }

        var (guessing, rest) = Logistic.Split(own[^1]);
        return new ItemErrors([.. slopes], [.. intercepts], item is GuessingTerm ? guessing * rest * Of(item, item.Size - 1) : null);
    }

    public LatentErrors OfLatent()
    {
        var dimensions = Enumerable.Range(0, model.Dimensions);
        return new LatentErrors(
            [.. dimensions.Select(row => Of(LatentEntry.MeanOf(row)))],
            [.. dimensions.Select(Row)]);

        ImmutableArray<double?> Row(int row) =>
            [.. dimensions.Select(column => Of(new LatentEntry(Math.Max(row, column), Math.Min(row, column))))];
    }

    private double? Of(LatentEntry entry) => model.Latent.IndexOf(entry) is >= 0 and var index ? Of(model.Latent, index) : null;

    private double? WithScale(double? error, double varianceForOnePerson) =>
        error is { } own ? Math.Sqrt((own * own) + (varianceForOnePerson / personsBehindScale)) : null;
}
