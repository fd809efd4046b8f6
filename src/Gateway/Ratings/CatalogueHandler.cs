using Google.Protobuf.WellKnownTypes;
using Grpc.Core;
using Ogive.Contracts;
using Ogive.Contracts.Events;
using Ogive.Contracts.Ratings;
using Ogive.Gateway.Security;
using Ogive.V1;

namespace Ogive.Gateway.Ratings;

internal sealed class CatalogueHandler(IGrainFactory grains) : CatalogueService.CatalogueServiceBase
{
    [Requires(Role.Write)]
    public override Task<SetProductCategoriesResponse> SetProductCategories(
        SetProductCategoriesRequest request, ServerCallContext context)
    {
        EventFields.RequireAtMost("products", request.Products.Count, CategoryLimits.MaxProductsPerCall);
        HashSet<string> seen = [];
        foreach (var product in request.Products)
        {
            Check(product, seen);
        }

        context.Admit(request.Products.Count);
        return grains.PoolWriter(request.Pool, context).SetCategoriesAsync(request);
    }

    [Requires(Role.Read)]
    public override Task<ListCategoriesResponse> ListCategories(
        ListCategoriesRequest request, ServerCallContext context) =>
        grains.PoolReader(request.Pool, context).ListCategoriesAsync(request);

    [Requires(Role.Admin)]
    public override Task<Empty> HideProduct(HideProductRequest request, ServerCallContext context) =>
        SetHiddenAsync(grains.PoolWriter(request.Pool, context), request.Product, hidden: true);

    [Requires(Role.Admin)]
    public override Task<Empty> UnhideProduct(UnhideProductRequest request, ServerCallContext context) =>
        SetHiddenAsync(grains.PoolWriter(request.Pool, context), request.Product, hidden: false);

    [Requires(Role.Admin)]
    public override Task<CatalogueChange> DeleteProduct(DeleteProductRequest request, ServerCallContext context) =>
        grains.PoolWriter(request.Pool, context).DeleteProductAsync(EventFields.RequireId("product", request.Product));

    [Requires(Role.Admin)]
    public override Task<CatalogueChange> MergeProducts(MergeProductsRequest request, ServerCallContext context) =>
        grains.PoolWriter(request.Pool, context).MergeProductsAsync(
            EventFields.RequireId("product", request.Product), RequireSurvivor(request.Into));

    [Requires(Role.Admin)]
    public override Task<CatalogueChange> MergeRaters(MergeRatersRequest request, ServerCallContext context) =>
        grains.PoolWriter(request.Pool, context).MergeRatersAsync(
            EventFields.RequireId("rater", request.Rater), RequireSurvivor(request.Into));

    private static async Task<Empty> SetHiddenAsync(IPoolGrain pool, string product, bool hidden)
    {
        await pool.SetHiddenAsync(EventFields.RequireId("product", product), hidden);
        return new Empty();
    }

    private static string RequireSurvivor(string into)
    {
        if (EventFields.CheckId("id that stays", into) is { } fault)
        {
            throw ServiceException.Invalid("into", fault.Reason);
        }

        return into;
    }

    private static void Check(ProductCategories wanted, HashSet<string> seen)
    {
        var id = EventFields.RequireId("product", wanted.Product);
        if (!seen.Add(id))
        {
            throw ServiceException.Invalid("products", $"Product '{id}' is given twice. List its categories together.");
        }

        if (wanted.Categories.Count > CategoryLimits.MaxPerProduct)
        {
            throw ServiceException.Invalid(
                "categories",
                $"Product '{id}' has {wanted.Categories.Count:N0}. Give at most {CategoryLimits.MaxPerProduct}.");
        }

        foreach (var name in wanted.Categories)
        {
            EventFields.CheckText("category", name).OrRefuse();
            if (name.Length == 0 || name.Contains(CategoryLimits.Separator))
            {
                throw ServiceException.Invalid(
                    "categories",
                    $"Product '{id}' cannot be in '{name}'. Give each category a name of its own, "
                    + $"without {CategoryLimits.Separator}.");
            }
        }
    }
}
