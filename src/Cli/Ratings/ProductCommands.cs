using System.CommandLine;
using Grpc.Core;
using Ogive.Cli.Api;
using Ogive.Cli.Terminal;
using Ogive.V1;

namespace Ogive.Cli.Ratings;

/// <summary>The commands about one product.</summary>
internal static class ProductCommands
{
    public static Option<string> Id { get; } = Flag.Required<string>("--product", "ID", "The product's id.");

    public static Command Show()
    {
        var steps = Flag.Count("--steps", "How many evenly spaced steps of its history to show.", byDefault: 10);
        var movers = Flag.Count("--movers", "How many of the ratings that moved it most to show.", byDefault: 5);
        var command = new Command("show", "Show a product, its history, and why it moved.") { NamedPool.Name, Id, steps, movers };
        return command.WithTables("product", "history", "movers").Calls(async call =>
        {
            var product = await call.Client.Products.GetProductAsync(Request(call), call.Options);
            var history = await call.Client.Products.GetProductHistoryAsync(
                new() { Pool = call.Pool(), Product = product.Id, MaxSteps = call.Value(steps), MaxMovers = call.Value(movers) },
                call.Options);
            call.Result(new { product, history.Steps, history.Movers }, () =>
            {
                RankingView.Print([product], name: "product");
                PrintNotes(product, call.Required(Id));
                Print("history", "History", history.Steps);
                Print("movers", "What moved it most", history.Movers);
            });
        });
    }

    public static Command Watch() =>
        new Command("watch", "Print a product whenever it changes, until Ctrl+C. With --json, one object to a line.") { NamedPool.Name, Id }
            .Calls(async call =>
            {
                await WarnIfUnknownAsync(call, call.Required(Id));
                using var watch = call.Client.Products.WatchProduct(Request(call), call.Options);
                try
                {
                    await foreach (var product in watch.ResponseStream.ReadAllAsync(call.Cancellation))
                    {
                        call.Result(product, () => PrintChange(product));
                    }
                }
                catch (RpcException) when (call.Cancellation.IsCancellationRequested)
                {
                    // Ctrl+C is how a watch ends.
                }
            });

    /// <summary>For a command that takes any id, where a mistyped one would look like a quiet product.</summary>
    public static async Task WarnIfUnknownAsync(ApiCall call, string id)
    {
        var found = await call.Client.Products.BatchGetProductsAsync(
            new() { Pool = call.Pool(), Products = { id } }, call.Options);
        if (found.Unknown.Count > 0)
        {
            Output.Warn(
                $"Pool '{call.Pool()}' has no product '{id}' so far. Ids are case-sensitive."
                + await call.ProductHintAsync(id));
        }
    }

    private static void PrintChange(Product product)
    {
        if (!CsvOutput.TryWrite(name: null, RankingView.CsvRows([product])))
        {
            Output.Line(InWords(product));
        }
    }

    private static GetProductRequest Request(ApiCall call) => new() { Pool = call.Pool(), Product = call.Required(Id) };

    private static string InWords(Product product) => product.Count == 0
        ? "No ratings"
        : $"{product.Stars:0.000} stars ({RankingView.Interval(product)}) from {product.Count:N0} ratings";

    private static void PrintNotes(Product product, string asked)
    {
        if (product.Id != asked)
        {
            Output.Line($"'{asked}' was merged into this product.");
        }

        if (product.Hidden)
        {
            Output.Line("Hidden from every list.");
        }

        if (product.Categories.Count > 0)
        {
            Output.Line($"Categories: {string.Join(", ", product.Categories)}");
        }
    }

    private static void Print(string name, string heading, IEnumerable<ProductStep> steps)
    {
        var table = new TextTable("time", "cause", "rater", "rating", "shift", "quality", "sd")
        {
            Name = name,
            Heading = heading,
        };
        foreach (var step in steps)
        {
            table.Add(
                Figure.Second(step.Time), step.Cause.Spelled(), step.Rater, Figure.Exact(step.Rating),
                step.Shift, step.Quality.Mean, step.Quality.Sd);
        }

        table.Print();
    }
}
