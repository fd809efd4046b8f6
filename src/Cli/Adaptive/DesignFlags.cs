using System.CommandLine;
using Ogive.Cli.Terminal;
using Ogive.Estimation;
using Ogive.V1;

namespace Ogive.Cli.Adaptive;

/// <summary>The flags that describe a test, the same for a bank in a file and for a stored test.</summary>
internal sealed class DesignFlags
{
    private readonly Command command;
    private readonly List<(Option Option, string Field, Action<ParseResult, TestDesign> Apply)> flags = [];

    /// <summary>Adds the flags for selection, scoring, stopping and skips.</summary>
    public DesignFlags(Command command)
    {
        this.command = command;
        AddSelection();
        AddStopRules();
        Add(Choices.Option<SkipPolicy>("--skips", "A skip brings another item (the default), is scored as wrong, or is refused."),
            "skip_policy", (design, policy) => design.SkipPolicy = policy!.Value);
        Add<int>("--max-skips", "N", "How many skips may be replaced. By default 10.", "max_skips", (design, count) => design.MaxSkips = count);
    }

    /// <summary>Adds the flags that need a whole session.</summary>
    public DesignFlags WithPretests()
    {
        Add<string>("--pretest", "ID,ID=1/2/3", "Items to give but not score, each with its codes if it is new and they are not 0 and 1.",
            "pretest_items", (design, text) => design.PretestItems.AddRange(FlagText.List(text).Select(Pretest)));
        Add<int>("--pretest-count", "N", "How many of them each session gives. By default all, up to 5.",
            "pretest_count", (design, count) => design.PretestCount = count);
        return this;
    }

    public DesignFlags WithTimeLimit()
    {
        Add<string>("--time-limit", "TIME", "Stop this long after the start, as in 90s, 20m or 1h.",
            "stop.time_limit", (design, text) => design.Stop.TimeLimit = FlagText.Time("--time-limit", text));
        return this;
    }

    /// <summary>Adds the flag that needs many sessions.</summary>
    public DesignFlags WithExposureCap()
    {
        Add<double>("--max-exposure", "SHARE", "The greatest share of sessions that may give one item, as in 0.25.",
            "max_exposure", (design, share) => design.MaxExposure = share);
        return this;
    }

    public TestDesign Read(ParseResult parsed)
    {
        var design = new TestDesign { Stop = new StopRules() };
        foreach (var flag in flags.Where(flag => IsGiven(parsed, flag.Option)))
        {
            flag.Apply(parsed, design);
        }

        return design;
    }

    /// <summary>The fields of the design that the command line sets.</summary>
    public IEnumerable<string> GivenFields(ParseResult parsed) => flags.Where(flag => IsGiven(parsed, flag.Option)).Select(flag => flag.Field);

    /// <summary>The field of the design that a flag, with or without its dashes, sets.</summary>
    public string FieldOf(string flag) => flags.Find(known => known.Option.Name.TrimStart('-') == flag.TrimStart('-')).Field
        ?? throw new InvalidInputException($"'{flag}' is not a flag of a design. Name one such as se or max-exposure.");

    private static bool IsGiven(ParseResult parsed, Option option) => parsed.GetResult(option) is { Implicit: false };

    private static PretestItem Pretest(string text) => text.LastIndexOf('=') is >= 0 and var sign
        ? new PretestItem { Id = text[..sign], Codes = { text[(sign + 1)..].Split('/').Select(code => FlagText.Integer("--pretest", code)) } }
        : new PretestItem { Id = text };

    private static AbilityRange RangeOf(string text)
    {
        var (lowest, highest) = FlagText.Range("--range", text);
        return new AbilityRange { Lowest = lowest, Highest = highest };
    }

    private static Estimate PriorOf(string text)
    {
        var prior = FlagText.Normal("--prior", text);
        return new Estimate { Mean = prior.Mean, Sd = prior.StandardDeviation };
    }

    /// <summary>In a design, zero means the default, which is not what someone who types it means.</summary>
    private static int Positive(string flag, int count) =>
        count > 0 ? count : throw new InvalidInputException($"{flag} cannot be {count}. Give 1 or more, or leave it out.");

    private void AddSelection()
    {
        Add(Choices.Option<ItemSelection>("--select", "How items are chosen. By default max-info."),
            "selection", (design, selection) => design.Selection = selection!.Value);
        Add(Choices.Option<Estimator>("--estimator", "How answers are scored. By default eap."),
            "estimator", (design, estimator) => design.Estimator = estimator!.Value);
        Add<string>("--range", "LOW..HIGH", "The bounds of an estimate. By default -4..4.",
            "range", (design, text) => design.Range = RangeOf(text));
        Add<string>("--prior", "MEAN,SD", "The prior of ability, whose mean is where selection starts. By default the bank's.",
            "prior", (design, text) => design.Prior = PriorOf(text));
        Add<int>("--strata", "K", "The number of strata by slope. By default 5.",
            "strata", (design, count) => design.Strata = Positive("--strata", count));
        Add<bool>("--start-at-median", null, "Start each up-down stage at its median item.",
            "start_at_median", (design, on) => design.StartAtMedian = on);
        Add<string>("--steps", "X,X...", "The staircase's step in each stage. By default 0.5,0.4,0.3,0.2,0.15.",
            "staircase_steps", (design, text) => design.StaircaseSteps.AddRange(
                FlagText.List(text).Select(step => FlagText.Number("--steps", step))));
        Add<string>("--shares", "GROUP=X,...", "The weight of each content group. Items of other groups are not given.",
            "content_shares", (design, text) => design.ContentShares.Add(FlagText.Weights("--shares", text)));
        Add<int>("--randomesque", "N", "Choose at random among this many best items.",
            "randomesque", (design, count) => design.Randomesque = Positive("--randomesque", count));
    }

    private void AddStopRules()
    {
        Add<int>("--length", "N", "Stop after this many scored answers. By default 30 for a selection in strata, and otherwise the whole bank.",
            "stop.max_length", (design, count) => design.Stop.MaxLength = Positive("--length", count));
        Add<int>("--min-length", "N", "Do not stop by --se, --plateau or --cut before this many answers.",
            "stop.min_length", (design, count) => design.Stop.MinLength = count);
        Add<double>("--se", "X", "Stop once the standard error is this small.", "stop.se", (design, error) => design.Stop.Se = error);
        Add<double>("--plateau", "X", "Stop once the standard error has changed by less than this over --plateau-length answers.",
            "stop.plateau", (design, change) => design.Stop.Plateau = change);
        Add<int>("--plateau-length", "N", "By default 3.",
            "stop.plateau_length", (design, count) => design.Stop.PlateauLength = Positive("--plateau-length", count));
        Add<double>("--cut", "THETA", "Stop once the examinee is known to be above or below this ability.",
            "stop.cut_score", (design, cut) => design.Stop.CutScore = cut);
        Add<double>("--confidence", "LEVEL", "The level of the interval that must exclude the cut. By default 0.95.",
            "stop.confidence", (design, level) => design.Stop.Confidence = level);
    }

    private void Add<T>(string name, string? form, string description, string field, Action<TestDesign, T> apply) =>
        Add(Flag.Of<T>(name, form, description), field, apply);

    private void Add<T>(Option<T> option, string field, Action<TestDesign, T> apply)
    {
        command.Options.Add(option);
        flags.Add((option, field, (parsed, design) => apply(design, parsed.GetValue(option)!)));
    }
}
