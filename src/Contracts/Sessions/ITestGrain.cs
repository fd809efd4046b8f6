using Google.Protobuf.WellKnownTypes;
using Ogive.V1;
using Orleans.Concurrency;

namespace Ogive.Contracts.Sessions;

/// <summary>
/// A test's designs, and the one count of its exposures that sessions on all silos share. The calls that sessions make are
/// answered from memory and wait for no change. Every call but <see cref="CreateAsync"/> is refused as not found while there is no test.
/// </summary>
[Alias("ogive.Test")]
public interface ITestGrain : IGrainWithStringKey
{
    [Alias("Create")]
    Task<Test> CreateAsync(Test test);

    [Alias("Get")]
    [AlwaysInterleave]
    Task<Test> GetAsync();

    [Alias("Update")]
    Task<Test> UpdateAsync(Test changes, FieldMask? mask);

    /// <summary>If it is cut short, the test stays closed and another call carries on.</summary>
    [Alias("Delete")]
    [ResponseTimeout("01:00:00")]
    Task DeleteAsync();

    [Alias("ListExposures")]
    [AlwaysInterleave]
    Task<ListExposuresResponse> ListExposuresAsync(ListExposuresRequest request);

    [Alias("GetDesign")]
    [AlwaysInterleave]
    Task<TestDesign> GetDesignAsync(int revision);

    /// <summary>Counts a new session.</summary>
    [Alias("Admit")]
    [AlwaysInterleave]
    Task AdmitAsync();

    /// <summary>
    /// Counts the first candidate that is under the cap, and returns its place. Where all are at the cap, it takes the least
    /// exposed if <paramref name="insist"/> is set, and otherwise returns −1.
    /// </summary>
    [Alias("Claim")]
    [AlwaysInterleave]
    Task<int> ClaimAsync([Immutable] string[] candidates, double cap, bool insist);

    /// <summary>Counts items that were given offline.</summary>
    [Alias("Count")]
    [AlwaysInterleave]
    Task CountAsync([Immutable] string[] items);
}
