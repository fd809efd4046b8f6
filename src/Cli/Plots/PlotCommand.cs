using System.CommandLine;
using Ogive.Cli.Api;
using Ogive.Cli.Ratings;
using Ogive.Cli.Terminal;
using Ogive.Estimation;
using Ogive.Files;
using Ogive.V1;

namespace Ogive.Cli.Plots;

internal static class PlotCommand
{
    public static Command Create()
    {
        var products = Flag.Of<string[]>("--product", "ID", "A product to draw in place of the best.");
        var limit = Flag.Count("--limit", "How many of the best products to draw.", byDefault: 10);
        var least = Flag.Count("--min-count", "Leave out products with fewer ratings.", byDefault: 1, least: 0);
        var bare = Flag.Switch("--bare", "Draw the stars alone, to set in a page of your own.");
        var dark = Flag.Switch("--dark", "Use colours for a dark page.");
        var output = Flag.Of<string>("--out", "FILE", "The SVG file to write. Default: standard output.");
        var command = new Command("plot", "Draw a star plot as SVG.")
        {
            NamedPool.Name, products, limit, least, CategoryCommands.Filter, bare, dark, output,
        };
        return command.Calls(async call =>
        {
            var request = new PlotStarsRequest
            {
                Pool = call.Pool(),
                Products = { call.Value(products) ?? [] },
                Limit = call.Value(limit),
                MinCount = call.Value(least),
                Category = call.Value(CategoryCommands.Filter) ?? "",
                Bare = call.Value(bare),
                Dark = call.Value(dark),
            };
            var svg = (await call.Client.Plots.PlotStarsAsync(request, call.Options)).Data.ToStringUtf8();
            await (request.Products.Count > 0
                ? WarnOfHiddenAsync(call, request)
                : CategoryCommands.WarnIfUnknownAsync(call));
            if (call.Value(output) is { } path and not OutputFile.StandardOutput)
            {
                OutputFile.Write(path, writer => writer.Write(svg));
                call.Result(new { file = path }, () => Output.Line($"Wrote {path}."));
            }
            else
            {
                call.Result(new { svg }, () => OutputFile.Write(OutputFile.StandardOutput, writer => writer.Write(svg)));
            }
        }, RefuseCsv);
    }

    private static void RefuseCsv(ParseResult parsed)
    {
        if (parsed.WantsCsv())
        {
            throw new InvalidInputException(
                "A plot has no table for --csv. For its figures, use `ogive ratings top --csv`.");
        }
    }

    private static async Task WarnOfHiddenAsync(ApiCall call, PlotStarsRequest request)
    {
        var named = await call.Client.Products.BatchGetProductsAsync(
            new() { Pool = request.Pool, Products = { request.Products } }, call.Options);
        foreach (var product in named.Products.Where(product => product.Hidden))
        {
            Output.Warn($"'{product.Id}' is hidden, and so not drawn. See `ogive ratings unhide`.");
        }
    }
}
