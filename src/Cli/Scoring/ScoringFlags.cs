using System.CommandLine;
using Ogive.Cli.Terminal;
using Ogive.Estimation.Items;
using Ogive.Estimation.Scoring;
using Ogive.Files;
using Ogive.Files.Responses;

namespace Ogive.Cli.Scoring;

/// <summary>The flags that scoring and population estimates share.</summary>
internal sealed class ScoringFlags
{
    private readonly Option<string> prior =
        Flag.Of<string>("--prior", "MEAN,SD", "The common prior of ability. Default: the bank's latent distribution.");

    private readonly Option<string> range = Flag.Of<string>(
        "--range", "LOW..HIGH", "Where abilities lie, as in --range=-4..4. Default: ten standard deviations either side of the prior's mean.");

    private readonly Option<int?> points =
        Flag.Of<int?>("--points", "N", "Integrate on this many equally spaced points, to repeat a published calculation.");

    public ScoringFlags(Command command) => command.With(prior, range, points);

    /// <summary>Reads responses against a bank, with the groups that the file itself names.</summary>
    public static (BankResponses Responses, IReadOnlyDictionary<string, string> Groups) ReadResponses(InputFile file, ItemBank bank)
    {
        var read = ResponseFile.Read(file, bank);
        return (new BankResponses(read.Data, bank), read.Groups);
    }

    public ScoringOptions Read(ParseResult parsed) => new()
    {
        Prior = parsed.GetValue(prior) is { } normal ? FlagText.Normal(prior.Name, normal) : null,
        Range = parsed.GetValue(range) is { } ends ? FlagText.Range(range.Name, ends) : null,
        Points = parsed.GetValue(points),
    };
}
