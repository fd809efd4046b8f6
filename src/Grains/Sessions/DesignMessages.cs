using Google.Protobuf.WellKnownTypes;
using Ogive.Contracts.Banks;
using Ogive.Contracts.Events;
using Ogive.Estimation;
using Ogive.Estimation.Adaptive;
using Ogive.Estimation.Scoring;

namespace Ogive.Grains.Sessions;

/// <summary>Reads the API's test design as the library's. A field that is left out takes the library's default.</summary>
public static class DesignMessages
{
    /// <summary>The longest time limit or session lifetime.</summary>
    internal static readonly TimeSpan MaxDuration = TimeSpan.FromDays(365);

    private static readonly TestDesign Default = new();

    /// <exception cref="InvalidInputException">A field cannot be read. <see cref="AdaptiveTest"/> checks the rest.</exception>
    public static TestDesign ToDesign(this V1.TestDesign design) => new()
    {
        // Each enum of the API lists the library's values in order, after an unspecified one that means the first.
        Selection = (ItemSelection)Ordinal((int)design.Selection),
        Estimator = (Estimator)Ordinal((int)design.Estimator),
        SkipPolicy = (SkipPolicy)Ordinal((int)design.SkipPolicy),
        Range = design.Range is { } range ? (range.Lowest, range.Highest) : null,
        Prior = design.Prior is { } prior ? new Gaussian(prior.Mean, prior.Sd * Math.Abs(prior.Sd)) : null,
        Strata = design.Strata == 0 ? null : design.Strata,
        StartAtMedian = design.StartAtMedian,
        StaircaseSteps = [.. design.StaircaseSteps],
        SelectAtBound = design.SelectAtBound,
        Stop = design.Stop is null ? Default.Stop : ToRules(design.Stop),
        ContentShares = design.ContentShares.ToDictionary(),
        Randomesque = design.Randomesque == 0 ? Default.Randomesque : design.Randomesque,
        MaxExposure = design.HasMaxExposure ? design.MaxExposure : null,
        PretestItems = [.. design.PretestItems.Select(ToPretest)],
        PretestCount = design.HasPretestCount ? design.PretestCount : null,
        MaxSkips = design.HasMaxSkips ? design.MaxSkips : Default.MaxSkips,
    };

    internal static TimeSpan ToTimeSpan(Duration duration, string setting) =>
        duration is { Seconds: >= 0, Nanos: >= 0 and < Duration.NanosecondsPerSecond } && duration.Seconds <= MaxDuration.TotalSeconds
        && duration.ToTimeSpan() is { TotalMilliseconds: >= 1 } span
            ? span
            : throw new InvalidInputException(
                $"The {setting} cannot be {duration.Seconds} seconds. Give a time above 0 and up to {MaxDuration.Days} days.");

    private static int Ordinal(int value) => value > 0 ? value - 1 : value;

    private static StopRules ToRules(V1.StopRules stop) => new()
    {
        MaxLength = stop.MaxLength == 0 ? null : stop.MaxLength,
        MinLength = stop.MinLength,
        StandardError = stop.HasSe ? stop.Se : null,
        Plateau = stop.HasPlateau ? stop.Plateau : null,
        PlateauLength = stop.PlateauLength == 0 ? Default.Stop.PlateauLength : stop.PlateauLength,
        CutScore = stop.HasCutScore ? stop.CutScore : null,
        Confidence = stop.HasConfidence ? stop.Confidence : Default.Stop.Confidence,
        TimeLimit = stop.TimeLimit is null ? null : ToTimeSpan(stop.TimeLimit, "time limit"),
    };

    /// <summary>Its answers go to the bank's log, which must be able to hold them.</summary>
    private static PretestItem ToPretest(V1.PretestItem item)
    {
        if (EventFields.CheckId("id of a pretest item", item.Id) is { } fault)
        {
            throw new InvalidInputException(fault.Reason);
        }

        return item.Codes.All(code => code is >= ResponseEvents.MinCode and <= ResponseEvents.MaxCode)
            ? new PretestItem(item.Id, item.Codes.Count == 0 ? null : [.. item.Codes])
            : throw new InvalidInputException(
                $"A code of pretest item '{item.Id}' is out of range. Give codes from {ResponseEvents.MinCode} to {ResponseEvents.MaxCode}.");
    }
}
