using System.CommandLine;
using System.Diagnostics;
using Grpc.Core;
using Ogive.Cli.Input;
using Ogive.Cli.Terminal;
using Ogive.Client;
using Ogive.Contracts.Events;
using Ogive.Files;
using Ogive.Files.Ratings;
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
        var command = new Command("import", "Apply a file of ratings in time order, creating the pool if needed.") { path, PoolFlags.Name };
        PoolFlags.AddTo(command);
        var input = new InputFlags(command, InputKind.Ratings);
        return command.Calls(async (parsed, client, cancellation) =>
        {
            var clock = Stopwatch.StartNew();
            using var file = input.Open(parsed, parsed.GetRequiredValue(path));
            var sent = await RunAsync(client, PoolFlags.Describe(parsed), file, input.ReadTitles(parsed), cancellation);
            var (rejected, seconds) = (sent.Rejected + file.BadRowCount, clock.Elapsed.TotalSeconds);
            Output.Result(parsed, new { sent.Accepted, sent.Duplicates, rejected, sent.LogLoss, seconds }, () => Output.Line(
                $"{sent.Accepted:N0} accepted, {sent.Duplicates:N0} duplicates, {rejected:N0} rejected in {seconds:0.0} s."
                + (sent.LogLoss is { } loss ? $" Log loss {loss:0.000}." : "")));
        });
    }

    /// <summary>Checks the whole file before it creates or changes anything.</summary>
    public static async Task<SubmissionSummary> RunAsync(
        OgiveClient client, Pool wanted, InputFile file, IReadOnlyDictionary<string, string> titles, CancellationToken cancellation)
    {
        var existing = await FindAsync(client, wanted, cancellation);
        using var ratings = RatingFile.Read(file, PoolFlags.ScaleOf(existing ?? wanted));
        if (existing is null)
        {
            await CreateAsync(client, wanted, cancellation);
        }

        foreach (var some in titles.Concat(ratings.Titles).DistinctBy(title => title.Key).Chunk(TitlesPerCall))
        {
            await client.Products.SetProductTitlesAsync(new() { Pool = wanted.Name, Titles = { some.ToDictionary() } }, cancellationToken: cancellation);
        }

        var sent = await ProgressBar.RunAsync("Importing", report => client.SubmitRatingsAsync(
            wanted.Name, ratings.Rows().Select(ToEvent), sofar => report((double)sofar.Total / ratings.Count), cancellation));
        Refusals.Warn(file, sent, ratings.Rows().Select(row => row.Line));
        return sent;
    }

    private static RatingEvent ToEvent(RatingRow row) => new()
    {
        EventId = row.EventId,
        Rater = row.Rater,
        Product = row.Product,
        Rating = row.Rating,
        Time = row.Time is { } time ? EventFields.ToTimestamp(time) : null,
    };

    private static async Task<Pool?> FindAsync(OgiveClient client, Pool wanted, CancellationToken cancellation)
    {
        try
        {
            var existing = await client.Pools.GetPoolAsync(new() { Pool = wanted.Name }, cancellationToken: cancellation);
            PoolFlags.RequireAgreement(wanted, existing);
            return existing;
        }
        catch (RpcException missing) when (missing.StatusCode == StatusCode.NotFound)
        {
            return null;
        }
    }

    private static async Task CreateAsync(OgiveClient client, Pool wanted, CancellationToken cancellation)
    {
        try
        {
            await client.Pools.CreatePoolAsync(new() { Pool = wanted }, cancellationToken: cancellation);
        }
        catch (RpcException taken) when (taken.StatusCode == StatusCode.AlreadyExists)
        {
            // Another import, or this one's own retry, was first.
            await FindAsync(client, wanted, cancellation);
        }
    }
}
