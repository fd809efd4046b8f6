using System.CommandLine;
using Ogive.Cli.Input;
using Ogive.Cli.Terminal;
using Ogive.Client;
using Ogive.Files;
using Ogive.Files.Ratings;
using Ogive.V1;

namespace Ogive.Cli.Ratings;

/// <summary>The commands that take a file of raters and products in pairs.</summary>
internal static class PairCommands
{
    /// <summary>With both ids at their longest, these fit in one message.</summary>
    private const int PairsPerCall = 5_000;

    public static Command Predict() => Create("predict", "Give the chance of each rating for every pair, in file order.", async (parsed, client, file, cancellation) =>
    {
        var scale = PoolFlags.ScaleOf(await client.Pools.GetPoolAsync(new() { Pool = parsed.Pool() }, cancellationToken: cancellation));
        List<Prediction> predictions = [];
        foreach (var pairs in PairFile.Read(file).Select(row => new RatingPair { Rater = row.Rater, Product = row.Product }).Chunk(PairsPerCall))
        {
            var answer = await client.Ratings.PredictRatingsAsync(new() { Pool = parsed.Pool(), Pairs = { pairs } }, cancellationToken: cancellation);
            predictions.AddRange(answer.Predictions);
        }

        Output.Result(parsed, new { predictions }, () =>
        {
            var table = new TextTable(["rater", "product", "expected", .. Enumerable.Range(0, scale.Levels).Select(level => $"p({scale.ValueOf(level)})")]);
            predictions.ForEach(each => table.Add([each.Rater, each.Product, each.ExpectedRating, .. each.Probabilities.Cast<object>()]));
            table.Print();
        });
    });

    public static Command Retract() => Create("retract", "Withdraw every pair's current rating.", async (parsed, client, file, cancellation) =>
    {
        await client.Pools.GetPoolAsync(new() { Pool = parsed.Pool() }, cancellationToken: cancellation);
        var pairs = PairFile.Read(file);
        var sent = await client.RetractRatingsAsync(
            parsed.Pool(), pairs.Select(row => new Retraction { Rater = row.Rater, Product = row.Product }), cancellationToken: cancellation);
        Refusals.Warn(file, sent, pairs.Select(row => row.Line));
        var rejected = sent.Rejected + file.BadRowCount;
        Output.Result(parsed, new { sent.Accepted, sent.Duplicates, rejected }, () =>
            Output.Line($"{sent.Accepted:N0} withdrawn, {sent.Duplicates:N0} withdrawn before, {rejected:N0} rejected."));
    });

    private static Command Create(string name, string description, Func<ParseResult, OgiveClient, InputFile, CancellationToken, Task> action)
    {
        var path = new Argument<string>("FILE") { Description = "Rater and product; further columns are passed over. - is standard input." };
        var command = new Command(name, description) { path, PoolFlags.Name };
        var input = new InputFlags(command, InputKind.Pairs);
        return command.Calls(async (parsed, client, cancellation) =>
        {
            using var file = input.Open(parsed, parsed.GetRequiredValue(path));
            await action(parsed, client, file, cancellation);
        });
    }
}
