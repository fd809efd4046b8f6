using System.CommandLine;
using System.Diagnostics;
using Grpc.Core;
using Ogive.Cli.Api;
using Ogive.Cli.Input;
using Ogive.Cli.Terminal;
using Ogive.Client;
using Ogive.Files;
using Ogive.Files.Ratings;
using Ogive.Gateway.Events;
using Ogive.V1;

namespace Ogive.Cli.Ratings;

/// <summary>Sends a ratings file to a pool.</summary>
internal static class RatingImport
{
    /// <summary>At 1,280 bytes each at the most, these fit in one message.</summary>
    private const int TitlesPerCall = 2_000;

    public static Command Create()
    {
        var path = new Argument<string>("FILE") { Description = "Rater, product, rating, and optionally time and event id. - is standard input." };
        var command = new Command("import", "Apply a file of ratings in time order, creating the pool if needed.") { path, NamedPool.Name };
        var input = new InputFlags(command.With(PoolFlags.AtCreation), InputKind.Ratings);
        return command.Calls(async call =>
        {
            var clock = Stopwatch.StartNew();
            using var file = input.Open(call.Parsed, call.Required(path));
            var sent = await RunAsync(call, PoolFlags.Describe(call), file, input.ReadTitles(call.Parsed));
            ImportReport.Print(call, file, sent, clock.Elapsed);
        });
    }

    /// <summary>Checks the whole file before it creates or changes anything.</summary>
    public static async Task<SubmissionSummary> RunAsync(ApiCall call, Pool wanted, InputFile file, IReadOnlyDictionary<string, string> titles)
    {
        var existing = await FindAsync(call, wanted);
        using var ratings = RatingFile.Read(file, PoolFlags.ScaleOf(existing ?? wanted));
        if (existing is null
            && await call.Client.Pools.CreatePoolAsync(new() { Pool = wanted }, call.Options).UnlessAsync(StatusCode.AlreadyExists) is null)
        {
            // Another import, or this one's own retry, was first. Its settings must agree too.
            await FindAsync(call, wanted);
        }

        foreach (var some in titles.Concat(ratings.Titles).DistinctBy(title => title.Key).Chunk(TitlesPerCall))
        {
            await call.Client.Products.SetProductTitlesAsync(new() { Pool = wanted.Name, Titles = { some.ToDictionary() } }, call.Options);
        }

        var sent = await ProgressBar.RunAsync("Importing", report => call.Client.SubmitRatingsAsync(
            wanted.Name, ratings.Rows().Select(FileEvents.ToEvent), sofar => report((double)sofar.Total / ratings.Count), call.Cancellation));
        ImportReport.WarnOfRefusals(file, sent, ratings.Rows().Select(row => row.Line));
        return sent;
    }

    private static async Task<Pool?> FindAsync(ApiCall call, Pool wanted)
    {
        var existing = await call.Client.Pools.GetPoolAsync(new() { Pool = wanted.Name }, call.Options).UnlessAsync(StatusCode.NotFound);
        if (existing is not null)
        {
            PoolFlags.RequireAgreement(wanted, existing);
        }

        return existing;
    }
}
