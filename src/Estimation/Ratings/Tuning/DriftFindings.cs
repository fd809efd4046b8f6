using System.Globalization;
using Ogive.Estimation.Ratings.Updates;

namespace Ogive.Estimation.Ratings.Tuning;

/// <summary>How strong the evidence for drift must be, and the words for what was found.</summary>
internal static class DriftFindings
{
    /// <summary>In standard errors. It is high because the test is repeated at every tuning.</summary>
    public const double AdoptAbove = 4;

    /// <summary>In standard errors. The gap to <see cref="AdoptAbove"/> keeps a drift from coming and going.</summary>
    public const double DropBelow = 1.5;

    public const double MaxVariance = 0.5;

    /// <summary>Describes each drift, given how many standard errors it was found to lie above zero, where it was tested.</summary>
    public static string Describe(ModelParts parts, Func<Quantity, double?> strengthOf)
    {
        var settings = parts.Settings;
        if (settings.EffectiveDrift == DriftClock.Off)
        {
            return "Drift is off.";
        }

        var slope = settings.Form == ModelForm.Muraki ? Quantity.LogNoise : Quantity.Discrimination;
        return $"Leniency: {Finding(Quantity.Leniency)}. Discrimination: {Finding(slope)}. Quality: {Finding(Quantity.Quality)}.";

        string Finding(Quantity quantity)
        {
            var part = parts[quantity];
            var tick = DriftRates.ClockOf(quantity, parts.Clock) == DriftClock.PerDay ? "day" : "rating";
            var size = part.Drift > 0 ? string.Create(CultureInfo.InvariantCulture, $"{part.Drift:G2} per {tick}") : "no drift";
            return strengthOf(quantity) switch
            {
                _ when !part.DriftIsFree => $"{size}, fixed",
                null => $"{size}, untested",
                { } strength when part.Drift > 0 =>
                    string.Create(CultureInfo.InvariantCulture, $"{size}, {strength:0.0} standard errors above zero"),
                { } strength => string.Create(
                    CultureInfo.InvariantCulture, $"{size}, at {Math.Max(0, strength):0.0} of the {AdoptAbove} standard errors needed"),
            };
        }
    }
}
