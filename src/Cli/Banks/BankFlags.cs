using System.CommandLine;
using Ogive.Cli.Terminal;
using Ogive.Contracts.Banks;
using Ogive.Estimation.Items;
using Ogive.V1;

namespace Ogive.Cli.Banks;

/// <summary>The flags that set a bank's settings. One that is left out changes nothing.</summary>
internal sealed class BankFlags
{
    private const string When = "never, a number of responses, a time after the first change, or both, as in 5000,1d.";

    private readonly Option<string> onlineModel =
        Flag.Of<string>("--online-model", "rasch|2pl", "What items learn until they are calibrated. Default: 2pl.");
    private readonly Option<ResponseLink?> link = Choices.Option<ResponseLink>("--link", "The link they learn with. Default: logistic.");
    private readonly Option<string> drift =
        Flag.Of<string>("--drift", "VARIANCE", "The variance an ability gains per day between timed responses. Default: 0.");
    private readonly Option<string> displayName = Flag.Of<string>("--display-name", "TEXT", "A name for people.");
    private readonly Option<string> recalibrateEvery =
        Flag.Of<string>("--recalibrate-every", "WHEN", $"When a draft is calibrated (at first 1d): {When}");
    private readonly Option<string> populationEvery =
        Flag.Of<string>("--population-every", "WHEN", $"When groups are estimated (at first 10m): {When}");
    private readonly Option<CalibrationAlgorithm?> method =
        Choices.Option<CalibrationAlgorithm>("--method", "How to recalibrate. Default: em.");
    private readonly Option<string> model =
        Flag.Of<string>("--model", string.Join('|', ItemModels.Names), "The model that new items are calibrated as.");
    private readonly Option<string> anchors = Flag.Of<string>(
        "--anchors", "all|none|A,B,...",
        "The published items that a recalibration holds fixed. With none, the examinees hold the scale. Default: all.");

    private readonly Option<int?> minResponses =
        Flag.Of<int?>("--min-responses", "N", "The answers an item needs to be estimated. Default: 50.");

    public Option[] OfRecalibration => [method, model, anchors, minResponses];

    public Option[] Changeable => [displayName, recalibrateEvery, populationEvery, .. OfRecalibration];

    public Option[] AtCreation => [onlineModel, link, drift, .. Changeable];

    public static string Describe(BankSchedule schedule) => (schedule.EveryResponses, schedule.Interval) switch
    {
        (0, null) => "only on request",
        (var count, null) => $"every {count:N0} responses",
        (0, var interval) => $"{interval.ToTimeSpan():g} after a change",
        var (count, interval) => $"every {count:N0} responses, or {interval.ToTimeSpan():g} after a change",
    };

    public Bank Apply(ParseResult parsed, Bank bank)
    {
        bank.OnlineModel = parsed.GetValue(onlineModel) is { } name ? ItemModels.Parse(name).ToMessage() : bank.OnlineModel;
        bank.OnlineLink = parsed.GetValue(link) ?? bank.OnlineLink;
        bank.DriftPerDay = parsed.GetValue(drift) is { } variance ? FlagText.Number(drift.Name, variance) : bank.DriftPerDay;
        bank.DisplayName = parsed.GetValue(displayName) ?? bank.DisplayName;
        bank.RecalibrationSchedule = Schedule(parsed, recalibrateEvery) ?? bank.RecalibrationSchedule;
        bank.PopulationSchedule = Schedule(parsed, populationEvery) ?? bank.PopulationSchedule;

        var settings = bank.Recalibration ??= new Recalibration();
        settings.Algorithm = parsed.GetValue(method) ?? settings.Algorithm;
        settings.Model = parsed.GetValue(model) is { } chosen ? ItemModels.Parse(chosen).ToMessage() : settings.Model;
        settings.MinResponses = parsed.GetValue(minResponses) ?? settings.MinResponses;
        if (parsed.GetValue(anchors) is { } held)
        {
            settings.RefitAll = held == "none";
            settings.AnchorItems.Clear();
            settings.AnchorItems.Add(held is "all" or "none" ? [] : FlagText.List(held));
        }

        return bank;
    }

    private static BankSchedule? Schedule(ParseResult parsed, Option<string> flag)
    {
        if (parsed.GetValue(flag) is not { } text)
        {
            return null;
        }

        var schedule = new BankSchedule();
        foreach (var part in text == "never" ? [] : FlagText.List(text))
        {
            if (char.IsAsciiDigit(part[^1]))
            {
                schedule.EveryResponses = FlagText.Integer(flag.Name, part);
            }
            else
            {
                schedule.Interval = FlagText.Time(flag.Name, part);
            }
        }

        return schedule;
    }
}
