using System.CommandLine;
using Ogive.Cli.Jobs;
using Ogive.Cli.Terminal;
using Ogive.Client;
using Ogive.Estimation;
using Ogive.V1;

namespace Ogive.Cli.Ratings;

/// <summary>The commands that manage pools and their models.</summary>
internal static class PoolCommands
{
    public static Command Create() => new("pools", "Create pools, and inspect, pause or pin their tuning.")
    {
        List(),
        New(),
        Show(),
        PoolUpdate.Create(),
        Tune(),
        Models(),
        Delete(),
    };

    public static Command Refine() =>
        new Command("refine", "Re-estimate every product and rater from all current ratings, and wait for that.") { PoolFlags.Name }
            .Calls(async (parsed, client, cancellation) =>
            {
                var job = await RefineAsync(client, parsed.Pool(), cancellation);
                Output.Result(parsed, job, () => Output.Line(job.Message));
            });

    public static async Task<Job> RefineAsync(OgiveClient client, string pool, CancellationToken cancellation) =>
        await JobCommands.FollowAsync(client, await client.Pools.RefinePoolAsync(new() { Pool = pool }, cancellationToken: cancellation), cancellation);

    public static void Print(Pool pool)
    {
        Print([pool]);
        Output.Line($"\nForm {pool.Form.Spelled()}, link {pool.Link.Spelled()}, drift {pool.Drift.Spelled()}, tuning {(pool.TuningPaused ? "paused" : "on")}.");
        Print(pool.Model, pool.Pins);
    }

    private static Command List() => new Command("list", "List the pools.").Calls(async (parsed, client, cancellation) =>
    {
        var pools = await OgiveClient.AllPagesAsync<Pool>(async token =>
        {
            var page = await client.Pools.ListPoolsAsync(new() { PageToken = token }, cancellationToken: cancellation);
            return (page.Pools, page.NextPageToken);
        }).ToListAsync(cancellation);
        Output.Result(parsed, new { pools }, () => Print(pools));
    });

    private static Command New()
    {
        var command = new Command("create", "Create an empty pool.") { PoolFlags.Name };
        PoolFlags.AddTo(command);
        return command.Calls(async (parsed, client, cancellation) =>
        {
            var pool = await client.Pools.CreatePoolAsync(new() { Pool = PoolFlags.Describe(parsed) }, cancellationToken: cancellation);
            Output.Result(parsed, pool, () => Print(pool));
        });
    }

    private static Command Show() =>
        new Command("show", "Show a pool and the model in force.") { PoolFlags.Name }.Calls(async (parsed, client, cancellation) =>
        {
            var pool = await client.Pools.GetPoolAsync(new() { Pool = parsed.Pool() }, cancellationToken: cancellation);
            Output.Result(parsed, pool, () => Print(pool));
        });

    private static Command Tune() =>
        new Command("tune", "Recompute the model now, ahead of its schedule.") { PoolFlags.Name }.Calls(async (parsed, client, cancellation) =>
        {
            var model = await client.Pools.TunePoolAsync(new() { Pool = parsed.Pool() }, cancellationToken: cancellation);
            Output.Result(parsed, model, () => Print(model, new ModelParts()));
        });

    private static Command Models()
    {
        var limit = ApiCommand.Count("--limit", "How many versions to show.", byDefault: 20);
        return new Command("models", "List the versions of the model, newest first.") { PoolFlags.Name, limit }.Calls(async (parsed, client, cancellation) =>
        {
            var models = await OgiveClient.AllPagesAsync<PoolModel>(async token =>
            {
                var page = await client.Pools.ListPoolModelsAsync(
                    new() { Pool = parsed.Pool(), PageSize = parsed.GetValue(limit), PageToken = token }, cancellationToken: cancellation);
                return (page.Models, page.NextPageToken);
            }).Take(parsed.GetValue(limit)).ToListAsync(cancellation);
            Output.Result(parsed, new { models }, () =>
            {
                var table = new TextTable("version", "position", "cause", "ratings seen", "their log loss", "cutpoints");
                models.ForEach(model => table.Add(
                    model.Version, model.Sequence, model.Cause.Spelled(), model.Evidence.RatingCount, model.Evidence.LogLoss, Cutpoints(model.Parts)));
                table.Print();
            });
        });
    }

    private static Command Delete()
    {
        var sure = new Option<bool>("--yes") { Description = "Confirm that the pool's ratings may be lost." };
        return new Command("delete", "Delete a pool with all its ratings, for good.") { PoolFlags.Name, sure }.Calls(async (parsed, client, cancellation) =>
        {
            if (!parsed.GetValue(sure))
            {
                throw new InvalidInputException($"This deletes every rating of pool '{parsed.Pool()}', for good. Add --yes to go ahead.");
            }

            await client.Pools.DeletePoolAsync(new() { Pool = parsed.Pool() }, cancellationToken: cancellation);
            Output.Result(parsed, new { deleted = parsed.Pool() }, () => Output.Line($"Deleted pool '{parsed.Pool()}'."));
        });
    }

    private static void Print(IEnumerable<Pool> pools)
    {
        var table = new TextTable("pool", "scale", "preset", "ratings", "raters", "products", "log loss");
        foreach (var pool in pools)
        {
            table.Add(pool.Name, $"{PoolFlags.ScaleOf(pool)}", pool.Preset.Spelled(), pool.RatingCount, pool.RaterCount, pool.ProductCount, pool.Record.LogLoss);
        }

        table.Print();
    }

    private static void Print(PoolModel model, ModelParts pins)
    {
        var parts = model.Parts;
        var table = new TextTable($"model version {model.Version}", "", "");
        table.Add("cutpoints", Cutpoints(parts), Pinned(pins.Cutpoints.Count > 0));
        table.Add("leniency prior", Prior(parts.LeniencyPrior), Pinned(pins.LeniencyPrior is not null));
        table.Add("discrimination prior", Prior(parts.DiscriminationPrior), Pinned(pins.DiscriminationPrior is not null));
        table.Add("quality prior", Prior(parts.QualityPrior), Pinned(pins.QualityPrior is not null));
        table.Add("log noise prior", Prior(parts.LogNoisePrior), Pinned(pins.LogNoisePrior is not null));
        table.Add("leniency drift", $"{parts.LeniencyDrift:g3}", Pinned(pins.HasLeniencyDrift));
        table.Add("discrimination drift", $"{parts.DiscriminationDrift:g3}", Pinned(pins.HasDiscriminationDrift));
        table.Add("quality drift", $"{parts.QualityDrift:g3}", Pinned(pins.HasQualityDrift));
        table.Print();
        Output.Line(model.DriftFinding);

        static string Prior(Estimate prior) => $"mean {prior.Mean:0.000}, sd {prior.Sd:0.000}";

        static string Pinned(bool pinned) => pinned ? "pinned" : "";
    }

    private static string Cutpoints(ModelParts parts) => string.Join(" ", parts.Cutpoints.Select(cutpoint => $"{cutpoint:0.00}"));
}
