using CsCheck;
using MathNet.Numerics.Distributions;
using Ogive.Estimation.Calibration;
using Ogive.Estimation.Calibration.Em;
using Ogive.Estimation.Calibration.Model;
using Ogive.Estimation.Calibration.Reporting;
using Ogive.Estimation.Items;
using Ogive.Estimation.Scoring;

namespace Ogive.Estimation.Tests.Calibration;

/// <summary>The fast paths, against slow and plain ways to the same numbers.</summary>
public sealed class ExactnessTests
{
    [Theory]
    [InlineData(ItemModel.TwoParameter, 2, 1)]
    [InlineData(ItemModel.RatingScale, 4, 1)]
    [InlineData(ItemModel.Graded, 3, 3)]
    public void The_number_of_threads_changes_no_digit(ItemModel model, int categories, int dimensions)
    {
        var truth = Simulation.Bank(model, 21, categories, dimensions);
        var data = Simulation.Responses(truth, dimensions == 1 ? 12_000 : 800, answersEach: 19);
        var options = new CalibrationOptions { Model = model, Dimensions = Simulation.Dimensions(truth), MaxIterations = 150 };

        Assert.Equal(
            Fits.Everything(Calibrator.Calibrate(data, options with { MaxThreads = 1 })),
            Fits.Everything(Calibrator.Calibrate(data, options with { MaxThreads = 7 })));
    }

    [Theory]
    [InlineData(ItemModel.Rasch)]
    [InlineData(ItemModel.TwoParameter)]
    public void MHRM_on_binary_answers_with_gaps_ends_within_half_a_standard_error_of_EM(ItemModel model)
    {
        var data = Simulation.Responses(Simulation.Bank(model, 20), 2500, answersEach: 14);
        var options = new CalibrationOptions { Model = model };

        var exact = Calibrator.Calibrate(data, options);
        var drawn = Calibrator.Calibrate(data, options with { Method = CalibrationMethod.Mhrm });

        Assert.True(drawn.Converged);
        Assert.InRange(Simulation.Misses(exact.Bank, drawn.Bank).Max(Math.Abs), 0, 0.5);
    }

    [Fact]
    public void Another_seed_gives_other_draws()
    {
        var data = Simulation.Responses(Simulation.Bank(ItemModel.TwoParameter, 6), 300);
        var options = new CalibrationOptions { Method = CalibrationMethod.Mhrm, MaxIterations = 5 };

        Assert.NotEqual(
            Calibrator.Calibrate(data, options).LogLikelihood, Calibrator.Calibrate(data, options with { Seed = 2 }).LogLikelihood);
    }

    [Theory]
    [InlineData(ItemModel.TwoParameter, 2, 80, 80, 600)]
    [InlineData(ItemModel.ThreeParameter, 2, 40, 36, 600)]
    [InlineData(ItemModel.Graded, 4, 40, 35, 900)]
    [InlineData(ItemModel.PartialCredit, 3, 100, 10, 900)]
    [InlineData(ItemModel.Rasch, 2, 1500, 1500, 40)]
    public void The_log_likelihood_is_the_plain_sum(ItemModel model, int categories, int items, int answersEach, int persons)
    {
        var data = Simulation.Responses(Simulation.Bank(model, items, categories), persons, answersEach: answersEach);
        var options = new CalibrationOptions { Model = model, QuadraturePoints = 61, StandardErrors = false, MaxIterations = 8 };

        var fit = Calibrator.Calibrate(data, options);

        // An item that is out of the fit keeps its placeholder, which the plain sum must not count.
        var fitted = Simulation.Responses(data.ItemIds, Enumerable.Range(0, persons).Select(person => data.ResponsesOf(person).ToArray()
            .Where(answer => !fit.Bank[answer.Item].Flags.Contains(ItemFlags.NoVariation)).Select(answer => (answer.Item, answer.Code))));
        Assert.Equal(Fits.LogLikelihood(fit.Bank, fitted), fit.LogLikelihood, 1e-5);
    }

    [Fact]
    public void Acceleration_reaches_plain_EMs_estimates_in_a_fraction_of_the_cycles()
    {
        var data = Simulation.Responses(Simulation.Bank(ItemModel.TwoParameter, 60), 2000);
        var options = new CalibrationOptions { Tolerance = 1e-9, StandardErrors = false };

        var (fast, plain) = (Calibrator.Calibrate(data, options), Calibrator.Calibrate(data, options with { Accelerate = false }));

        Fits.AssertNear(Fits.Parameters(plain.Bank), Fits.Parameters(fast.Bank), 1e-7);
        Assert.InRange(fast.Iterations, 1, plain.Iterations / 10);
    }

    [Fact]
    public void Every_curve_and_its_derivative_agree_with_the_banks_items() =>
        Gen.Select(Gen.Enum<ItemModel>(), Gen.Int[2, 6], Gen.Int[1, 1000]).ForEach(
            60,
            drawn =>
            {
                var (model, categories, seed) = drawn;
                var bank = Simulation.Bank(model, 1, model.IsBinary() ? 2 : categories, seed: seed);
                var data = Simulation.Responses(["i1"], Enumerable.Range(0, bank[0].Categories).Select(code => new[] { (0, code) }));
                var options = new CalibrationOptions { Model = model, StartingValues = bank };
                var problem = Problem.Of(data, options);
                var (term, grid) = (problem.Model.Items[0], Points.Grid(1, 16, bound: 15, padding: 8));
                var rows = new TermRows(problem.Model, grid.Length);
                for (var category = 0; category < term.Outcomes; category++)
                {
                    term.Evaluate(term.Of(StartingValues.Of(problem.Model, options)), category, grid, rows.Probabilities, rows.Scores);
                    var thetas = grid.Along(0).ToArray();
                    Fits.AssertNear(
                        thetas.Select(theta => bank[0].LogProbability(theta, category)), rows.Probabilities.Select(p => Math.Log(p)), 1e-9);
                    Fits.AssertNear(
                        thetas.Select(theta => bank[0].LogDerivatives(theta, category).Gradient / bank[0].Slope),
                        rows.Scores.Skip(term.Size * grid.Length).Take(grid.Length),
                        1e-9);
                }
            });

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void With_priors_the_estimate_is_the_posteriors_mode(bool lognormal)
    {
        var data = Simulation.Responses(Simulation.Bank(ItemModel.TwoParameter, 5), 80);
        var options = new CalibrationOptions { InterceptPrior = new(0.5, 1), Tolerance = 1e-9 };
        var fit = Calibrator.Calibrate(
            data, lognormal ? options with { LogSlopePrior = new(0.2, 0.09) } : options with { SlopePrior = new(1, 0.25) });

        var (a, d) = (fit.Bank[0].Slope, fit.Bank[0].Intercepts[0]);
        Assert.Equal(0, (LogPosterior(a + 1e-4, d) - LogPosterior(a - 1e-4, d)) / 2e-4, 1e-4);
        Assert.Equal(0, (LogPosterior(a, d + 1e-4) - LogPosterior(a, d - 1e-4)) / 2e-4, 1e-4);

        double LogPosterior(double slope, double intercept) =>
            Fits.LogLikelihood(new ItemBank(fit.Bank.Items.SetItem(0, new Item("i1", ItemModel.TwoParameter, [slope], [intercept]))), data)
            + Normal.PDFLn(0.5, 1, intercept)
            + (lognormal ? LogNormal.PDFLn(0.2, 0.3, slope) : Normal.PDFLn(1, 0.5, slope));
    }

    [Fact]
    public void Sampling_gives_what_quadrature_gives_in_two_dimensions()
    {
        var truth = Simulation.Bank(ItemModel.Graded, 12, categories: 3, dimensions: 2);
        var options = new CalibrationOptions { Model = ItemModel.Graded, Dimensions = Simulation.Dimensions(truth), QuadraturePoints = 31 };
        var data = Simulation.Responses(truth, 2500, answersEach: 10);
        var exact = Calibrator.Calibrate(data, options);
        var problem = Problem.Of(data, options with { StartingValues = exact.Bank });
        var fit = new Fit(StartingValues.Of(problem.Model, problem.Options), 0, true);

        var summary = new SampledSummarizer(problem, fit.Values).Summarize(isWhole: true);

        var sampled = new CalibrationReport(problem, fit, summary, null).Write(CalibrationMethod.Mhrm);
        Assert.InRange(sampled.LogLikelihoodError.Value, 0.1, 1);
        Assert.Equal(exact.LogLikelihood, sampled.LogLikelihood, 3 * sampled.LogLikelihoodError.Value);
        Fits.AssertErrorsNear(Fits.Errors(exact), Fits.Errors(sampled), 0.03);
        Fits.AssertNear(exact.Reliability, sampled.Reliability, 0.005);
        Fits.AssertNear(
            exact.Bank.Items.Select(item => item.Statistics.Infit.Value),
            sampled.Bank.Items.Select(item => item.Statistics.Infit.Value),
            0.005);
    }

    [Fact]
    public void Errors_from_each_items_own_information_are_near_the_whole_matrixs_in_a_long_test()
    {
        var data = Simulation.Responses(Simulation.Bank(ItemModel.TwoParameter, 100), 1000);
        var whole = Calibrator.Calibrate(data, new());
        var problem = Problem.Of(data, new() { StartingValues = whole.Bank });
        var fit = new Fit(StartingValues.Of(problem.Model, problem.Options), 0, true);
        var expectation = new ExpectationStep(problem);
        expectation.Run(fit.Values);

        var summary = new GridSummarizer(problem, expectation, fit.Values).Summarize(isWhole: false);

        Fits.AssertErrorsNear(
            Fits.Errors(whole), Fits.Errors(new CalibrationReport(problem, fit, summary, null).Write(CalibrationMethod.Em)), 0.02);
    }

    [Fact]
    public void Reliability_is_that_of_the_EAP_scores()
    {
        var data = Simulation.Responses(Simulation.Bank(ItemModel.Graded, 8, categories: 4), 1500, answersEach: 6);

        var fit = Calibrator.Calibrate(data, new() { Model = ItemModel.Graded });

        Assert.Equal(
            ScoreTable.Of(new BankResponses(data, fit.Bank), Estimator.Eap).EmpiricalReliability().Value, fit.Reliability[0], 1e-3);
    }

    [Fact]
    public void Mean_squares_are_near_1_for_items_that_fit_and_show_those_that_do_not()
    {
        var items = Simulation.Bank(ItemModel.Rasch, 30).Items
            .SetItem(0, new Item("flat", ItemModel.TwoParameter, [0], [1]))
            .SetItem(1, new Item("steep", ItemModel.TwoParameter, [3], [0]));

        var bank = Calibrator.Calibrate(Simulation.Responses(new ItemBank(items), 5000), new() { Model = ItemModel.Rasch }).Bank;

        Assert.InRange(bank[0].Statistics.Outfit.Value, 1.3, 2);
        Assert.InRange(bank[1].Statistics.Infit.Value, 0.6, 0.85);
        Assert.All(bank.Items.Skip(2), item => Assert.Equal(1, item.Statistics.Infit.Value, 0.05));
    }
}
