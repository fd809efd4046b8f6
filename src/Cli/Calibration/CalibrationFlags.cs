using System.CommandLine;
using Ogive.Cli.Terminal;
using Ogive.Estimation;
using Ogive.Estimation.Calibration;
using Ogive.Estimation.Items;
using Ogive.Estimation.Responses;
using Ogive.Files;

namespace Ogive.Cli.Calibration;

/// <summary>
/// The flags that say what to fit and how. They are read in three steps, so that a slip is reported before a long file is read.
/// </summary>
internal sealed class CalibrationFlags
{
    private const string NoPrior = "none";

    private readonly Option<string> model = Flag.Of<string>(
        "--model",
        string.Join('|', ItemModels.Names),
        "The model of the items. Default: 2pl if binary, and otherwise graded.");

    private readonly Option<string[]> itemModels =
        Flag.Of<string[]>("--item-model", "ITEMS=MODEL", "Another model for some items. May be repeated.");

    private readonly Option<string[]> dimensions = Flag.Of<string[]>(
        "--dimension", "ITEMS", "The items of one trait: ids, first..last, prefix* or places such as 1-5, with commas. Repeat for each trait.");

    private readonly Option<bool> uncorrelated =
        Flag.Switch("--uncorrelated", "Hold the traits' correlations at 0, as a bifactor model does.");

    private readonly Option<string> anchors =
        Flag.Of<string>("--anchors", "BANK", "Items to hold fixed. The latent mean and variance are then estimated.");

    private readonly Option<string> anchorItems = Flag.Of<string>("--anchor-items", "ITEMS", "The only items of --anchors to hold fixed.");
    private readonly Option<string> start = Flag.Of<string>("--start", "BANK", "Starting values.");
    private readonly Option<string> guessingPrior = Flag.Of<string>(
        "--guessing-prior", $"MEAN,SD|{NoPrior}", "The normal prior of logit(guessing). Default: -1.5,0.5.");

    private readonly Option<string> slopePrior = Flag.Of<string>("--slope-prior", "MEAN,SD", "A normal prior of each slope.");
    private readonly Option<string> logSlopePrior =
        Flag.Of<string>("--log-slope-prior", "MEAN,SD", "A lognormal prior of each slope, on the log scale.");

    private readonly Option<string> interceptPrior = Flag.Of<string>("--intercept-prior", "MEAN,SD", "A normal prior of each intercept.");
    private readonly Option<CalibrationMethod?> method =
        Choices.Option<CalibrationMethod>("--method", "Default: em up to two traits, then mhrm.");

    private readonly Option<double?> tolerance =
        Flag.Of<double?>("--tolerance", "X", "The largest change in a last cycle. Default: 1e-4, for mhrm 1e-3.");

    private readonly Option<int?> maxIterations = Flag.Of<int?>("--max-iterations", "N", "Default: 1000, for mhrm 10000.");
    private readonly Option<int?> points =
        Flag.Of<int?>("--quadrature-points", "N", "Points to a trait. Default: 61, and more for very long tests.");

    private readonly Option<double?> bound = Flag.Of<double?>("--quadrature-bound", "X", "The grid runs from -X to X. Default: 6.");
    private readonly Option<bool> noAcceleration = Flag.Switch("--no-acceleration", "Take plain EM steps.");
    private readonly Option<bool> noErrors = Flag.Switch("--no-errors", "Compute no standard errors.");
    private readonly Option<long?> seed = Flag.Of<long?>("--seed", "N", "The seed of mhrm's draws. Default: 1.");
    private readonly Option<int?> threads = Flag.Of<int?>("--threads", "N", "Default: one to a processor. The result does not depend on it.");

    public CalibrationFlags(Command command) => command.With(
        model, itemModels, dimensions, uncorrelated, anchors, anchorItems, start, guessingPrior, slopePrior, logSlopePrior,
        interceptPrior, method, tolerance, maxIterations, points, bound, noAcceleration, noErrors, seed, threads);

    public int CountDimensions(ParseResult parsed) => Math.Max(1, parsed.GetValue(dimensions)?.Length ?? 0);

    /// <summary>All that needs no file.</summary>
    public CalibrationOptions ReadSettings(ParseResult parsed)
    {
        var defaults = new CalibrationOptions();
        var options = defaults with
        {
            Model = parsed.GetValue(model) is { } name ? ItemModels.Parse(name) : defaults.Model,
            CorrelatedTraits = !parsed.GetValue(uncorrelated),
            LogitGuessingPrior = parsed.GetValue(guessingPrior) is null ? defaults.LogitGuessingPrior : Prior(parsed, guessingPrior),
            SlopePrior = Prior(parsed, slopePrior),
            LogSlopePrior = Prior(parsed, logSlopePrior),
            InterceptPrior = Prior(parsed, interceptPrior),
            Method = parsed.GetValue(method),
            Tolerance = parsed.GetValue(tolerance),
            MaxIterations = parsed.GetValue(maxIterations),
            QuadraturePoints = parsed.GetValue(points),
            QuadratureBound = parsed.GetValue(bound) ?? defaults.QuadratureBound,
            Accelerate = !parsed.GetValue(noAcceleration),
            StandardErrors = !parsed.GetValue(noErrors),
            Seed = parsed.GetValue(seed) ?? defaults.Seed,
            MaxThreads = parsed.GetValue(threads),
        };
        options.Validate();
        return options;
    }

    public CalibrationOptions WithBanks(CalibrationOptions options, ParseResult parsed, Func<string, ItemBank> readBank)
    {
        var bank = parsed.GetValue(anchors) is { } path ? readBank(path) : null;
        if (parsed.GetValue(anchorItems) is { } chosen)
        {
            _ = bank ?? throw new InvalidInputException($"{anchorItems.Name} picks items of a bank. Name that with {anchors.Name}.");
            var ids = ItemList.Parse(anchorItems.Name, chosen, [.. bank.Items.Select(item => item.Id)]).ToHashSet();
            bank = new ItemBank(bank.Items.Where(item => ids.Contains(item.Id)), bank.Latent);
        }

        return options with { Anchors = bank, StartingValues = parsed.GetValue(start) is { } earlier ? readBank(earlier) : null };
    }

    /// <summary>Adds the flags that name items of the responses. Where two give an item a model, the later counts.</summary>
    public CalibrationOptions WithItems(CalibrationOptions options, ParseResult parsed, ResponseData data)
    {
        var ids = data.ItemIds;
        var models = parsed.GetValue(model) is null ? DefaultModels.Of(data) : [];
        foreach (var text in parsed.GetValue(itemModels) ?? [])
        {
            var sign = text.LastIndexOf('=') is > 0 and var found
                ? found
                : throw new InvalidInputException(
                    $"{itemModels.Name}: '{text}' cannot be read. Give items and a model, as in q1..q9=graded.");
            foreach (var id in ItemList.Parse(itemModels.Name, text[..sign], ids))
            {
                models[id] = ItemModels.Parse(text[(sign + 1)..]);
            }
        }

        return options with
        {
            ItemModels = models,
            Dimensions = [.. (parsed.GetValue(dimensions) ?? []).Select(text => ItemList.Parse(dimensions.Name, text, ids))],
        };
    }

    private static Gaussian? Prior(ParseResult parsed, Option<string> flag) => parsed.GetValue(flag) switch
    {
        null or NoPrior => null,
        var text when FlagText.Normal(flag.Name, text) is { Variance: > 0 } prior => prior,
        var text => throw new InvalidInputException($"{flag.Name}: '{text}' has no spread. Give a positive SD, as in 0,0.5, or {NoPrior}."),
    };
}
