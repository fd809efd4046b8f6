using Google.Protobuf;
using Google.Protobuf.WellKnownTypes;
using Ogive.Contracts;
using Ogive.Contracts.Banks;
using Ogive.Contracts.Events;
using Ogive.Estimation.Online;
using Ogive.Storage.Banks;
using Ogive.V1;

namespace Ogive.Grains.Banks;

/// <summary>Checks and completes what users set on a bank, and reads it back from the bank's row.</summary>
internal static class BankSettings
{
    private static readonly JsonParser Parser = new(JsonParser.Settings.Default.WithIgnoreUnknownFields(true));
    private static readonly TimeSpan ShortestInterval = TimeSpan.FromSeconds(1);
    private static readonly TimeSpan LongestInterval = TimeSpan.FromDays(366);
    private static readonly string[] Changeable = ["display_name", "recalibration", "recalibration_schedule", "population_schedule"];
    private static readonly string[] Fixed = ["online_model", "online_link", "drift_per_day"];

    /// <summary>The settings of a request, with their defaults filled in, as they are stored.</summary>
    public static string Complete(Bank asked)
    {
        EventFields.CheckText("display_name", asked.DisplayName).OrRefuse();
        var settings = new Bank
        {
            DisplayName = asked.DisplayName,
            OnlineModel = asked.OnlineModel == ResponseModel.Unspecified ? ResponseModel.TwoParameter : asked.OnlineModel,
            OnlineLink = asked.OnlineLink == ResponseLink.Unspecified ? ResponseLink.Logistic : asked.OnlineLink,
            DriftPerDay = asked.DriftPerDay,
            Recalibration = Checked(asked.Recalibration ?? new Recalibration()),
            RecalibrationSchedule = Checked("recalibration_schedule", asked.RecalibrationSchedule, TimeSpan.FromDays(1)),
            PopulationSchedule = Checked("population_schedule", asked.PopulationSchedule, TimeSpan.FromMinutes(10)),
        };
        VersionMessages.Refusing("bank", () => new OnlineModel(settings.Online()));
        return JsonFormatter.Default.Format(settings);
    }

    /// <summary>The stored settings after an update. A fixed setting may be named only with the value it has.</summary>
    public static string Update(Bank current, Bank asked, FieldMask? mask)
    {
        var updated = current.Clone();
        foreach (var path in FieldUpdates.PathsOf(mask, asked, Changeable.Concat(Fixed)))
        {
            if (Changeable.Contains(path))
            {
                FieldUpdates.Copy(asked, updated, path);
            }
            else if (!Fixed.Contains(path) || !Equals(ValueOf(asked, path), ValueOf(current, path)))
            {
                throw ServiceException.Invalid("update_mask", $"'{path}' cannot be changed. These can: {string.Join(", ", Changeable)}.");
            }
        }

        return Complete(updated);
    }

    public static Recalibration Checked(Recalibration settings)
    {
        EventFields.RequireAtMost("recalibration.anchor_items", settings.AnchorItems.Count, VersionMessages.MaxItems);
        settings.AnchorItems.Select(id => EventFields.CheckId("recalibration.anchor_items", id)).FirstOrDefault(fault => fault is not null)
            .OrRefuse();
        var fault = settings switch
        {
            { MinResponses: < 0 } => "min_responses is negative. Give 1 or more, or leave it out.",
            { RefitAll: true, AnchorItems.Count: > 0 } => "refit_all holds no item, so it cannot go with anchor_items. Give one of them.",
            _ when !System.Enum.IsDefined(settings.Model) || !System.Enum.IsDefined(settings.Algorithm) =>
                "The model or algorithm is not a known one.",
            _ => null,
        };
        return fault is null ? settings : throw ServiceException.Invalid("recalibration", fault);
    }

    public static OnlineSettings Online(this Bank bank) =>
        new() { Model = bank.OnlineModel.ToModel(), Link = bank.OnlineLink.ToLink(), DriftPerDay = bank.DriftPerDay };

    public static Bank ToMessage(this BankRecord record)
    {
        var bank = Parser.Parse<Bank>(record.Settings);
        (bank.Name, bank.CreateTime, bank.Sequence) = (record.Name, EventFields.ToTimestamp(record.Created), record.Sequence);
        (bank.ResponseCount, bank.ExamineeCount, bank.ItemCount) = (record.ResponseCount, record.ExamineeCount, record.ItemCount);
        (bank.PublishedVersion, bank.LatestVersion) = (record.PublishedVersion, record.LatestVersion);
        return bank;
    }

    public static ServiceException NotFound(ResourceKey bank) =>
        new(ErrorCode.NotFound, $"There is no bank '{bank.Name}'. Create it, or list the banks to see their names.")
        {
            Missing = new(MissingKind.Bank, bank.Name),
        };

    private static object? ValueOf(Bank bank, string path) => Bank.Descriptor.FindFieldByName(path).Accessor.GetValue(bank);

    private static BankSchedule Checked(string field, BankSchedule? schedule, TimeSpan byDefault) => schedule switch
    {
        null => new BankSchedule { Interval = byDefault.ToDuration() },
        { EveryResponses: < 0 } => throw ServiceException.Invalid(field, "every_responses is negative. Give 1 or more, or leave it out."),
        { Interval: null or { Seconds: 0, Nanos: 0 } } => new BankSchedule { EveryResponses = schedule.EveryResponses },
        _ when schedule.Interval.Seconds >= ShortestInterval.TotalSeconds && schedule.Interval.Seconds <= LongestInterval.TotalSeconds =>
            new BankSchedule { EveryResponses = schedule.EveryResponses, Interval = new Duration { Seconds = schedule.Interval.Seconds } },
        _ => throw ServiceException.Invalid(field, "The interval must be from one second to 366 days. Leave it out for never."),
    };
}
