using Ogive.Estimation.Calibration.Em;
using Ogive.Estimation.Calibration.Mhrm;
using Ogive.Estimation.Calibration.Model;
using Ogive.Estimation.Calibration.Reporting;
using Ogive.Estimation.Responses;

namespace Ogive.Estimation.Calibration;

/// <summary>
/// Estimates items and their latent distribution from responses, by marginal maximum likelihood or, with priors, at the mode.
/// </summary>
public static class Calibrator
{
    /// <summary>
    /// Calibrates, blocking the calling thread. Awkward data is no failure: the result is finite, and its warnings and the items' flags say
    /// what was found.
    /// </summary>
    /// <exception cref="InvalidInputException">There are no responses, or the options do not suit them.</exception>
    public static CalibrationResult Calibrate(
        ResponseData data,
        CalibrationOptions options,
        IProgress<CalibrationProgress>? progress = null,
        CancellationToken cancellation = default)
    {
        var problem = Problem.Of(data, options, cancellation);
        var model = problem.Model;
        var hasGrid = model.Dimensions <= CalibrationOptions.MaxEmDimensions;
        var method = options.Method ?? (hasGrid ? CalibrationMethod.Em : CalibrationMethod.Mhrm);
        if (method == CalibrationMethod.Em && !hasGrid)
        {
            throw new InvalidInputException(
                $"EM takes up to {CalibrationOptions.MaxEmDimensions} dimensions, and this model has {model.Dimensions}. Use MH-RM.");
        }

        var expectation = hasGrid ? new ExpectationStep(problem) : null;
        var start = StartingValues.Of(model, options);
        var byEm = method == CalibrationMethod.Em && model.Size > 0;
        var fit = byEm ? new BockAitkin(problem, expectation!, progress).Run(start)
            : model.Size > 0 ? new RobbinsMonro(problem, progress).Run(start)
            : new Fit(start, Iterations: 0, Converged: true);
        if (Orientation.Settle(model, options, fit.Values) || !byEm)
        {
            expectation?.Run(fit.Values);
        }

        // The errors of a model that is known to be unidentified would mean nothing.
        var fault = Identification.Fault(model, problem.Responses, options);
        problem = fault is null ? problem : problem with { Options = options with { StandardErrors = false } };
        var isWhole = model.Size <= InformationMatrix.MaxWholeSize;
        var summary = expectation is null
            ? new SampledSummarizer(problem, fit.Values).Summarize(isWhole)
            : new GridSummarizer(problem, expectation, fit.Values).Summarize(isWhole);
        return new CalibrationReport(problem, fit, summary, fault).Write(method);
    }
}
