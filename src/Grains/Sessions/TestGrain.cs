using Google.Protobuf.WellKnownTypes;
using Ogive.Contracts;
using Ogive.Contracts.Sessions;
using Ogive.Contracts.Tenants;
using Ogive.Estimation.Adaptive;
using Ogive.Storage.Sessions;
using Ogive.V1;
using TestDesign = Ogive.V1.TestDesign;

namespace Ogive.Grains.Sessions;

[GrainType("test")]
internal sealed class TestGrain(
    [PersistentState(TestState.Name)] IPersistentState<TestState> settings,
    [PersistentState(ExposureState.Name)] IPersistentState<ExposureState> exposures,
    AdaptiveTests tests,
    SessionIndex index,
    TimeProvider clock) : Grain, ITestGrain
{
    private const int MaxRevisions = 200;

    /// <summary>Exposures are stored this long after they change, so no answer waits for them and a crash loses no more than this.</summary>
    private static readonly TimeSpan ExposureDelay = TimeSpan.FromSeconds(1);

    /// <summary>What is known to be stored. Calls that interleave with a write must not see that write early.</summary>
    private TestState stored = new();
    private ExposureLedger ledger = new();
    private IGrainTimer? exposureTimer;

    private TestKey Key => TestKey.Parse(this.GetPrimaryKeyString());

    private Test Current => stored is { Test: { } test, IsBeingDeleted: false } ? test : throw NotFound();

    public override Task OnActivateAsync(CancellationToken cancellationToken)
    {
        stored = settings.State;
        ledger = new ExposureLedger(exposures.State.Sessions, exposures.State.Counts);
        return Task.CompletedTask;
    }

    public override Task OnDeactivateAsync(DeactivationReason reason, CancellationToken cancellationToken) => StoreExposuresAsync();

    public async Task<Test> CreateAsync(Test test)
    {
        if (stored.Test is not null)
        {
            var remedy = stored.IsBeingDeleted ? "Its deletion was cut short: delete it again." : "Choose another name, or update that one.";
            throw new ServiceException(ErrorCode.AlreadyExists, $"Bank '{Key.Bank.Name}' already has a test '{Key.Name}'. {remedy}");
        }

        var created = TestSettings.Complete(test);
        (created.CreateTime, created.Revision) = (clock.GetUtcNow().ToTimestamp(), 1);
        await tests.GetAsync(Key.Bank, created.BankVersion, created.Design);
        await GrainFactory.Tenant(Key.Bank.Tenant).RegisterAsync(ResourceKind.Test, Key.CatalogueName);
        await StoreAsync(new TestState { Test = created });
        return await GetAsync();
    }

    public Task<Test> GetAsync()
    {
        var test = Current.Clone();
        test.SessionCount = ledger.Sessions;
        return Task.FromResult(test);
    }

    public async Task<Test> UpdateAsync(Test changes, FieldMask? mask)
    {
        var updated = TestSettings.Update(Current, changes, mask);
        var earlier = updated.Design.Equals(Current.Design) ? stored.EarlierDesigns : [.. stored.EarlierDesigns, Current.Design];
        (updated.CreateTime, updated.Revision) = (Current.CreateTime, earlier.Count + 1);
        if (updated.Revision > MaxRevisions)
        {
            throw new ServiceException(ErrorCode.FailedPrecondition, $"Test '{Key.Name}' has had its {MaxRevisions} designs. Create a new test.");
        }

        await tests.GetAsync(Key.Bank, updated.BankVersion, updated.Design);
        await StoreAsync(new TestState { Test = updated, EarlierDesigns = earlier });
        return await GetAsync();
    }

    /// <summary>A session is in the index before it is admitted, so once admission has stopped, the index holds them all.</summary>
    public async Task DeleteAsync()
    {
        var existed = stored.Test is not null;
        if (existed)
        {
            await StoreAsync(stored with { IsBeingDeleted = true });
            await GrainFactory.DeleteSessionsAsync(limit => index.ListAsync(Key.AddressOf(""), examinee: null, limit));
            StopExposureTimer();
            await (exposures.RecordExists ? exposures.ClearStateAsync() : Task.CompletedTask);
            await settings.ClearStateAsync();
            (stored, ledger) = (new TestState(), new ExposureLedger());
        }

        await GrainFactory.Tenant(Key.Bank.Tenant).UnregisterAsync(ResourceKind.Test, Key.CatalogueName);
        await (existed ? Task.CompletedTask : throw NotFound());
    }

    public Task<ListExposuresResponse> ListExposuresAsync(ListExposuresRequest request)
    {
        var (size, skipped, sessions) = (Paging.Size(request.PageSize), Paging.After(request.PageToken, 0), Ledger().Sessions);
        var page = ledger.Counts
            .OrderByDescending(item => item.Value)
            .ThenBy(item => item.Key, StringComparer.Ordinal)
            .Skip(skipped)
            .Take(size + 1)
            .Select(item => new ItemExposure { Item = item.Key, Count = item.Value, Rate = (double)item.Value / Math.Max(item.Value, sessions) })
            .ToList();
        var token = Paging.Trim(page, size, _ => skipped + size);
        return Task.FromResult(new ListExposuresResponse { Exposures = { page }, SessionCount = sessions, NextPageToken = token });
    }

    /// <summary>It answers during a deletion too, when sessions need their design to give the bank their last answers.</summary>
    public Task<TestDesign> GetDesignAsync(int revision) =>
        Task.FromResult(stored.EarlierDesigns.ElementAtOrDefault(revision - 1) ?? stored.Test?.Design ?? throw NotFound());

    public Task AdmitAsync()
    {
        LedgerToChange().Admit();
        return Task.CompletedTask;
    }

    public Task<int> ClaimAsync(string[] candidates, double cap, bool insist) =>
        Task.FromResult(insist ? LedgerToChange().Claim(candidates, cap) : LedgerToChange().TryClaim(candidates, cap));

    public Task CountAsync(string[] items)
    {
        Array.ForEach(items, LedgerToChange().Count);
        return Task.CompletedTask;
    }

    private ExposureLedger Ledger() => stored is { Test: not null, IsBeingDeleted: false } ? ledger : throw NotFound();

    private ExposureLedger LedgerToChange()
    {
        var open = Ledger();
        exposureTimer ??= this.RegisterGrainTimer(StoreExposuresAsync, ExposureDelay, Timeout.InfiniteTimeSpan);
        return open;
    }

    private Task StoreExposuresAsync()
    {
        if (exposureTimer is null)
        {
            return Task.CompletedTask;
        }

        StopExposureTimer();
        exposures.State = new ExposureState { Sessions = ledger.Sessions, Counts = ledger.Counts.ToDictionary() };
        return exposures.WriteStateAsync();
    }

    private void StopExposureTimer()
    {
        exposureTimer?.Dispose();
        exposureTimer = null;
    }

    private async Task StoreAsync(TestState state)
    {
        settings.State = state;
        await settings.WriteStateAsync();
        stored = state;
    }

    private ServiceException NotFound() =>
        new(ErrorCode.NotFound, $"Bank '{Key.Bank.Name}' has no test '{Key.Name}'. List its tests, or create this one.")
        {
            Missing = new(MissingKind.Test, Key.Name, Key.Bank.Name),
        };
}
