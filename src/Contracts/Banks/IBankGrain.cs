using Google.Protobuf.WellKnownTypes;
using Ogive.V1;

namespace Ogive.Contracts.Banks;

/// <summary>
/// A bank's one writer, keyed by its <see cref="ResourceKey"/>. Changes take turns, and reads do not wait for them.
/// Every call but <see cref="CreateAsync"/> is refused as not found while the bank does not exist.
/// </summary>
[Alias("ogive.Bank")]
public interface IBankGrain : IGrainWithStringKey
{
    [Alias("Create")]
    Task<Bank> CreateAsync(Bank bank);

    [Alias("Get")]
    Task<Bank> GetAsync();

    [Alias("Update")]
    Task<Bank> UpdateAsync(Bank bank, FieldMask? mask);

    [Alias("Delete")]
    [ResponseTimeout("01:00:00")]
    Task DeleteAsync();

    /// <summary>Where the bank stands, from memory.</summary>
    [Alias("Head")]
    Task<BankHead> HeadAsync();

    /// <summary>Applies events that passed <see cref="ResponseEvents.Check"/>. Calls that arrive during a commit share the next.</summary>
    [Alias("Submit")]
    Task<EventOutcome[]> SubmitAsync([Immutable] ResponseEvent[] responses);

    [Alias("ImportVersion")]
    Task<BankVersion> ImportVersionAsync(CreateBankVersionRequest request);

    /// <summary>Stores a job's draft, unless that job has stored one, and returns its number.</summary>
    [Alias("AddDraft")]
    Task<int> AddDraftAsync(long bankId, BankVersion draft);

    [Alias("Publish")]
    Task<BankVersion> PublishAsync(int version);

    [Alias("RollBack")]
    Task<BankVersion> RollBackAsync(int fromVersion);

    [Alias("Recalibrate")]
    Task<Job> RecalibrateAsync(Recalibration? settings);

    [Alias("EstimatePopulation")]
    Task<Job> EstimatePopulationAsync();

    [Alias("StorePopulation")]
    Task StorePopulationAsync(long bankId, Population population);

    /// <summary>Returns how many labels changed.</summary>
    [Alias("SetGroups")]
    Task<int> SetGroupsAsync(SetExamineeGroupsRequest request);

    /// <summary>Stores codings that the gateway has checked, and returns how many it stored.</summary>
    [Alias("SetCodings")]
    Task<int> SetCodingsAsync([Immutable] ItemCoding[] codings, bool replaces);

    /// <summary>Returns how many responses were erased.</summary>
    [Alias("Erase")]
    [ResponseTimeout("01:00:00")]
    Task<long> EraseAsync(string examinee);

    /// <summary>
    /// Tells an examinee's grain whether its copy is current. Returns once the examinee may have changed after position
    /// <paramref name="after"/>, or when <paramref name="wait"/> has passed.
    /// </summary>
    [Alias("Stamp")]
    Task<ExamineeStamp> StampAsync(string examinee, long after, TimeSpan wait);

    [Alias("Predict")]
    Task<PredictResponsesResponse> PredictAsync(Estimate? ability, [Immutable] string[] items);
}
