using System.CommandLine;
using Ogive.Cli.Ratings;
using Ogive.Cli.Terminal;
using Ogive.Files;
using Ogive.V1;

namespace Ogive.Cli.Plots;

internal static class PlotCommand
{
    public static Command Create()
    {
        var products = new Option<string[]>("--product") { Description = "A product to draw in place of the best.", HelpName = "ID" };
        var limit = ApiCommand.Count("--limit", "How many of the best products to draw.", byDefault: 10);
        var least = ApiCommand.Count("--min-count", "Leave out products with fewer ratings.", byDefault: 1, least: 0);
        var bare = new Option<bool>("--bare") { Description = "Draw the stars alone, to set in a page of your own." };
        var dark = new Option<bool>("--dark") { Description = "Use colours for a dark page." };
        var output = new Option<string>("--out") { Description = "The SVG file to write. Default: standard output.", HelpName = "FILE" };
        var command = new Command("plot", "Draw a star plot as SVG.") { PoolFlags.Name, products, limit, least, bare, dark, output };
        return command.Calls(async (parsed, client, cancellation) =>
        {
            var request = new PlotStarsRequest
            {
                Pool = parsed.Pool(),
                Products = { parsed.GetValue(products) ?? [] },
                Limit = parsed.GetValue(limit),
                MinCount = parsed.GetValue(least),
                Bare = parsed.GetValue(bare),
                Dark = parsed.GetValue(dark),
            };
            var svg = (await client.Plots.PlotStarsAsync(request, cancellationToken: cancellation)).Data.ToStringUtf8();
            if (parsed.GetValue(output) is { } path and not OutputFile.StandardOutput)
            {
                OutputFile.Write(path, writer => writer.Write(svg));
                Output.Result(parsed, new { file = path }, () => Output.Line($"Wrote {path}."));
            }
            else
            {
                Output.Result(parsed, new { svg }, () => OutputFile.Write(OutputFile.StandardOutput, writer => writer.Write(svg)));
            }
        });
    }
}
