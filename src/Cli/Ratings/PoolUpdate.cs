using System.CommandLine;
using Google.Protobuf.Reflection;
using Google.Protobuf.WellKnownTypes;
using Ogive.Cli.Terminal;
using Ogive.Estimation;
using Ogive.V1;
using Option = System.CommandLine.Option;

namespace Ogive.Cli.Ratings;

/// <summary><c>ogive pools update</c>: the settings that can change in a pool's life.</summary>
internal static class PoolUpdate
{
    private const string All = "all";

    private static readonly Dictionary<string, FieldDescriptor> Parts =
        ModelParts.Descriptor.Fields.InFieldNumberOrder().ToDictionary(field => field.Name.Replace('_', '-'));

    private static readonly Option<PoolFlags.Switch?> Tuning = Choices.Option<PoolFlags.Switch>("--tuning", "Resume or pause the pool's tuning.");
    private static readonly Option<string> DisplayName = new("--display-name") { Description = "A name to show in the console.", HelpName = "TEXT" };
    private static readonly Option<string[]> Unpin = new("--unpin") { Description = "Let tuning set a part, or all, again.", HelpName = "PART" };

    private static readonly Option<double?> Quiet = new("--refine-after-quiet")
    {
        Description = "Refine the pool once it has had no change for this long. 0 means never.",
        HelpName = "SECONDS",
    };

    private static readonly Option<string[]> Pin = new("--pin")
    {
        Description = $"Fix a part at its present value, or at given ones: cutpoints=-1,0,1,2 or quality-prior=MEAN,SD. Parts: {All}, {string.Join(", ", Parts.Keys)}.",
        HelpName = "PART[=VALUES]",
    };

    public static Command Create() =>
        new Command("update", "Pause tuning, pin parts of the model, or change the anchor or schedule.")
        {
            PoolFlags.Name, Tuning, Pin, Unpin, PoolFlags.Anchor, Quiet, DisplayName,
        }.Calls(async (parsed, client, cancellation) =>
        {
            var present = await client.Pools.GetPoolAsync(new() { Pool = parsed.Pool() }, cancellationToken: cancellation);
            var pool = await client.Pools.UpdatePoolAsync(RequestOf(parsed, present.Model.Parts), cancellationToken: cancellation);
            Output.Result(parsed, pool, () => PoolCommands.Print(pool));
        });

    private static UpdatePoolRequest RequestOf(ParseResult parsed, ModelParts present)
    {
        var pool = new Pool
        {
            Name = parsed.Pool(),
            TuningPaused = parsed.GetValue(Tuning) == PoolFlags.Switch.Off,
            AnchorProduct = parsed.GetValue(PoolFlags.Anchor) ?? "",
            DisplayName = parsed.GetValue(DisplayName) ?? "",
            RefineAfterQuiet = parsed.GetValue(Quiet) is { } seconds ? TimeSpan.FromSeconds(double.IsNaN(seconds) ? -1 : Math.Clamp(seconds, -1, 1e9)).ToDuration() : null,
            Pins = new ModelParts(),
        };
        (Option Flag, string Path)[] fields =
            [(Tuning, "tuning_paused"), (PoolFlags.Anchor, "anchor_product"), (DisplayName, "display_name"), (Quiet, "refine_after_quiet")];
        var mask = new FieldMask { Paths = { fields.Where(field => parsed.GetResult(field.Flag) is not null).Select(field => field.Path) } };
        mask.Paths.Add((parsed.GetValue(Unpin) ?? []).SelectMany(PartsNamed).Select(part => $"pins.{part.Name}"));

        foreach (var pin in parsed.GetValue(Pin) ?? [])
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
        name == All ? Parts.Values
        : Parts.TryGetValue(name, out var part) ? [part]
        : throw new InvalidInputException($"'{name}' is not a part of the model. Give one of {All}, {string.Join(", ", Parts.Keys)}.");

    private static object ValueOf(FieldDescriptor part, string text)
    {
        double[] numbers = [.. text.Split(',').Select(number => double.TryParse(number, out var value) ? value : double.NaN)];
        return numbers switch
        {
            _ when Array.Exists(numbers, double.IsNaN) => throw Refusal(),
            _ when part.IsRepeated => numbers,
            [var mean, var sd] when part.FieldType == FieldType.Message => new Estimate { Mean = mean, Sd = sd },
            [var variance] when part.FieldType == FieldType.Double => variance,
            _ => throw Refusal(),
        };

        InvalidInputException Refusal() =>
            new($"--pin: '{text}' does not fit that part. Give cutpoints as a rising list, a prior as MEAN,SD, and a drift as one variance.");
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
