using System.Text.Json;
using Ogive.Estimation.Calibration;
using Ogive.Estimation.Items;
using Ogive.Estimation.Tests.Reference;

namespace Ogive.Estimation.Tests.Calibration;

/// <summary>Real data, against mirt's fits of it.</summary>
public sealed class PeerCalibrationTests
{
    [Theory]
    [MemberData(nameof(PeerFit.Names), MemberType = typeof(PeerFit))]
    public void The_default_settings_give_mirts_estimates_and_errors(string name)
    {
        var peer = new PeerFit(name);

        var fit = Calibrate(peer, CalibrationMethod.Em);

        var (expected, actual) = (Fits.Parameters(peer.Responses.Bank), Fits.Parameters(fit.Bank));
        var (theirErrors, ourErrors) = Errors(peer.Json, fit);
        Figures.Report(
            $"{fit.Iterations} cycles; parameters within {expected.Zip(actual, (a, b) => Math.Abs(a - b)).Max():0.0e0}, log-likelihood "
            + $"{fit.LogLikelihood - peer.Json.GetProperty("log_likelihood").GetDouble():0.0e0}, "
            + $"errors {theirErrors.Zip(ourErrors, (a, b) => Math.Abs((b / a ?? 1) - 1)).Max():0.000%}");
        Assert.True(fit.Converged);
        Fits.AssertNear(expected, actual, 2e-3);
        Fits.AssertErrorsNear(theirErrors, ourErrors, 0.01);
        Assert.Equal(peer.Json.GetProperty("log_likelihood").GetDouble(), fit.LogLikelihood, 1e-3);
        Assert.Equal(peer.Json.GetProperty("log_prior").GetDouble(), fit.LogPrior, 1e-3);
        Assert.Equal(peer.Json.GetProperty("free_parameters").GetInt32(), fit.FreeParameters);
    }

    [Theory]
    [InlineData("lsat7.rasch")]
    [InlineData("sat12.3pl")]
    [InlineData("science.gpcm")]
    [InlineData("science.rsm")]
    [InlineData("bfi_en.graded2d")]
    public void MHRM_ends_within_half_a_standard_error_of_mirts_EM(string name)
    {
        var peer = new PeerFit(name);

        var fit = Calibrate(peer, CalibrationMethod.Mhrm);

        var misses = Fits.Parameters(peer.Responses.Bank).Zip(Fits.Parameters(fit.Bank), Fits.Errors(fit))
            .Max(value => Math.Abs(value.First - value.Second) / value.Third);
        Figures.Report($"{fit.Iterations} cycles, at most {misses:0.00} standard errors off");
        Assert.True(fit.Converged);
        Assert.InRange(misses.Value, 0, 0.5);
    }

    [Fact]
    public void The_rating_scale_form_is_mirts()
    {
        var peer = new PeerFit("science.rsm");

        var scale = Calibrate(peer, CalibrationMethod.Em).RatingScale;

        var items = peer.Json.GetProperty("items").EnumerateArray().ToArray();
        Fits.AssertNear(PeerFit.Numbers(items[0].GetProperty("rsm_b")), scale.Thresholds, 2e-3);
        Fits.AssertNear(items.Select(item => item.GetProperty("rsm_c").GetDouble()), scale.Shifts, 2e-3);
    }

    private static CalibrationResult Calibrate(PeerFit peer, CalibrationMethod method)
    {
        var bank = peer.Responses.Bank;
        var options = new CalibrationOptions { Model = bank[0].Model, Dimensions = Simulation.Dimensions(bank), Method = method };
        return Calibrator.Calibrate(peer.Responses.Data, options);
    }

    private static (List<double?> Theirs, List<double?> Ours) Errors(JsonElement peer, CalibrationResult fit)
    {
        var (theirs, ours) = (new List<double?>(), new List<double?>());
        foreach (var (item, index) in peer.GetProperty("items").EnumerateArray().Select((item, index) => (item, index)))
        {
            Pair(item, "a_se", () => fit.Bank[index].Errors.Slopes);
            Pair(item, "d_se", () => fit.Bank[index].Errors.Intercepts);
            Pair(item, "g_se", () => [fit.Bank[index].Errors.Guessing]);
            Pair(item, "rsm_b_se", () => fit.RatingScale.ThresholdErrors);
            Pair(item, "rsm_c_se", () => [fit.RatingScale.ShiftErrors[index]]);
        }

        Pair(peer.GetProperty("latent"), "variance_se", () => [fit.LatentErrors.Covariance[0][0]]);
        Pair(peer.GetProperty("latent"), "correlation_se", () => [fit.LatentErrors.Covariance[0][1]]);
        return (theirs, ours);

        void Pair(JsonElement owner, string field, Func<IEnumerable<double?>> ourErrors)
        {
            if (owner.TryGetProperty(field, out var value))
            {
                theirs.AddRange(value.ValueKind == JsonValueKind.Array ? value.Deserialize<double?[]>() : [value.Deserialize<double?>()]);
                ours.AddRange(ourErrors());
            }
        }
    }
}
