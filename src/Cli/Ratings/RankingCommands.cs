using System.CommandLine;
using Ogive.Cli.Terminal;
using Ogive.Client;
using Ogive.Contracts;
using Ogive.Files;
using Ogive.V1;

namespace Ogive.Cli.Ratings;

/// <summary>The commands that list a pool's products and raters.</summary>
internal static class RankingCommands
{
    public static Command Top()
    {
        var limit = ApiCommand.Count("--limit", "How many products to show.", byDefault: 10);
        var order = Choices.Option<ProductOrder>("--by", "Rank by the mean of quality (the default), or cautiously by the lower end of its interval.");
        var least = ApiCommand.Count("--min-count", "Leave out products with fewer ratings.", byDefault: 1, least: 0);
        var search = new Option<string>("--search") { Description = "Keep the products whose id or title contains this.", HelpName = "TEXT" };
        var command = new Command("top", "Show the best products.") { PoolFlags.Name, limit, order, least, search };
        return command.Calls(async (parsed, client, cancellation) =>
        {
            var request = new ListTopProductsRequest
            {
                Pool = parsed.Pool(),
                Order = parsed.GetValue(order).GetValueOrDefault(),
                MinCount = parsed.GetValue(least),
                Query = parsed.GetValue(search) ?? "",
            };
            var products = await TopAsync(client, request, parsed.GetValue(limit), cancellation);
            Output.Result(parsed, new { products }, () => Print(products));
        });
    }

    public static Command Export()
    {
        var productsFile = new Option<string>("--products") { Description = "Write the products to a CSV file; - is standard output.", HelpName = "FILE" };
        var ratersFile = new Option<string>("--raters") { Description = "Write the raters to a CSV file; - is standard output.", HelpName = "FILE" };
        var command = new Command("export", "Show every product and rater.") { PoolFlags.Name, productsFile, ratersFile };
        return command.Calls(async (parsed, client, cancellation) =>
        {
            var (productsPath, ratersPath) = (parsed.GetValue(productsFile), parsed.GetValue(ratersFile));
            if (parsed.WantsJson() && (productsPath == OutputFile.StandardOutput || ratersPath == OutputFile.StandardOutput))
            {
                throw new Estimation.InvalidInputException("--json takes standard output for itself. Name a file in place of -.");
            }

            var products = await OgiveClient.AllPagesAsync<Product>(async token =>
            {
                var page = await client.Products.ListProductsAsync(
                    new() { Pool = parsed.Pool(), PageSize = Paging.MaxSize, PageToken = token }, cancellationToken: cancellation);
                return (page.Products, page.NextPageToken);
            }).ToListAsync(cancellation);
            var raters = await OgiveClient.AllPagesAsync<Rater>(async token =>
            {
                var page = await client.Raters.ListRatersAsync(
                    new() { Pool = parsed.Pool(), PageSize = Paging.MaxSize, PageToken = token }, cancellationToken: cancellation);
                return (page.Raters, page.NextPageToken);
            }).ToListAsync(cancellation);

            WriteCsv(
                productsPath,
                ["product", "title", "count", "mean_rating", "stars", "stars_lower", "stars_upper", "quality", "quality_sd"],
                products.Select(p => (object?[])[p.Id, p.Title, p.Count, p.MeanRating, p.Stars, p.StarsInterval.Lower, p.StarsInterval.Upper, p.Quality.Mean, p.Quality.Sd]));
            WriteCsv(
                ratersPath,
                ["rater", "count", "leniency", "leniency_sd", "discrimination", "discrimination_sd", "noise", "excluded"],
                raters.Select(r => (object?[])[r.Id, r.Count, r.Leniency.Mean, r.Leniency.Sd, r.Discrimination.Mean, r.Discrimination.Sd, r.Noise, r.Excluded]));
            Output.Result(parsed, new { products, raters }, () =>
            {
                if ((productsPath ?? ratersPath) is null)
                {
                    Print(products);
                    Output.Line();
                    Print(raters);
                }
            });
        });
    }

    public static ValueTask<List<Product>> TopAsync(OgiveClient client, ListTopProductsRequest request, int limit, CancellationToken cancellation) =>
        OgiveClient.AllPagesAsync<Product>(async token =>
        {
            var page = await client.Products.ListTopProductsAsync(new(request) { PageSize = limit, PageToken = token }, cancellationToken: cancellation);
            return (page.Products, page.NextPageToken);
        }).Take(limit).ToListAsync(cancellation);

    public static void Print(IEnumerable<Product> products)
    {
        var table = new TextTable("product", "stars", "95% interval", "raw mean", "ratings", "quality", "sd");
        foreach (var product in products)
        {
            table.Add(
                product.Title.Length == 0 ? product.Id : $"{product.Title} [{product.Id}]",
                product.Stars,
                $"{product.StarsInterval.Lower:0.00} to {product.StarsInterval.Upper:0.00}",
                product.HasMeanRating ? product.MeanRating : null,
                product.Count,
                product.Quality.Mean,
                product.Quality.Sd);
        }

        table.Print();
    }

    private static void Print(IEnumerable<Rater> raters)
    {
        var table = new TextTable("rater", "ratings", "leniency", "sd", "discrimination", "sd", "noise", "");
        foreach (var rater in raters)
        {
            table.Add(
                rater.Id, rater.Count, rater.Leniency.Mean, rater.Leniency.Sd, rater.Discrimination.Mean, rater.Discrimination.Sd, rater.Noise,
                rater.Excluded ? "excluded" : "");
        }

        table.Print();
    }

    private static void WriteCsv(string? path, object?[] header, IEnumerable<object?[]> rows)
    {
        if (path is null)
        {
            return;
        }

        OutputFile.Write(path, output =>
        {
            using var csv = new CsvWriter(output);
            foreach (var row in rows.Prepend(header))
            {
                csv.WriteRow(row);
            }
        });
    }
}
