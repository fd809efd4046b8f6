using Ogive.Estimation.Calibration.Arithmetic;
using Ogive.Estimation.Calibration.Model;
using Ogive.Estimation.Numerics;

namespace Ogive.Estimation.Calibration.Em;

/// <summary>
/// Bock-Aitkin EM, sped up by rescaling and by Anderson mixing. A leap that lowers the posterior is replaced by the plain EM step, which
/// cannot.
/// </summary>
internal sealed class BockAitkin(Problem problem, ExpectationStep expectation, IProgress<CalibrationProgress>? progress)
{
    public const double DefaultTolerance = 1e-4;
    public const int DefaultMaxIterations = 1000;

    /// <summary>A blend of this many earlier cycles is taken to know how far off the maximum is.</summary>
    private const int TrustedDepth = 3;

    /// <summary>
    /// Rescaling is given up once it has failed this often, as it does where posteriors are narrower than the grid's spacing.
    /// </summary>
    private const int MaxFailedRescalings = 2;

    private readonly CalibrationModel model = problem.Model;
    private readonly MaximizationStep maximization = new(problem.Model, expectation.Grid, expectation.Counts, problem.Workers);
    private readonly AndersonMixing mixing = new();
    private readonly double tolerance = problem.Options.Tolerance ?? DefaultTolerance;
    private int failedRescalings;
    private double fractionDone;

    /// <summary>Leaves the E-step as run at the values returned.</summary>
    public Fit Run(double[] values)
    {
        var maxIterations = problem.Options.MaxIterations ?? DefaultMaxIterations;
        var (plain, best) = (values, double.NegativeInfinity);
        for (var cycle = 1; cycle <= maxIterations; cycle++)
        {
            var objective = Evaluate(values);
            if (values != plain && IsLower(objective, best))
            {
                failedRescalings += mixing.Depth == 0 ? 1 : 0;
                mixing.Forget();
                values = plain;
                continue;
            }

            (plain, best) = (maximization.Run(values), objective);
            var next = problem.Options.Accelerate ? Leap(values, plain) : plain;

            // Slow cycles change little while still far off. The leap's length is the better measure of what remains.
            var change = Math.Max(Simd.MaxDistance(plain, values), Simd.MaxDistance(next, values));
            if (change < tolerance && (next == plain || mixing.Depth >= TrustedDepth || change < tolerance / 100))
            {
                return new Fit(values, cycle, Converged: true);
            }

            fractionDone = Math.Clamp(Math.Log(change) / Math.Log(tolerance / 2), fractionDone, 1);
            progress?.Report(new CalibrationProgress(cycle, fractionDone));
            values = next;
        }

        Evaluate(plain);
        return new Fit(plain, maxIterations, Converged: false);
    }

    private double Evaluate(double[] values)
    {
        expectation.Run(values);
        return expectation.LogLikelihood + model.LogPrior(values);
    }

    /// <summary>Lower by more than rounding and the panels' ends can account for.</summary>
    private bool IsLower(double objective, double best) =>
        !(objective >= best - (1e-13 * Math.Abs(best)) - (0.1 * expectation.Negligible * problem.Responses.TotalWeight));

    private double[] Leap(double[] values, double[] plain)
    {
        var result = failedRescalings < MaxFailedRescalings && Rescaling.Suits(model, problem.Options, plain)
            ? Rescaling.FromGradient(model, values, maximization.Gradient, problem.Responses.TotalWeight).Apply(model, plain)
            : plain;
        var next = mixing.Next(values, result);
        model.Mend(next, result);
        return next;
    }
}
