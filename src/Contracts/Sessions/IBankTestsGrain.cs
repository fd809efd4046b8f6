using Ogive.V1;

namespace Ogive.Contracts.Sessions;

/// <summary>
/// What concerns a bank's tests or sessions as a whole. It holds no state, and is keyed by the bank's <see cref="ResourceKey"/>.
/// </summary>
[Alias("ogive.BankTests")]
public interface IBankTestsGrain : IGrainWithStringKey
{
    [Alias("ListTests")]
    Task<ListTestsResponse> ListTestsAsync(ListTestsRequest request);

    [Alias("ListSessions")]
    Task<ListSessionsResponse> ListSessionsAsync(ListSessionsRequest request);

    [Alias("SelectItems")]
    Task<SelectItemsResponse> SelectItemsAsync(SelectItemsRequest request);

    /// <summary>
    /// Erases an examinee's sessions. Call it before erasing their responses, since a session may still add to those, and
    /// while the bank still takes responses, since it waits for a session that is doing so.
    /// </summary>
    [Alias("EraseExaminee")]
    [ResponseTimeout("01:00:00")]
    Task EraseExamineeAsync(string examinee);

    /// <summary>Deletes every test with its sessions. Call it before deleting the bank, and while the bank still takes responses.</summary>
    [Alias("DeleteAll")]
    [ResponseTimeout("01:00:00")]
    Task DeleteAllAsync();
}
