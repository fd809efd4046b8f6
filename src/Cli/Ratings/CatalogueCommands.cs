using System.CommandLine;
using Grpc.Core;
using Ogive.Cli.Api;
using Ogive.Cli.Terminal;
using Ogive.V1;

namespace Ogive.Cli.Ratings;

/// <summary>The commands that hide, delete and merge.</summary>
internal static class CatalogueCommands
{
    private static Option<string> Product => ProductCommands.Id;

    public static Command Hide() => SetHidden(
        "hide", "Leave a product out of every list, but go on learning from its ratings.", hidden: true);

    public static Command Unhide() => SetHidden("unhide", "List a hidden product again.", hidden: false);

    public static Command Delete() =>
        new Command("delete-product", "Delete a product and withdraw its ratings, for good.")
        {
            NamedPool.Name, Product, Confirmation.Yes,
        }.Calls(async call =>
        {
            var id = call.Required(Product);
            Confirmation.Require(call.Parsed, $"product '{id}' and its ratings");
            var change = await call.Client.Catalogue.DeleteProductAsync(
                new() { Pool = call.Pool(), Product = id }, call.Options);
            call.Result(change, () => Output.Line($"Deleted '{id}' with {Counted.Of(change.RatingCount, "rating")}."));
        });

    public static Command MergeProducts() => Merge("product", (call, id, into) =>
        call.Client.Catalogue.MergeProductsAsync(
            new() { Pool = call.Pool(), Product = id, Into = into }, call.Options));

    public static Command MergeRaters() => Merge("rater", (call, id, into) =>
        call.Client.Catalogue.MergeRatersAsync(new() { Pool = call.Pool(), Rater = id, Into = into }, call.Options));

    private static Command SetHidden(string name, string description, bool hidden) =>
        new Command(name, description) { NamedPool.Name, Product }.Calls(async call =>
        {
            var (catalogue, pool, product) = (call.Client.Catalogue, call.Pool(), call.Required(Product));
            await (hidden
                ? catalogue.HideProductAsync(new() { Pool = pool, Product = product }, call.Options)
                : catalogue.UnhideProductAsync(new() { Pool = pool, Product = product }, call.Options));
            call.Result(new { product, hidden }, () => Output.Line($"'{product}' is {(hidden ? "" : "not ")}hidden."));
        });

    private static Command Merge(string noun, Func<ApiCall, string, string, AsyncUnaryCall<CatalogueChange>> send)
    {
        var goes = Flag.Required<string>($"--{noun}", "ID", $"The {noun} that goes.");
        var stays = Flag.Required<string>("--into", "ID", $"The {noun} that stays.");
        var description = $"Move a {noun}'s ratings to another, for good. The old id goes on working.";
        return new Command($"merge-{noun}s", description) { NamedPool.Name, goes, stays }.Calls(async call =>
        {
            var (id, into) = (call.Required(goes), call.Required(stays));
            var change = await send(call, id, into);
            var overlap = change.OverlapCount == 0
                ? ""
                : $" In {Counted.Of(change.OverlapCount, "case")} both had one, and the later stands.";
            call.Result(change, () =>
                Output.Line($"Merged '{id}' into '{into}' with {Counted.Of(change.RatingCount, "rating")}.{overlap}"));
        });
    }
}
