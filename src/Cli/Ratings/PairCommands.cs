using System.CommandLine;
using Ogive.Cli.Api;
using Ogive.Cli.Input;
using Ogive.Cli.Terminal;
using Ogive.Files;
using Ogive.Files.Ratings;
using Ogive.V1;

namespace Ogive.Cli.Ratings;

/// <summary>The commands that take a file of raters and products in pairs.</summary>
internal static class PairCommands
{
    /// <summary>With both ids at their longest, these fit in one message.</summary>
    private const int PairsPerCall = 5_000;

    public static Command Predict() => Create("predict", "Give the chance of each rating for every pair, in file order.", PredictAsync);

    public static Command Retract() => Create("retract", "Withdraw every pair's current rating.", RetractAsync);

    private static async Task PredictAsync(ApiCall call, InputFile file)
    {
        var scale = PoolFlags.ScaleOf(await call.GetPoolAsync());
        List<Prediction> predictions = [];
        foreach (var pairs in PairFile.Read(file).Select(row => new RatingPair { Rater = row.Rater, Product = row.Product }).Chunk(PairsPerCall))
        {
            var answer = await call.Client.Ratings.PredictRatingsAsync(new() { Pool = call.Pool(), Pairs = { pairs } }, call.Options);
            predictions.AddRange(answer.Predictions);
        }

        var (unknownRaters, unknownProducts) = await UnknownIds.ReportAsync(call, predictions);
        call.Result(new { predictions, unknownRaters, unknownProducts }, () =>
        {
            var levels = Enumerable.Range(0, scale.Levels).Select(level => $"p({scale.ValueOf(level)})");
            string[] headers = ["rater", "product", "expected", .. levels];
            var table = new TextTable(headers)
            {
                KeyColumns = 2,
                CsvRows = predictions
                    .Select(each => (object?[])[.. Cells(each), .. Unknowns(each)])
                    .Prepend([.. CsvHeaders.Of(headers), "unknown_rater", "unknown_product"]),
            };
            predictions.ForEach(each => table.Add(Cells(each)));
            table.Print();
        });
    }

    private static object?[] Cells(Prediction prediction) =>
        [prediction.Rater, prediction.Product, prediction.ExpectedRating, .. prediction.Probabilities];

    private static object?[] Unknowns(Prediction prediction) =>
        prediction.HasUnknownRater ? [prediction.UnknownRater, prediction.UnknownProduct] : [null, null];

    private static async Task RetractAsync(ApiCall call, InputFile file)
    {
        await call.GetPoolAsync();
        var pairs = PairFile.Read(file);
        var sent = await call.Client.RetractRatingsAsync(
            call.Pool(), pairs.Select(row => new Retraction { Rater = row.Rater, Product = row.Product }), cancellationToken: call.Cancellation);
        ImportReport.WarnOfRefusals(file, sent, pairs.Select(row => row.Line));
        if (sent.Refusals.Count > 0)
        {
            await SuggestAsync(call, file, pairs.ElementAt((int)sent.Refusals[0].Index));
        }

        var rejected = sent.Rejected + file.BadRowCount;
        call.Result(new { sent.Accepted, sent.Duplicates, rejected }, () =>
            Output.Line($"{sent.Accepted:N0} withdrawn, {sent.Duplicates:N0} withdrawn before, {rejected:N0} rejected."));
    }

    private static async Task SuggestAsync(ApiCall call, InputFile file, PairRow refused)
    {
        var hints = await call.RaterHintAsync(refused.Rater) + await call.ProductHintAsync(refused.Product);
        if (hints.Length > 0)
        {
            Output.Warn($"{file.Name}, line {refused.Line}:{hints}");
        }
    }

    private static Command Create(string name, string description, Func<ApiCall, InputFile, Task> action)
    {
        var path = new Argument<string>("FILE") { Description = "Rater and product; further columns are passed over. - is standard input." };
        var command = new Command(name, description) { path, NamedPool.Name };
        var input = new InputFlags(command, InputKind.Pairs);
        return command.Calls(async call =>
        {
            using var file = input.Open(call.Parsed, call.Required(path));
            await action(call, file);
        });
    }
}
