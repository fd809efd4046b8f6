using Ogive.V1;

namespace Ogive.Contracts.Ratings;

/// <summary>The one writer of a pool. Its key is the pool's <see cref="ResourceKey"/>. What a call changes is durable when it returns.</summary>
[Alias("ogive.Pool")]
public interface IPoolGrain : IGrainWithStringKey
{
    [Alias("Create")]
    Task CreateAsync(Pool pool);

    [Alias("Update")]
    Task UpdateAsync(UpdatePoolRequest request);

    [Alias("Delete")]
    [ResponseTimeout("00:10:00")]
    Task DeleteAsync();

    /// <summary>Applies ratings that have passed the gateway's checks and all have an event id.</summary>
    [Alias("Submit")]
    [return: Immutable]
    Task<EventOutcome[]> SubmitAsync([Immutable] RatingEvent[] ratings);

    [Alias("Retract")]
    Task<EventOutcome[]> RetractAsync(Retraction[] retractions);

    [Alias("SetTitles")]
    Task SetTitlesAsync(SetProductTitlesRequest request);

    [Alias("SetCategories")]
    Task<SetProductCategoriesResponse> SetCategoriesAsync(SetProductCategoriesRequest request);

    [Alias("SetHidden")]
    Task SetHiddenAsync(string product, bool hidden);

    [Alias("DeleteProduct")]
    [ResponseTimeout("00:10:00")]
    Task<CatalogueChange> DeleteProductAsync(string product);

    [Alias("MergeProducts")]
    [ResponseTimeout("00:10:00")]
    Task<CatalogueChange> MergeProductsAsync(string product, string into);

    [Alias("MergeRaters")]
    [ResponseTimeout("00:10:00")]
    Task<CatalogueChange> MergeRatersAsync(string rater, string into);

    [Alias("SetExcluded")]
    Task<RaterChange> SetExcludedAsync(string rater, bool excluded);

    [Alias("Forget")]
    Task<RaterChange> ForgetAsync(string rater);

    /// <summary>Makes an alert dismissed, upheld or open.</summary>
    [Alias("JudgeAlert")]
    [ResponseTimeout("00:10:00")]
    Task<Alert> JudgeAlertAsync(long alert, AlertState verdict);

    [Alias("Tune")]
    Task TuneAsync();

    [Alias("Refine")]
    Task<Job> RefineAsync();
}
