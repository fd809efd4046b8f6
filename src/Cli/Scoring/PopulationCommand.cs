using System.CommandLine;
using Ogive.Cli.Input;
using Ogive.Cli.Terminal;
using Ogive.Estimation;
using Ogive.Estimation.Items;
using Ogive.Estimation.Populations;
using Ogive.Files;
using Ogive.Files.Responses;

namespace Ogive.Cli.Scoring;

/// <summary><c>ogive population</c>.</summary>
internal sealed class PopulationCommand : Command
{
    private readonly Argument<string> path =
        new("FILE") { Description = "The responses, or a file of EAP scores and their standard errors." };
    private readonly Option<string> bankPath = Flag.Of<string>("--bank", "BANK", "The items, as JSON or CSV. Not needed for scores.");
    private readonly Option<string> groupsPath = Flag.Of<string>("--groups", "FILE", "A file of persons and their groups.");
    private readonly Option<PopulationMethod?> method = Choices.Option<PopulationMethod>(
        "--method", "Marginal ML, the default for responses, or Mislevy's correction, the only way from scores.");

    private readonly Option<int?> steps = Flag.Of<int?>("--steps", "N", "Stop after this many steps. Default: at convergence.");
    private readonly Option<int?> draws = Flag.Of<int?>("--plausible-values", "N", "Draw this many values for each person.");
    private readonly Option<long?> seed = Flag.Of<long?>("--seed", "N", "The seed of those draws. Default: 1.");
    private readonly Option<string> output = Flag.Of<string>("--out", "FILE", "The CSV file for the plausible values.");
    private readonly ScoringFlags flags;
    private readonly InputFlags input;

    public PopulationCommand()
        : base("population", "Estimate the mean and variance of ability in a population or its groups, free of the scores' shrinkage.")
    {
        Arguments.Add(path);
        this.With(bankPath, groupsPath, method, steps, draws, seed, output);
        flags = new ScoringFlags(this);
        input = new InputFlags(this, InputKind.Responses | InputKind.Scores | InputKind.Bank);
        SetAction(Run);
    }

    private void Run(ParseResult parsed)
    {
        var savedAs = OutputPath.Of(parsed, output, parsed.GetValue(path), parsed.GetValue(bankPath), parsed.GetValue(groupsPath));
        if ((parsed.GetValue(draws) is null) != (savedAs is null))
        {
            throw new InvalidInputException(
                "--plausible-values says how many values to draw, and --out where they go. Give both or neither.");
        }

        var scoring = flags.Read(parsed);
        var options = new PopulationOptions
        {
            Method = parsed.GetValue(method) ?? PopulationMethod.Mml,
            Prior = scoring.Prior,
            Range = scoring.Range,
            Points = scoring.Points,
            Steps = parsed.GetValue(steps) ?? PopulationOptions.MaxSteps,
        };
        var bank = parsed.GetValue(bankPath) is { } given ? input.ReadBank(parsed, given) : null;
        using var file = input.Open(parsed, parsed.GetRequiredValue(path));
        var fromScores = ScoreFile.Holds(file);
        var groups = fromScores ? FromScores(parsed, file, bank, options) : FromResponses(parsed, file, bank, options);

        foreach (var flagged in groups.SelectMany(group => group.Flags, (group, flag) => (group.Group, flag)).GroupBy(pair => pair.flag))
        {
            Output.Warn($"Flagged {flagged.Key}: {flagged.Count():N0} of {groups.Count:N0} groups, such as '{flagged.First().Group}'.");
        }

        var json = new
        {
            method = fromScores ? PopulationMethod.Mislevy : options.Method,
            groups = groups.Select(GroupView.Json),
            gaps = GroupView.Gaps(groups),
        };
        if (savedAs != OutputFile.StandardOutput)
        {
            Output.Result(parsed, json, () => GroupView.Print(groups, json.gaps));
        }
    }

    private IReadOnlyList<GroupEstimate> FromScores(ParseResult parsed, InputFile file, ItemBank? bank, PopulationOptions options)
    {
        if (parsed.GetValue(method) == PopulationMethod.Mml || parsed.GetValue(draws) is not null)
        {
            throw new InvalidInputException(
                "The file holds scores, but marginal ML and plausible values need the responses. Give those, or use --method mislevy.");
        }

        bank?.RequireOneDimension("A population estimate");
        var rows = ScoreFile.Read(file);
        return PopulationEstimator.EstimateFromScores(
            [.. rows.Select(row => new Gaussian(row.Theta, row.StandardError * row.StandardError))],
            [.. rows.Select(row => row.Weight)],
            Labels(parsed, [.. rows.Select(row => (row.Person, row.Group))]),
            options with { Prior = options.Prior ?? bank?.Latent.Marginal() });
    }

    private IReadOnlyList<GroupEstimate> FromResponses(ParseResult parsed, InputFile file, ItemBank? bank, PopulationOptions options)
    {
        var (responses, named) = ScoringFlags.ReadResponses(
            file, bank ?? throw new InvalidInputException("The file holds responses, which need their items. Add --bank."));
        var persons = Enumerable.Range(0, responses.Data.PersonCount).Select(responses.Data.PersonId).ToList();
        var labels = Labels(parsed, persons.ConvertAll(person => (person, named.GetValueOrDefault(person))));
        var groups = PopulationEstimator.Estimate(responses, labels, options);
        if (parsed.GetValue(draws) is { } count)
        {
            var values = PlausibleValues.Draw(responses, labels, groups, count, parsed.GetValue(seed) ?? 1, options);
            object?[] headers = ["person", "group", "count", .. Enumerable.Range(1, count).Select(draw => $"pv{draw}")];
            var rows = persons.Select(
                (person, row) => (object?[])[person, labels?[row], responses.Data.Weight(row), .. values[row].Cast<object>()]);
            OutputPath.WriteCsv(parsed.GetValue(output), rows.Prepend(headers));
        }

        return groups;
    }

    /// <summary>Each person's group, from <c>--groups</c> or else from the file itself; null if neither has any.</summary>
    private string?[]? Labels(ParseResult parsed, List<(string Person, string? Group)> persons)
    {
        string?[] labels = [.. persons.Select(person => person.Group)];
        if (parsed.GetValue(groupsPath) is { } given)
        {
            using var file = input.OpenCompanion(parsed, given);
            var groups = GroupFile.Read(file);
            labels = [.. persons.Select(person => groups.GetValueOrDefault(person.Person))];
            if (labels.All(label => label is null))
            {
                throw new InvalidInputException(
                    $"{given}: none of its persons, such as '{groups.Keys.FirstOrDefault()}', is among those of the main file, such as "
                    + $"'{persons.FirstOrDefault().Person}'. Use the same ids in both; a file without ids has its rows numbered from 1.");
            }
        }

        var ungrouped = labels.Count(label => label is null);
        if (ungrouped > 0 && ungrouped < labels.Length)
        {
            Output.Warn($"Left out for having no group: {ungrouped:N0} of {labels.Length:N0}.");
        }

        return ungrouped == labels.Length ? null : labels;
    }
}
