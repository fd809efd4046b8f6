using Ogive.V1;

namespace Ogive.Contracts.Banks;

/// <summary>
/// Answers the reads of a tenant's banks that go to the store, on any silo and beside their writers. Its key is the tenant.
/// </summary>
[Alias("ogive.BankReader")]
public interface IBankReaderGrain : IGrainWithStringKey
{
    [Alias("ListBanks")]
    Task<ListBanksResponse> ListBanksAsync(ListBanksRequest request);

    [Alias("ListItems")]
    Task<ListBankItemsResponse> ListItemsAsync(ListBankItemsRequest request);

    /// <summary>With their answer keys, which the gateway must keep from all but admins.</summary>
    [Alias("ListCodings")]
    Task<ListItemCodingsResponse> ListCodingsAsync(ListItemCodingsRequest request);

    [Alias("GetVersion")]
    Task<BankVersion> GetVersionAsync(GetBankVersionRequest request);

    [Alias("ListVersions")]
    Task<ListBankVersionsResponse> ListVersionsAsync(ListBankVersionsRequest request);

    [Alias("Compare")]
    Task<BankComparison> CompareAsync(CompareBankVersionsRequest request);

    [Alias("GetCurves")]
    Task<BankCurves> GetCurvesAsync(GetBankCurvesRequest request);

    [Alias("ListResponses")]
    Task<ListResponsesResponse> ListResponsesAsync(ListResponsesRequest request);

    [Alias("ListExaminees")]
    Task<ListExamineesResponse> ListExamineesAsync(ListExamineesRequest request);

    [Alias("GetPopulation")]
    Task<Population> GetPopulationAsync(string bank);

    [Alias("Verify")]
    [ResponseTimeout("01:00:00")]
    Task<BankVerification> VerifyAsync(string bank, CancellationToken cancellation);
}
