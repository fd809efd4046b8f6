using System.CommandLine;
using Ogive.Cli.Api;
using Ogive.Cli.Terminal;
using Ogive.Contracts;
using Ogive.V1;

namespace Ogive.Cli.Ratings;

/// <summary>The commands that list a pool's products and raters.</summary>
internal static class RankingCommands
{
    public static Command Top()
    {
        var limit = Flag.Count("--limit", "How many products to show.", byDefault: 10);
        var order = Choices.Option<ProductOrder>(
            "--by", "Rank by the estimate (mean, the default), or cautiously by the lower end of its interval.");
        var least = Flag.Count("--min-count", "Leave out products with fewer ratings.", byDefault: 1, least: 0);
        var search = Flag.Of<string>("--search", "TEXT", "Keep the products whose id or title contains this.");
        var command = new Command("top", "Show the best products.")
        {
            NamedPool.Name, limit, order, least, search, CategoryCommands.Filter,
        };
        return command.Calls(async call =>
        {
            var request = new ListTopProductsRequest
            {
                Pool = call.Pool(),
                Order = call.Value(order).GetValueOrDefault(),
                MinCount = call.Value(least),
                Query = call.Value(search) ?? "",
                Category = call.Value(CategoryCommands.Filter) ?? "",
            };
            var products = await TopAsync(call, request, call.Value(limit));
            if (products.Count == 0)
            {
                await CategoryCommands.WarnIfUnknownAsync(call);
            }

            call.Result(new { products }, () => RankingView.PrintRanking(products, request.Order));
            PoolView.Warn(await call.GetPoolAsync());
        });
    }

    public static Command Export()
    {
        var productsFile = Flag.Of<string>("--products", "FILE", "Write the products to a CSV file; - is standard output.");
        var ratersFile = Flag.Of<string>("--raters", "FILE", "Write the raters to a CSV file; - is standard output.");
        var command = new Command("export", "Show every rated product and its raters.")
        {
            NamedPool.Name, productsFile, ratersFile,
        };
        return command.WithTables("products", "raters").Calls(async call =>
        {
            var productsPath = OutputPath.Of(call.Parsed, productsFile);
            var ratersPath = OutputPath.Of(call.Parsed, ratersFile, productsPath);
            var (client, pool) = (call.Client, call.Pool());
            var products = await call.ListAsync(
                token => client.Products.ListProductsAsync(new() { Pool = pool, PageSize = Paging.MaxSize, PageToken = token }, call.Options),
                page => (page.Products, page.NextPageToken));
            var raters = await call.ListAsync(
                token => client.Raters.ListRatersAsync(new() { Pool = pool, PageSize = Paging.MaxSize, PageToken = token }, call.Options),
                page => (page.Raters, page.NextPageToken));

            OutputPath.WriteCsv(productsPath, RankingView.CsvRows(products));
            OutputPath.WriteCsv(ratersPath, RankingView.CsvRows(raters));
            Output.ResultOfExport(call.Parsed, new { products, raters }, () =>
            {
                if ((productsPath ?? ratersPath) is null || CsvOutput.IsOn)
                {
                    RankingView.Print(products);
                    Output.Line();
                    RankingView.Print(raters);
                }
            });
        });
    }

    public static ValueTask<List<Product>> TopAsync(ApiCall call, ListTopProductsRequest request, int limit) => call.ListAsync(
        token => call.Client.Products.ListTopProductsAsync(new(request) { PageSize = limit, PageToken = token }, call.Options),
        page => (page.Products, page.NextPageToken),
        limit);
}
