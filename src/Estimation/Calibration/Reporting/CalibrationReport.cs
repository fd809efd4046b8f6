using System.Collections.Immutable;
using Ogive.Estimation.Calibration.Model;
using Ogive.Estimation.Items;

namespace Ogive.Estimation.Calibration.Reporting;

/// <summary>Puts a fit and its summary together as the result that users get.</summary>
internal sealed class CalibrationReport(Problem problem, Fit fit, FitSummary summary, string? identificationFault)
{
    private const double MaxEdgeShare = 0.002;

    private readonly CalibrationModel model = problem.Model;
    private readonly StandardErrors? errors = summary.Information is null ? null : new(problem, fit.Values, summary.Information);

    public CalibrationResult Write(CalibrationMethod method)
    {
        var latent = model.Latent.Of(fit.Values);
        var identified = identificationFault is null && errors?.IsSingular != true;
        var distribution = new LatentDistribution(model.Latent.Mean(latent), model.Latent.Covariance(latent).Chunk(model.Dimensions));
        return new CalibrationResult
        {
            Bank = new ItemBank(new ItemReport(problem, fit.Values, summary, errors).Items(), distribution),
            Method = method,
            Converged = fit.Converged && identified,
            Identified = identified,
            Iterations = fit.Iterations,
            LogLikelihood = summary.LogLikelihood,
            LogLikelihoodError = summary.MonteCarloVariance is { } variance ? Math.Sqrt(variance) : null,
            LogPrior = model.LogPrior(fit.Values),
            FreeParameters = model.FreeParameters,
            Persons = problem.Responses.TotalWeight,
            Reliability = [.. Enumerable.Range(0, model.Dimensions).Select(summary.Reliability)],
            LatentErrors = errors?.OfLatent(),
            RatingScale = model.ScaleItems.Length > 0 ? RatingScale() : null,
            Warnings = Warnings(),
        };
    }

    private RatingScaleForm RatingScale()
    {
        var (first, values) = (model.ScaleItems[0], fit.Values);
        var (steps, last) = (Enumerable.Range(0, first.Size), first.Size - 1);
        return new RatingScaleForm(
            [.. steps.Select(k => (k > 0 ? first.Of(values)[k - 1] : 0) - first.Of(values)[k])],
            [.. steps.Select(k => errors?.Of(first, k, k > 0 ? first : null, k - 1))],
            [.. model.ScaleItems.Select(item => item.Plan.Id)],
            [.. model.ScaleItems.Select(item => (item.Of(values)[last] - first.Of(values)[last]) / first.Size)],
            [.. model.ScaleItems.Select(item => errors?.Of(item, last, first, last) / first.Size)]);
    }

    private ImmutableArray<CalibrationWarning> Warnings()
    {
        List<CalibrationWarning> warnings = [];
        Warn(CalibrationWarning.NotIdentified, identificationFault is not null, $"The model is not identified. {identificationFault}");
        Warn(
            CalibrationWarning.NotIdentified,
            errors?.IsSingular == true,
            "The model is not identified by these data: the information matrix is singular. See the items flagged not-identified or "
            + "extreme-estimate, and leave them out, give priors, or use a simpler model.");
        Warn(
            CalibrationWarning.NotConverged,
            !fit.Converged,
            $"The estimates did not converge in {fit.Iterations:N0} iterations. Allow more, give priors, or leave out the flagged items.");
        Warn(
            CalibrationWarning.DegenerateTrait,
            model.Latent.LeastVariance(model.Latent.Of(fit.Values)) < 2.5 * LatentTerm.MinVariance,
            "A trait has almost no variance of its own: the items measure nothing in common, or two traits are one. "
            + "Check for reversed items, or use fewer dimensions.");
        Warn(
            CalibrationWarning.NarrowGrid,
            summary.EdgeShare > MaxEdgeShare,
            $"{summary.EdgeShare:0.0%} of the persons lie at the ends of the quadrature grid, which biases the estimates. Raise its bound.");
        Warn(
            CalibrationWarning.EmptyPersons,
            problem.Responses.EmptyPersons > 0 && model.Items.Length > 0,
            $"Persons who answered no item of the fit are left out: {problem.Responses.EmptyPersons:N0}.");
        Warn(
            CalibrationWarning.ApproximateErrors,
            errors?.AreApproximate == true,
            $"With over {InformationMatrix.MaxWholeSize:N0} parameters, standard errors are approximate: each takes the other items as known.");
        return [.. warnings];

        void Warn(string code, bool applies, string message)
        {
            if (applies)
            {
                warnings.Add(new CalibrationWarning(code, message));
            }
        }
    }
}
