using Grpc.Core;
using Ogive.Service.Tests.Ratings;
using Ogive.V1;
using static Ogive.Service.Tests.Ratings.TwinPool;

namespace Ogive.Service.Tests.Catalogue;

/// <summary>Short ways to call the catalogue and the feed of a test's pool.</summary>
internal static class CatalogueCalls
{
    public static AsyncUnaryCall<CatalogueChange> MergeAsync(this TwinPool pool, string product, string into) =>
        pool.Client.Catalogue.MergeProductsAsync(new() { Pool = Name, Product = product, Into = into });

    public static AsyncUnaryCall<CatalogueChange> MergeRatersAsync(this TwinPool pool, string rater, string into) =>
        pool.Client.Catalogue.MergeRatersAsync(new() { Pool = Name, Rater = rater, Into = into });

    public static AsyncUnaryCall<CatalogueChange> DeleteAsync(this TwinPool pool, string product) =>
        pool.Client.Catalogue.DeleteProductAsync(new() { Pool = Name, Product = product });

    public static Task HideAsync(this TwinPool pool, string product) =>
        pool.Client.Catalogue.HideProductAsync(new() { Pool = Name, Product = product }).ResponseAsync;

    public static Task UnhideAsync(this TwinPool pool, string product) =>
        pool.Client.Catalogue.UnhideProductAsync(new() { Pool = Name, Product = product }).ResponseAsync;

    public static Task TitleAsync(this TwinPool pool, string product, string title) =>
        pool.Client.Products.SetProductTitlesAsync(new() { Pool = Name, Titles = { [product] = title } }).ResponseAsync;

    public static AsyncUnaryCall<SetProductCategoriesResponse> CategorizeAsync(
        this TwinPool pool, string product, params string[] categories) =>
        pool.Client.Catalogue.SetProductCategoriesAsync(new()
        {
            Pool = Name,
            Products = { new ProductCategories { Product = product, Categories = { categories } } },
        });

    public static Task ExcludeAsync(this TwinPool pool, string rater) =>
        pool.Client.Raters.ExcludeRaterAsync(new() { Pool = Name, Rater = rater }).ResponseAsync;

    public static Task ReinstateAsync(this TwinPool pool, string rater) =>
        pool.Client.Raters.ReinstateRaterAsync(new() { Pool = Name, Rater = rater }).ResponseAsync;

    public static AsyncUnaryCall<RaterChange> ForgetAsync(this TwinPool pool, string rater) =>
        pool.Client.Raters.ForgetRaterAsync(new() { Pool = Name, Rater = rater });

    public static AsyncUnaryCall<Rater> RaterAsync(this TwinPool pool, string rater) =>
        pool.Client.Raters.GetRaterAsync(new() { Pool = Name, Rater = rater });

    /// <summary>Refines the service's pool, and leaves the twin alone.</summary>
    public static async Task RefineAloneAsync(this TwinPool pool)
    {
        var job = await pool.Client.WaitForJobAsync(await pool.Client.Pools.RefinePoolAsync(new() { Pool = Name }));
        Assert.True(job.State == JobState.Succeeded, job.Message);
    }

    public static AsyncUnaryCall<ProductChanges> ChangesAsync(this TwinPool pool, string token = "", int size = 0) =>
        pool.Client.Feed.ListProductChangesAsync(new() { Pool = Name, Token = token, PageSize = size });

    /// <summary>A product's id, with the number and the plain mean of its ratings.</summary>
    public static async Task<(string, long, double)> TallyAsync(this TwinPool pool, string id)
    {
        var product = await pool.ProductAsync(id);
        return (product.Id, product.Count, product.MeanRating);
    }
}
