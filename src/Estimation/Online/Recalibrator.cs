using Ogive.Estimation.Calibration;
using Ogive.Estimation.Items;
using Ogive.Estimation.Populations;
using Ogive.Estimation.Responses;
using Ogive.Estimation.Scoring;

namespace Ogive.Estimation.Online;

/// <summary>Calibrates the next version of a one-dimensional bank from its responses, on the scale of the published one.</summary>
public static class Recalibrator
{
    // Wide enough to leave a well-answered item where maximum likelihood puts it, and they keep a thinly answered one finite.
    private static readonly Gaussian SlopePrior = new(1, 4);
    private static readonly Gaussian InterceptPrior = new(0, 36);

    /// <summary>Returns null if no item is ready to be estimated. Without a published bank, calibration sets the scale.</summary>
    /// <exception cref="InvalidInputException">An anchor is not published, or the responses do not fit the models.</exception>
    public static RecalibrationResult? Run(
        ResponseData data,
        ItemBank? published,
        RecalibrationOptions options,
        IProgress<CalibrationProgress>? progress = null,
        CancellationToken cancellation = default)
    {
        published ??= new ItemBank([]);
        var anchors = AnchorsOf(published, options);
        var free = FreeItems(data, published, anchors, options);
        if (free.Count == 0)
        {
            return null;
        }

        var used = Restricted(data, anchors, free);
        var anchored = used.ItemIds.Count > free.Count;
        var settings = new CalibrationOptions
        {
            ItemModels = free,
            Anchors = anchored ? anchors : null,
            SlopePrior = SlopePrior,
            InterceptPrior = InterceptPrior,
            Method = options.Method,
            MaxThreads = options.MaxThreads,
        };
        var fit = Calibrator.Calibrate(used, settings, progress, cancellation);

        List<string> warnings = [.. fit.Warnings.Select(warning => warning.Message)];
        var fitted = anchored || published.Count == 0 ? fit.Bank.Items : Linked(fit.Bank, data, published, options, warnings, cancellation);
        var sound = fitted.Where(item => anchors.Find(item.Id) is not null || !item.Flags.Any(IsUnusable)).ToList();
        if (sound.Count < used.ItemIds.Count)
        {
            warnings.Add($"The responses do not determine {used.ItemIds.Count - sound.Count:N0} of the items, which stay as they were.");
        }

        var estimated = sound.Count(item => free.ContainsKey(item.Id));
        var bank = new ItemBank(Merged(published, new ItemBank(sound), anchors), published.Count == 0 ? fit.Bank.Latent : published.Latent);
        return estimated == 0 ? null : new RecalibrationResult(bank, estimated, fit, warnings);
    }

    private static bool IsUnusable(string flag) => flag is ItemFlags.NoResponses or ItemFlags.NoVariation or ItemFlags.NotIdentified;

    private static ItemBank AnchorsOf(ItemBank published, RecalibrationOptions options) => options.Anchors is null
        ? published
        : new ItemBank(
            options.Anchors.Select(id => published.Find(id)
                ?? throw new InvalidInputException(
                    $"The anchor '{id}' is not in the published version. Name only published items as anchors."
                    + Suggestion.Hint(id, published.Items.Select(item => item.Id)))),
            published.Latent);

    /// <summary>The items to estimate, with their models: those with enough answers, not all alike.</summary>
    private static Dictionary<string, ItemModel> FreeItems(
        ResponseData data, ItemBank published, ItemBank anchors, RecalibrationOptions options)
    {
        var counts = new double[data.ItemIds.Count];
        var codes = Array.ConvertAll(counts, _ => new HashSet<int>());
        for (var person = 0; person < data.PersonCount; person++)
        {
            var weight = data.Weight(person);
            foreach (var response in weight > 0 ? data.ResponsesOf(person) : [])
            {
                counts[response.Item] += weight;
                codes[response.Item].Add(response.Code);
            }
        }

        return data.ItemIds.Index()
            .Where(item => anchors.Find(item.Item) is null && counts[item.Index] >= options.MinResponses && codes[item.Index].Count > 1)
            .ToDictionary(item => item.Item, item => ModelOf(published.Find(item.Item), codes[item.Index].Count));

        ItemModel ModelOf(Item? known, int categories) =>
            known is not null && (categories == 2 || !known.Model.IsBinary()) ? known.Model
            : categories == 2 ? options.BinaryModel
            : options.PolytomousModel;
    }

    /// <summary>The answers to free items, and those to anchors that have the code.</summary>
    private static ResponseData Restricted(ResponseData data, ItemBank anchors, Dictionary<string, ItemModel> free)
    {
        var roles = data.ItemIds.Select(id => (Id: id, Free: free.ContainsKey(id), Anchor: anchors.Find(id))).ToArray();
        var places = new int?[roles.Length];
        var builder = new ResponseDataBuilder();
        for (var person = 0; person < data.PersonCount; person++)
        {
            int? row = null;
            foreach (var response in data.ResponsesOf(person))
            {
                var (id, isFree, anchor) = roles[response.Item];
                if (isFree || anchor?.CategoryOf(response.Code) >= 0)
                {
                    builder.Add(
                        row ??= builder.AddPerson(weight: data.Weight(person)), places[response.Item] ??= builder.Item(id), response.Code);
                }
            }
        }

        return builder.Build();
    }

    /// <summary>Moves a free calibration onto the published scale. Items of fixed slope can only be shifted.</summary>
    private static IEnumerable<Item> Linked(
        ItemBank fitted, ResponseData data, ItemBank published, RecalibrationOptions options, List<string> warnings,
        CancellationToken cancellation)
    {
        var persons = data.ItemIds.Any(id => published.Find(id) is not null)
            ? PopulationEstimator.Estimate(
                new BankResponses(data, published, skipUnknownCodes: true), null, new PopulationOptions { MaxThreads = options.MaxThreads },
                cancellation)[0]
            : null;
        if (persons is not { Flags.IsEmpty: true })
        {
            warnings.Add(
                "Too few answers to published items tie these examinees to the scale. They are taken to have its latent distribution.");
        }

        var (from, to) = (fitted.Latent.Marginal(), persons is { Flags.IsEmpty: true } ? persons.Ability : published.Latent.Marginal());
        var stretch = fitted.Items.Any(item => item.Model.HasFixedSlope()) ? 1 : to.StandardDeviation / from.StandardDeviation;
        return fitted.Items.Select(item => item.Rescaled(stretch, to.Mean - (stretch * from.Mean)));
    }

    /// <summary>An anchor keeps its parameters and errors, and takes the fit found now, which shows whether it has drifted.</summary>
    private static IEnumerable<Item> Merged(ItemBank published, ItemBank fitted, ItemBank anchors) => published.Items
        .Select(old => fitted.Find(old.Id) is not { } now ? old
            : anchors.Find(old.Id) is null ? now with { Group = old.Group }
            : old with { Statistics = now.Statistics, Flags = now.Flags })
        .Concat(fitted.Items.Where(item => published.Find(item.Id) is null));
}
