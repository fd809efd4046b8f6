using System.Text.Json;
using Google.Protobuf.WellKnownTypes;
using Ogive.Contracts.Events;
using Ogive.Estimation.Ratings;
using Ogive.Storage.Ratings;
using Ogive.V1;

namespace Ogive.Grains.Ratings.Messages;

/// <summary>Shows pools and their models as the API's messages.</summary>
internal static class PoolMessages
{
    public static Pool ToMessage(this PoolRecord record, ModelRecord? model)
    {
        var (engine, options) = (PoolEngine.Load(record.Engine), PoolOptions.Of(record));
        var settings = engine.Settings;
        var pool = new Pool
        {
            Name = record.Name,
            DisplayName = options.DisplayName,
            Scale = new Scale { Lowest = settings.Scale.Lowest, Highest = settings.Scale.Highest, Step = settings.Scale.Step },
            Preset = PoolEnums.Presets.Show(settings.Preset),
            Form = PoolEnums.Forms.Show(settings.Form),
            Link = PoolEnums.Links.Show(settings.Link),
            Drift = PoolEnums.Drifts.Show(settings.DriftUnder(engine.Model.Method)),
            RaterNoise = settings.HasRaterNoise,
            PrintedSpread = settings.PrintedSpread,
            AnchorProduct = settings.AnchorProduct ?? "",
            Pins = ToMessage(settings.Pins),
            TuningPaused = settings.TuningPaused,
            TrustsRaters = settings.TrustsRaters,
            RefineAfterQuiet = options.RefineAfterQuiet.ToDuration(),
            CreateTime = EventFields.ToTimestamp(record.Created),
            Sequence = record.Sequence,
            RatingCount = engine.RatingCount,
            RaterCount = engine.RaterCount,
            ProductCount = engine.ProductCount,
            Model = model?.ToMessage(),
            Record = ToMessage(engine.Tally),
            RefinedSequence = record.RefinedSequence,
            Notices = { PoolNotices.Of(engine) },
        };
        if (engine.RaterOverlap is { } overlap)
        {
            pool.RaterOverlap = overlap;
        }

        return pool;
    }

    public static PoolModel ToMessage(this ModelRecord record)
    {
        var model = JsonSerializer.Deserialize<RatingModel>(record.Model)!;
        return new PoolModel
        {
            Version = model.Version,
            Sequence = record.Sequence,
            CreateTime = EventFields.ToTimestamp(record.Created),
            Cause = (ModelCause)record.Cause,
            Parts = ToMessage(ModelPins.All(model)),
            Evidence = ToMessage(model.Evidence),
            DriftFinding = model.DriftFinding,
            Method = PoolEnums.Methods.Show(model.Method),
        };
    }

    private static PredictionRecord ToMessage(PredictionTally tally) =>
        new() { RatingCount = tally.RatingCount, LogLoss = tally.LogLoss, Observed = { tally.Observed }, Predicted = { tally.Predicted } };

    private static ModelParts ToMessage(ModelPins pins)
    {
        var parts = new ModelParts
        {
            Cutpoints = { pins.Cutpoints ?? [] },
            LeniencyPrior = pins.LeniencyPrior?.ToMessage(),
            DiscriminationPrior = pins.DiscriminationPrior?.ToMessage(),
            QualityPrior = pins.QualityPrior?.ToMessage(),
            LogNoisePrior = pins.LogNoisePrior?.ToMessage(),
        };
        if (pins.LeniencyDrift is { } leniency)
        {
            parts.LeniencyDrift = leniency;
        }

        if (pins.DiscriminationDrift is { } discrimination)
        {
            parts.DiscriminationDrift = discrimination;
        }

        if (pins.QualityDrift is { } quality)
        {
            parts.QualityDrift = quality;
        }

        return parts;
    }
}
