using System.CommandLine;
using Ogive.Cli.Input;
using Ogive.Cli.Terminal;
using Ogive.Estimation.Responses;
using Ogive.Estimation.Scoring;
using Ogive.Files;

namespace Ogive.Cli.Scoring;

/// <summary><c>ogive score</c>.</summary>
internal sealed class ScoreCommand : Command
{
    private readonly Argument<string> path = new("FILE") { Description = "The responses, wide or long." };
    private readonly Option<string> bankPath = Flag.Required<string>("--bank", "BANK", "The items, as JSON or CSV.");
    private readonly Option<Estimator?> estimator = Choices.Option<Estimator>("--estimator", "How answers are scored. Default: eap.");
    private readonly Option<ScoringConvention?> convention = Choices.Option<ScoringConvention>(
        "--convention", "How errors and WLE are defined: observed, as mirt and by default, or expected, as catR.");

    private readonly Option<string> output = Flag.Of<string>("--out", "FILE", "Write the scores to this CSV file.");
    private readonly ScoringFlags flags;
    private readonly InputFlags input;

    public ScoreCommand()
        : base("score", "Estimate each person's ability, with its standard error.")
    {
        Arguments.Add(path);
        this.With(bankPath, estimator, convention, output);
        flags = new ScoringFlags(this);
        input = new InputFlags(this, InputKind.Responses | InputKind.Bank);
        SetAction(Run);
    }

    private static string[] FlagsOf(Score score) => score.Status switch
    {
        ScoreStatus.AtBound => ["at-bound"],
        ScoreStatus.NoAnswers => ["no-answers"],
        _ => [],
    };

    /// <summary>A number for a bank of one dimension, and otherwise a list.</summary>
    private static object? PerDimension(ScoreTable table, Func<int, double?> value) =>
        table.Dimensions == 1 ? value(0) : Enumerable.Range(0, table.Dimensions).Select(value).ToArray();

    /// <summary>The headers, and then a row to each person.</summary>
    private static IEnumerable<object?[]> Rows(ScoreTable table, ResponseData data)
    {
        var dimensions = Enumerable.Range(0, table.Dimensions).ToList();
        string[] counted = data.IsWeighted ? ["count"] : [];
        var names = dimensions.Select(dimension => table.Dimensions == 1 ? "" : $"{dimension + 1}");
        yield return ["person", .. counted, .. names.SelectMany(name => (string[])[$"theta{name}", $"se{name}"]), "flag"];
        for (var person = 0; person < table.Persons; person++)
        {
            var scores = dimensions.ConvertAll(dimension => table[person, dimension]);
            yield return
            [
                data.PersonId(person),
                .. counted.Select(_ => GroupView.Count(data.Weight(person))),
                .. scores.SelectMany(score => (object[])[score.Theta, score.StandardError]),
                string.Concat(FlagsOf(scores[0])),
            ];
        }
    }

    /// <summary>Any but EAP scores are saved with their estimator's name, so that they cannot pass for EAPs.</summary>
    private static IEnumerable<object?[]> Labelled(IEnumerable<object?[]> rows, Estimator estimator)
    {
        var name = estimator.ToString().ToLowerInvariant();
        return estimator == Estimator.Eap
            ? rows
            : rows.Select((row, index) => (object?[])[.. row, index == 0 ? "estimator" : name]);
    }

    private static void Warn(ScoreTable table)
    {
        var counts = Enumerable.Range(0, table.Persons).CountBy(person => table[person].Status).ToDictionary();
        if (counts.TryGetValue(ScoreStatus.AtBound, out var infinite))
        {
            Output.Warn($"Flagged at-bound: {infinite:N0} of {table.Persons:N0}. The end of the range stands in for what lies beyond.");
        }

        if (counts.TryGetValue(ScoreStatus.NoAnswers, out var empty))
        {
            Output.Warn($"Flagged no-answers: {empty:N0} of {table.Persons:N0}. The prior stands in for a score.");
        }
    }

    private static void Print(ScoreTable table, ResponseData data, Estimator estimator, string? savedAs)
    {
        if (savedAs is null || CsvOutput.IsOn)
        {
            var text = new TextTable([.. Rows(table, data).First().Cast<string>()])
            {
                CsvRows = Labelled(Rows(table, data), estimator),
            };
            foreach (var row in Rows(table, data).Skip(1))
            {
                text.Add(row);
            }

            text.Print();
        }

        var reliabilities = Enumerable.Range(0, table.Dimensions)
            .Select(dimension => table.EmpiricalReliability(dimension)?.ToString("0.000", null) ?? "none");
        Output.Warn($"Scored {table.Persons:N0}. Reliability: {string.Join(", ", reliabilities)}.");
    }

    private void Run(ParseResult parsed)
    {
        var savedAs = OutputPath.Of(parsed, output, parsed.GetValue(path), parsed.GetValue(bankPath));
        var options = flags.Read(parsed) with { Convention = parsed.GetValue(convention) ?? default };
        var bank = input.ReadBank(parsed, parsed.GetRequiredValue(bankPath));
        using var file = input.Open(parsed, parsed.GetRequiredValue(path));
        var (responses, _) = ScoringFlags.ReadResponses(file, bank);
        var (data, chosen) = (responses.Data, parsed.GetValue(estimator) ?? Estimator.Eap);
        var table = ScoreTable.Of(responses, chosen, options);

        Warn(table);
        OutputPath.WriteCsv(savedAs, Labelled(Rows(table, data), chosen));
        var scores = Enumerable.Range(0, table.Persons).Select(person => new
        {
            person = data.PersonId(person),
            theta = PerDimension(table, dimension => table[person, dimension].Theta),
            se = PerDimension(table, dimension => table[person, dimension].StandardError),
            count = data.Weight(person),
            flags = FlagsOf(table[person]),
        });
        Output.Result(parsed, new { estimator = chosen, reliability = PerDimension(table, table.EmpiricalReliability), scores }, () =>
            Print(table, data, chosen, savedAs));
    }
}
