using System.CommandLine;
using Ogive.Cli.Api;
using Ogive.Cli.Input;
using Ogive.Cli.Terminal;
using Ogive.Contracts;
using Ogive.Contracts.Ratings;
using Ogive.Files.Ratings;
using Ogive.V1;

namespace Ogive.Cli.Ratings;

/// <summary>The commands that set and list categories.</summary>
internal static class CategoryCommands
{
    /// <summary>With every id and name at its longest, these fit in one message.</summary>
    private const int ProductsPerCall = 400;

    public static Option<string> Filter { get; } =
        Flag.Of<string>("--category", "NAME", "Keep the products of this category.");

    public static Command Set()
    {
        var path = new Argument<string>("FILE")
        {
            Description = "Product and category, on a row each or with | between categories. - is standard input.",
        };
        var column = Flag.Of<string>(CategoryFile.ColumnFlag, "NAME|N", "The column that holds categories.");
        var command = new Command("categorize", "Replace the categories of the products in a file.")
        {
            path, NamedPool.Name, column,
        };
        var input = new InputFlags(command, InputKind.Categories);
        return command.Calls(async call =>
        {
            using var file = input.Open(call.Parsed, call.Required(path));
            var products = CategoryFile.Read(
                file, call.Value(column), CategoryLimits.Separator, CategoryLimits.MaxPerProduct);
            var (changed, merged) = await SendAsync(call, products);
            if (merged is [var first, ..])
            {
                Output.Warn($"Passed over {merged.Count:N0} ids that were merged into others, such as '{first}'.");
            }

            call.Result(
                new { products = products.Count, changed, merged, rejected = file.BadRowCount },
                () => Output.Line($"Read {products.Count:N0} products, and changed the categories of {changed:N0}."));
        });
    }

    public static Command List() =>
        new Command("categories", "List the categories, with how many products each ranks.") { NamedPool.Name }
            .Calls(async call =>
            {
                var categories = await ReadAll(call).ToListAsync(call.Cancellation);
                call.Result(new { categories }, () =>
                {
                    var table = new TextTable("category", "products");
                    categories.ForEach(category => table.Add(category.Name, category.ProductCount));
                    table.Print();
                });
            });

    /// <summary>Tells a misspelt category from one whose products were all filtered out.</summary>
    public static async Task WarnIfUnknownAsync(ApiCall call)
    {
        if (call.Value(Filter) is { Length: > 0 } name && !await ReadAll(call).AnyAsync(each => each.Name == name))
        {
            Output.Warn($"No listed product is in '{name}'. Names are case-sensitive: see `ogive ratings categories`.");
        }
    }

    private static IAsyncEnumerable<Category> ReadAll(ApiCall call) => ApiCall.Rows(
        token => call.Client.Catalogue.ListCategoriesAsync(
            new() { Pool = call.Pool(), PageSize = Paging.MaxSize, PageToken = token }, call.Options),
        page => (page.Categories, page.NextPageToken));

    private static async Task<(int Changed, List<string> Merged)> SendAsync(
        ApiCall call, IReadOnlyDictionary<string, string[]> products)
    {
        var (changed, merged) = (0, new List<string>());
        var wanted = products.Select(each => new ProductCategories { Product = each.Key, Categories = { each.Value } });
        foreach (var some in wanted.Chunk(ProductsPerCall))
        {
            var answer = await call.Client.Catalogue.SetProductCategoriesAsync(
                new() { Pool = call.Pool(), Products = { some } }, call.Options);
            changed += answer.ChangedCount;
            merged.AddRange(answer.Merged);
        }

        return (changed, merged);
    }
}
