using System.CommandLine;
using System.Diagnostics;
using Grpc.Core;
using Ogive.Cli.Api;
using Ogive.Cli.Input;
using Ogive.Cli.Terminal;
using Ogive.Contracts;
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
        var noRefine = Flag.Switch("--no-refine", "Do not end with a refinement, however large the import is.");
        var input = new InputFlags(command.With([.. PoolFlags.AtCreation, noRefine]), InputKind.Ratings);
        return command.Calls(async call =>
        {
            var clock = Stopwatch.StartNew();
            using var file = input.Open(call.Parsed, call.Required(path));
            var titles = input.ReadTitles(call.Parsed);
            var import = await RunAsync(call, PoolFlags.Describe(call), file, titles, mayRefine: !call.Value(noRefine));
            ImportReport.Print(call, file, import, clock.Elapsed);
            PoolView.Warn(await call.GetPoolAsync());
        });
    }

    /// <summary>Checks the whole file before it creates or changes anything.</summary>
    public static async Task<ImportedRatings> RunAsync(
        ApiCall call, Pool wanted, InputFile file, IReadOnlyDictionary<string, string> titles, bool mayRefine)
    {
        var existing = await FindAsync(call, wanted);
        var scale = PoolFlags.ScaleOf(existing ?? wanted);
        using var rivals = existing is null ? null : RivalColumns.Of(file, scale);
        var held = rivals?.Match(await SampleAsync(call, wanted.Name, rivals));
        using var ratings = RatingFile.Read(file, scale, held);
        var isAuto = (existing ?? await CreateAsync(call, wanted))?.Preset == PoolPreset.Auto;
        if (isAuto && !ratings.HasTimes)
        {
            Output.Warn(
                $"{file.Name}: it has no times, so its ratings are dated by the day they arrive, "
                + "and its own history shows no drift or bursts.");
        }

        foreach (var some in titles.Concat(ratings.Titles).DistinctBy(title => title.Key).Chunk(TitlesPerCall))
        {
            await call.Client.Products.SetProductTitlesAsync(new() { Pool = wanted.Name, Titles = { some.ToDictionary() } }, call.Options);
        }

        var sent = await ProgressBar.RunAsync("Importing", report => call.Client.SubmitRatingsAsync(
            wanted.Name, ratings.Rows().Select(FileEvents.ToEvent), sofar => report((double)sofar.Total / ratings.Count), call.Cancellation));
        ImportReport.WarnOfRefusals(file, sent, ratings.Rows().Select(row => row.Line));
        await WarnOfStoredPlaceholdersAsync(call, wanted.Name, ratings);
        var refinement = isAuto && mayRefine ? await ImportRefinement.RunAsync(call, wanted.Name, sent) : null;
        return new ImportedRatings(sent, ratings.Counts, refinement);
    }

    private static async Task<List<HeldRating>> SampleAsync(ApiCall call, string pool, RivalColumns rivals)
    {
        if (rivals.Products(HeldRatings.MaxProducts) is not [_, ..] ids)
        {
            return [];
        }

        var client = call.Client.Products;
        var known = await client.BatchGetProductsAsync(new() { Pool = pool, Products = { ids } }, call.Options);
        return await HeldRatings.SampleAsync(
            pool, known.Products, request => client.GetProductHistoryAsync(request, call.Options).ResponseAsync);
    }

    // Releases up to 0.2.0 took a placeholder for one rater. Its rows are duplicates now, so they stay merged.
    private static async Task WarnOfStoredPlaceholdersAsync(ApiCall call, string pool, RatingFile ratings)
    {
        if (ratings.Placeholders.Where(id => id != "").ToList() is not [_, ..] written)
        {
            return;
        }

        var request = new BatchGetRatersRequest { Pool = pool, Raters = { written } };
        var stored = await call.Client.Raters.BatchGetRatersAsync(request, call.Options);
        foreach (var rater in stored.Raters.Where(rater => rater.Count > 0))
        {
            Output.Warn(
                $"Pool '{pool}' holds earlier ratings by '{rater.Id}' as one rater's, so a product counts only one. "
                + $"To count them all, run `ogive ratings forget --pool {pool} --rater '{rater.Id}'`, "
                + "and import every file that has them again.");
        }
    }

    private static async Task<Pool?> CreateAsync(ApiCall call, Pool wanted)
    {
        var creation = call.Client.Pools.CreatePoolAsync(new() { Pool = wanted }, call.Options);
        if (await creation.UnlessAsync(StatusCode.AlreadyExists) is not { } created)
        {
            // Another import, or this one's own retry, was first. Its settings must agree too.
            return await FindAsync(call, wanted);
        }

        // A mistyped name would otherwise split a shop's ratings in silence.
        var pools = await call.Client.Pools.ListPoolsAsync(new() { PageSize = Paging.MaxSize }, call.Options);
        var others = pools.Pools.Select(pool => pool.Name).Where(name => name != wanted.Name);
        if (Nearest.Hint(wanted.Name, others) is { Length: > 0 } hint)
        {
            Output.Warn($"Created pool '{wanted.Name}'.{hint}");
        }

        return created;
    }

    private static async Task<Pool?> FindAsync(ApiCall call, Pool wanted)
    {
        var existing = await call.Client.Pools.GetPoolAsync(new() { Pool = wanted.Name }, call.Options).UnlessAsync(StatusCode.NotFound);
        if (existing is not null)
        {
            PoolFlags.RequireAgreement(call, wanted, existing);
        }

        return existing;
    }
}
