using System.CommandLine;
using Ogive.Cli.Api;
using Ogive.Cli.Input;
using Ogive.Cli.Terminal;
using Ogive.Contracts;
using Ogive.Contracts.Ratings;
using Ogive.Files;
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
        var separator = Flag.Of<string>(CategoryFile.SeparatorFlag, "TEXT", "What parts categories, as well as |.");
        var command = new Command("categorize", "Replace the categories of the products in a file.")
        {
            path, NamedPool.Name, column, separator,
        };
        var input = new InputFlags(command, InputKind.Categories);
        return command.Calls(async call =>
        {
            using var file = input.Open(call.Parsed, call.Required(path));
            var usual = $"{CategoryLimits.Separator}";
            string[] separators = call.Value(separator) is { } other ? [usual, other] : [usual];
            var products = CategoryFile.Read(file, call.Value(column), separators, CategoryLimits.MaxPerProduct);
            var answer = await SendAsync(call, products);
            await WarnOfIdsAsync(call, answer);
            var (read, changed) = (products.Count, answer.ChangedCount);
            call.Result(
                new { products = read, changed, answer.Merged, answer.Unrated, rejected = file.BadRowCount },
                () => Output.Line($"Read {Counted.Of(read, "product")}, and changed the categories of {changed:N0}."));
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
        if (call.Value(Filter) is not { Length: > 0 } name)
        {
            return;
        }

        var names = await ReadAll(call).Select(category => category.Name).ToListAsync(call.Cancellation);
        if (!names.Contains(name))
        {
            Output.Warn(
                $"No listed product is in '{name}'. Names are case-sensitive: see `ogive ratings categories`."
                + Nearest.Hint(name, names));
        }
    }

    private static IAsyncEnumerable<Category> ReadAll(ApiCall call) => ApiCall.Rows(
        token => call.Client.Catalogue.ListCategoriesAsync(
            new() { Pool = call.Pool(), PageSize = Paging.MaxSize, PageToken = token }, call.Options),
        page => (page.Categories, page.NextPageToken));

    private static async Task WarnOfIdsAsync(ApiCall call, SetProductCategoriesResponse answer)
    {
        if (answer.Merged is [var merged, ..])
        {
            Output.Warn($"Passed over {Counted.Of(answer.Merged.Count, "merged id")}, such as '{merged}'.");
        }

        if (answer.Unrated is [var unrated, ..])
        {
            Output.Warn(
                $"The pool has no ratings of {Counted.Of(answer.Unrated.Count, "product")}, such as '{unrated}'. "
                + "If it should, check the ids, which are case-sensitive."
                + await call.ProductHintAsync(unrated));
        }
    }

    private static async Task<SetProductCategoriesResponse> SendAsync(
        ApiCall call, IReadOnlyDictionary<string, string[]> products)
    {
        var total = new SetProductCategoriesResponse();
        var wanted = products.Select(each => new ProductCategories { Product = each.Key, Categories = { each.Value } });
        foreach (var some in wanted.Chunk(ProductsPerCall))
        {
            var answer = await call.Client.Catalogue.SetProductCategoriesAsync(
                new() { Pool = call.Pool(), Products = { some } }, call.Options);
            total.ChangedCount += answer.ChangedCount;
            total.Merged.Add(answer.Merged);
            total.Unrated.Add(answer.Unrated);
        }

        return total;
    }
}
