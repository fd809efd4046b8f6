using System.CommandLine;
using Grpc.Core;
using Ogive.Cli.Terminal;
using Ogive.V1;

namespace Ogive.Cli.Ratings;

/// <summary>The commands about one product.</summary>
internal static class ProductCommands
{
    private static readonly Option<string> Id = ApiCommand.Required<string>("--product", "ID", "The product's id.");

    public static Command Show()
    {
        var steps = ApiCommand.Count("--steps", "How many evenly spaced steps of its history to show.", byDefault: 10);
        var movers = ApiCommand.Count("--movers", "How many of the ratings that moved it most to show.", byDefault: 5);
        var command = new Command("show", "Show a product, its history, and why it moved.") { PoolFlags.Name, Id, steps, movers };
        return command.Calls(async (parsed, client, cancellation) =>
        {
            var product = await client.Products.GetProductAsync(Request(parsed), cancellationToken: cancellation);
            var history = await client.Products.GetProductHistoryAsync(
                new() { Pool = parsed.Pool(), Product = product.Id, MaxSteps = parsed.GetValue(steps), MaxMovers = parsed.GetValue(movers) },
                cancellationToken: cancellation);
            Output.Result(parsed, new { product, history.Steps, history.Movers }, () =>
            {
                RankingCommands.Print([product]);
                Print("History", history.Steps);
                Print("What moved it most", history.Movers);
            });
        });
    }

    public static Command Watch() =>
        new Command("watch", "Print a product whenever it changes, until Ctrl+C. With --json, one object to a line.") { PoolFlags.Name, Id }
            .Calls(async (parsed, client, cancellation) =>
            {
                using var watch = client.Products.WatchProduct(Request(parsed), cancellationToken: cancellation);
                try
                {
                    await foreach (var product in watch.ResponseStream.ReadAllAsync(cancellation))
                    {
                        Output.Result(parsed, product, () => Output.Line(
                            $"{product.Stars:0.000} stars ({product.StarsInterval.Lower:0.00} to {product.StarsInterval.Upper:0.00}) from {product.Count:N0} ratings"));
                    }
                }
                catch (RpcException) when (cancellation.IsCancellationRequested)
                {
                    // Ctrl+C is how a watch ends.
                }
            });

    private static GetProductRequest Request(ParseResult parsed) => new() { Pool = parsed.Pool(), Product = parsed.GetRequiredValue(Id) };

    private static void Print(string heading, IEnumerable<ProductStep> steps)
    {
        Output.Line($"\n{heading}");
        var table = new TextTable("time", "cause", "rater", "rating", "shift", "quality", "sd");
        foreach (var step in steps)
        {
            table.Add($"{step.Time.ToDateTime():u}", step.Cause.Spelled(), step.Rater, $"{step.Rating}", step.Shift, step.Quality.Mean, step.Quality.Sd);
        }

        table.Print();
    }
}
