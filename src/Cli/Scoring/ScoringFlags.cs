using System.CommandLine;
using Ogive.Cli.Adaptive;
using Ogive.Estimation;
using Ogive.Estimation.Items;
using Ogive.Estimation.Scoring;
using Ogive.Files;
using Ogive.Files.Responses;

namespace Ogive.Cli.Scoring;

/// <summary>The flags that scoring and population estimates share.</summary>
internal sealed class ScoringFlags
{
    private readonly Option<string> prior = new("--prior")
    {
        Description = "The common prior of ability. Default: the bank's latent distribution.",
        HelpName = "MEAN,SD",
    };

    private readonly Option<string> range = new("--range")
    {
        Description = "Where abilities lie, as in --range=-4..4. Default: ten standard deviations either side of the prior's mean.",
        HelpName = "LOW..HIGH",
    };

    private readonly Option<int?> points = new("--points")
    {
        Description = "Integrate on this many equally spaced points, to repeat a published calculation.",
        HelpName = "N",
    };

    public ScoringFlags(Command command)
    {
        command.Options.Add(prior);
        command.Options.Add(range);
        command.Options.Add(points);
    }

    /// <summary>Reads responses against a bank, with the groups that the file itself names.</summary>
    public static (BankResponses Responses, IReadOnlyDictionary<string, string> Groups) ReadResponses(InputFile file, ItemBank bank)
    {
        var read = ResponseFile.Read(file, bank);
        return (new BankResponses(read.Data, bank), read.Groups);
    }

    public ScoringOptions Read(ParseResult parsed) => new()
    {
        Prior = parsed.GetValue(prior) is { } normal && FlagText.Normal("--prior", normal) is var given
            ? new Gaussian(given.Mean, given.Sd * given.Sd)
            : null,
        Range = parsed.GetValue(range) is { } ends && FlagText.Range("--range", ends) is var span ? (span.Lowest, span.Highest) : null,
        Points = parsed.GetValue(points),
    };
}
