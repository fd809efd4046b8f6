using MathNet.Numerics.Statistics;
using Ogive.Estimation.Adaptive;
using Ogive.Estimation.Calibration;
using Ogive.Estimation.Items;
using Ogive.Estimation.Populations;
using Ogive.Estimation.Responses;
using Ogive.Estimation.Scoring;
using Ogive.Files;
using Ogive.Files.Banks;
using Ogive.Files.Responses;

namespace Ogive.EndToEnd.Tests.Manual;

/// <summary>The manual's C#, compiled here and run on the simulated samples, whose true parameters are known.</summary>
public sealed class SnippetTests
{
    private readonly ItemBank bank = Read("bank.csv", file => BankFile.Read(file));

    [Fact]
    public void Every_snippet_of_the_manual_stands_in_this_file()
    {
        var source = Unindented(File.ReadAllText(Repository.PathOf("tests/EndToEnd.Tests/Manual/SnippetTests.cs")));
        var snippets = Page.All.SelectMany(page => Page.Blocks(page, "csharp|cs")).ToList();

        Assert.NotEmpty(snippets);
        Assert.All(snippets, snippet => Assert.Contains(Unindented(snippet), source));

        static string Unindented(string code) => string.Join('\n', code.Split('\n', StringSplitOptions.TrimEntries));
    }

    [Fact]
    public void The_calibration_snippet_recovers_the_samples_items()
    {
        var rows = File.ReadLines(Repository.PathOf("samples/responses.csv")).Select(line => line.Split(',')).ToList();
        var answers = rows.Skip(1).SelectMany(row => rows[0].Zip(row).Skip(1)
            .Where(cell => cell.Second.Length > 0).Select(cell => (row[0], cell.First, int.Parse(cell.Second, null))));

        var builder = new ResponseDataBuilder();
        foreach (var (person, item, code) in answers)
        {
            builder.Add(person, item, code);
        }

        var fit = Calibrator.Calibrate(builder.Build(), new CalibrationOptions { Model = ItemModel.Graded });
        var slope = fit.Bank[0].Slope;

        Assert.Equal(bank.Find(fit.Bank[0].Id).Slope, slope, 3 * fit.Bank[0].Errors.Slopes[0].Value);
        Assert.InRange(
            Correlation.Pearson(bank.Items.Select(item => item.Location), bank.Items.Select(item => fit.Bank.Find(item.Id).Location)), 0.9, 1);
    }

    [Fact]
    public void The_scoring_snippet_scores_one_answer_and_recovers_the_samples_groups()
    {
        var data = Read("responses.csv", file => ResponseFile.Read(file, bank)).Data;
        var groupOf = Read("groups.csv", GroupFile.Read);
        string[] labels = [.. Enumerable.Range(0, data.PersonCount).Select(person => groupOf[data.PersonId(person)])];

        var scorer = new Scorer(bank);   // keep one for a bank: it is thread-safe, and allocates nothing once it has met an item
        Score score = scorer.Score([new ItemResponse(bank.IndexOf("q01"), Category: 1)], Estimator.Wle);

        var responses = new BankResponses(data, bank);
        ScoreTable everyone = ScoreTable.Of(responses);
        IReadOnlyList<GroupEstimate> groups = PopulationEstimator.Estimate(responses, labels);

        // After one right answer, the weighted likelihood peaks where that answer has a chance of 3 in 4.
        Assert.Equal(-0.071 + (Math.Log(3) / 1.379), score.Theta, 1e-6);
        Assert.Equal(800, everyone.Persons);
        Assert.Equal([-0.25, 0.25], groups.Select(group => group.Ability.Mean), (truth, found) => Math.Abs(truth - found) < 0.17);
    }

    [Fact]
    public void The_adaptive_snippet_finds_an_examinee_who_knows_the_items_below_a_difficulty()
    {
        var test = new AdaptiveTest(bank, new TestDesign { Stop = new() { StandardError = 0.3, MaxLength = 30 } });
        var session = test.Start(seed: 1);
        while (session.Next() is { } item)
        {
            session.Record(item, Ask(item.Id));
        }

        Console.WriteLine($"{session.Result.Theta} ({session.StopReason})");

        Assert.Equal(0.5, session.Result.Theta, 0.4);
        Assert.True(session.Result.StandardError <= 0.3 || session.Steps.Count == 30);

        int Ask(string id) => bank.Find(id).Location < 0.5 ? 1 : 0;
    }

    private static T Read<T>(string sample, Func<InputFile, T> read)
    {
        using var file = InputFile.From(File.OpenRead(Repository.PathOf($"samples/{sample}")), sample);
        return read(file);
    }
}
