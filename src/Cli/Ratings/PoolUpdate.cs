using System.CommandLine;
using Google.Protobuf.Reflection;
using Google.Protobuf.WellKnownTypes;
using Ogive.Cli.Api;
using Ogive.Cli.Terminal;
using Ogive.Estimation;
using Ogive.V1;
using Option = System.CommandLine.Option;

namespace Ogive.Cli.Ratings;

/// <summary><c>ogive pools update</c>: the settings that can change in a pool's life.</summary>
internal static class PoolUpdate
{
    private const string All = "all";

    /// <summary>The fields of <see cref="ModelParts"/>. Reading them from its descriptor would slow the start of every command.</summary>
    private static readonly string[] Parts =
    [
        "cutpoints", "leniency-prior", "discrimination-prior", "quality-prior", "log-noise-prior",
        "leniency-drift", "discrimination-drift", "quality-drift",
    ];

    private static readonly Option<PoolFlags.Switch?> Tuning =
        Choices.Option<PoolFlags.Switch>("--tuning", "Resume or pause the pool's tuning.");
    private static readonly Option<string> DisplayName = Flag.Of<string>("--display-name", "TEXT", "A name to show in the console.");
    private static readonly Option<string[]> Unpin = Flag.Of<string[]>("--unpin", "PART", "Let tuning set a part, or all, again.");

    private static readonly Option<double?> Quiet =
        Flag.Of<double?>("--refine-after-quiet", "SECONDS", "Refine the pool once it has had no change for this long. 0 means never.");

    private static readonly Option<string[]> Pin = Flag.Of<string[]>(
        "--pin",
        "PART[=VALUES]",
        "Fix a part at its present value, or at given ones: cutpoints=-1,0,1,2 or quality-prior=MEAN,SD. "
        + $"Parts: {All}, {string.Join(", ", Parts)}.");

    public static Command Create() =>
        new Command("update", "Pause tuning, pin parts of the model, or change the bounds, anchor or schedule.")
        {
            NamedPool.Name, Tuning, Pin, Unpin, PoolFlags.Bounds, PoolFlags.Anchor, Quiet, DisplayName,
        }.WithTables("pool", "model").Calls(async call =>
        {
            var present = await call.GetPoolAsync();
            PoolCommands.Report(call, await call.Client.Pools.UpdatePoolAsync(RequestOf(call, present.Model.Parts), call.Options));
        });

    private static UpdatePoolRequest RequestOf(ApiCall call, ModelParts present)
    {
        var pool = new Pool
        {
            Name = call.Pool(),
            TuningPaused = call.Value(Tuning) == PoolFlags.Switch.Off,
            TrustsRaters = call.Value(PoolFlags.Bounds) == PoolFlags.Switch.Off,
            AnchorProduct = call.Value(PoolFlags.Anchor) ?? "",
            DisplayName = call.Value(DisplayName) ?? "",
            RefineAfterQuiet = call.Value(Quiet) is { } seconds ? TimeSpan.FromSeconds(Math.Clamp(seconds, -1, 1e9)).ToDuration() : null,
            Pins = new ModelParts(),
        };
        (Option Flag, string Path)[] fields =
        [
            (Tuning, "tuning_paused"),
            (PoolFlags.Bounds, "trusts_raters"),
            (PoolFlags.Anchor, "anchor_product"),
            (DisplayName, "display_name"),
            (Quiet, "refine_after_quiet"),
        ];
        var mask = new FieldMask { Paths = { fields.Where(field => call.Parsed.GetResult(field.Flag) is not null).Select(field => field.Path) } };
        mask.Paths.Add((call.Value(Unpin) ?? []).SelectMany(PartsNamed).Select(part => $"pins.{part.Name}"));

        foreach (var pin in call.Value(Pin) ?? [])
        {
            var halves = pin.Split('=', 2);
            foreach (var part in PartsNamed(halves[0]))
            {
                part.Accessor.Clear(pool.Pins);
                Set(pool.Pins, part, halves.Length == 1 ? part.Accessor.GetValue(present) : ValueOf(part, halves[1]));
                mask.Paths.Add($"pins.{part.Name}");
            }
        }

        return mask.Paths.Count > 0
            ? new UpdatePoolRequest { Pool = pool, UpdateMask = mask }
            : throw new InvalidInputException("Nothing is to be changed. See `ogive pools update --help` for the flags.");
    }

    private static IEnumerable<FieldDescriptor> PartsNamed(string name) =>
        name == All ? Parts.SelectMany(PartsNamed)
        : Parts.Contains(name) ? [ModelParts.Descriptor.FindFieldByName(name.Replace('-', '_'))]
        : throw new InvalidInputException($"'{name}' is not a part of the model. Give one of {All}, {string.Join(", ", Parts)}.");

    private static object ValueOf(FieldDescriptor part, string text)
    {
        double[] numbers = [.. text.Split(',').Select(number => FlagText.Number(Pin.Name, number))];
        return numbers switch
        {
            _ when part.IsRepeated => numbers,
            [var mean, var sd] when part.FieldType == FieldType.Message => new Estimate { Mean = mean, Sd = sd },
            [var variance] when part.FieldType == FieldType.Double => variance,
            _ => throw new InvalidInputException(
                $"--pin: '{text}' does not fit that part. Give cutpoints as a rising list, a prior as MEAN,SD, and a drift as one variance."),
        };
    }

    private static void Set(ModelParts pins, FieldDescriptor part, object value)
    {
        if (value is IEnumerable<double> cutpoints)
        {
            pins.Cutpoints.Add(cutpoints);
        }
        else
        {
            part.Accessor.SetValue(pins, value);
        }
    }
}
