using System.CommandLine;
using Ogive.Cli.Api;
using Ogive.Cli.Jobs;
using Ogive.Cli.Terminal;
using Ogive.V1;

namespace Ogive.Cli.Ratings;

/// <summary>The commands that manage pools and their models.</summary>
internal static class PoolCommands
{
    public static Command Create() => new("pools", "Create pools, and inspect, pause or pin their tuning.")
    {
        List(), New(), Show(), PoolUpdate.Create(), Tune(), Models(), Delete(),
    };

    public static Command Refine() =>
        new Command("refine", "Re-estimate every product and rater from all current ratings, and wait for that.") { NamedPool.Name }
            .Calls(async call =>
            {
                var job = await RefineAsync(call, call.Pool());
                call.Result(job, () => Output.Line(job.Message));
                PoolView.Warn(await call.GetPoolAsync());
            });

    public static async Task<Job> RefineAsync(ApiCall call, string pool) =>
        await call.FollowAsync(await call.Client.Pools.RefinePoolAsync(new() { Pool = pool }, call.Options));

    public static ValueTask<List<Pool>> ListAsync(ApiCall call) => call.ListAsync(
        token => call.Client.Pools.ListPoolsAsync(new() { PageToken = token }, call.Options), page => (page.Pools, page.NextPageToken));

    public static void Report(ApiCall call, Pool pool) => call.Result(pool, () => PoolView.Print(pool));

    private static Command List() => new Command("list", "List the pools.").Calls(async call =>
    {
        var pools = await ListAsync(call);
        call.Result(new { pools }, () => PoolView.Print(pools));
    });

    private static Command New() => new Command("create", "Create an empty pool.").With([NamedPool.Name, .. PoolFlags.AtCreation])
        .WithTables("pool", "model")
        .Calls(async call => Report(call, await call.Client.Pools.CreatePoolAsync(new() { Pool = PoolFlags.Describe(call) }, call.Options)));

    private static Command Show() => new Command("show", "Show a pool and the model in force.") { NamedPool.Name }
        .WithTables("pool", "model")
        .Calls(async call => Report(call, await call.GetPoolAsync()));

    private static Command Tune() => new Command("tune", "Recompute the model now, ahead of its schedule.") { NamedPool.Name }
        .Calls(async call =>
        {
            var model = await call.Client.Pools.TunePoolAsync(new() { Pool = call.Pool() }, call.Options);
            var pins = (await call.GetPoolAsync()).Pins;
            call.Result(model, () => PoolView.Print(model, pins));
        });

    private static Command Models()
    {
        var limit = Flag.Count("--limit", "How many versions to show.", byDefault: 20);
        return new Command("models", "List the versions of the model, newest first.") { NamedPool.Name, limit }.Calls(async call =>
        {
            var request = new ListPoolModelsRequest { Pool = call.Pool(), PageSize = call.Value(limit) };
            var models = await call.ListAsync(
                token => call.Client.Pools.ListPoolModelsAsync(new(request) { PageToken = token }, call.Options),
                page => (page.Models, page.NextPageToken),
                call.Value(limit));
            call.Result(new { models }, () => PoolView.Print(models));
        });
    }

    private static Command Delete() =>
        new Command("delete", "Delete a pool with all its ratings, for good.") { NamedPool.Name, Confirmation.Yes }.Calls(async call =>
        {
            Confirmation.Require(call.Parsed, $"every rating of pool '{call.Pool()}'");
            await call.Client.Pools.DeletePoolAsync(new() { Pool = call.Pool() }, call.Options);
            call.Result(new { deleted = call.Pool() }, () => Output.Line($"Deleted pool '{call.Pool()}'."));
        });
}
