using Google.Protobuf;
using Google.Protobuf.WellKnownTypes;
using Microsoft.Extensions.Logging;
using Ogive.Contracts;
using Ogive.Contracts.Banks;
using Ogive.Contracts.Events;
using Ogive.Contracts.Sessions;
using Ogive.Contracts.Tenants;
using Ogive.Grains.Banks.Writing;
using Ogive.Storage.Banks;
using Ogive.Storage.Bulk;
using Ogive.V1;
using Orleans.Concurrency;

namespace Ogive.Grains.Banks;

/// <summary>
/// A bank's one writer. It is reentrant so that reads and waits never queue behind a commit; its <see cref="BankWriter"/> orders the
/// changes.
/// </summary>
[GrainType("bank")]
[Reentrant]
internal sealed partial class BankGrain : Grain, IBankGrain, IRemindable
{
    private const int MaxWaitingResponses = 200_000;

    private readonly BankStore store;
    private readonly TimeProvider clock;
    private readonly ILogger<BankGrain> log;
    private readonly ResourceKey key;
    private readonly BankWriter writer;
    private readonly VersionChanges versionChanges;
    private readonly BankSchedules schedules;
    private Coalescer<ResourceKey, ResponseEvent, EventOutcome>? batches;

    public BankGrain(BankStore store, BankVersions versions, TimeProvider clock, ILogger<BankGrain> log)
    {
        (this.store, this.clock, this.log) = (store, clock, log);
        key = ResourceKey.Parse(this.GetPrimaryKeyString());
        writer = new BankWriter(key, store, versions);
        versionChanges = new VersionChanges(key, store, versions);
        schedules = new BankSchedules(key, GrainFactory);
    }

    private long Now => clock.GetUtcNow().ToUnixTimeMilliseconds();

    public async Task<Bank> CreateAsync(Bank bank)
    {
        var record = new BankRecord(Scope.New(key.Tenant), key.Name, Now, BankSettings.Complete(bank));
        await GrainFactory.Tenant(key.Tenant).RegisterAsync(ResourceKind.Bank, key.Name);
        return await writer.CreateAsync(record)
            ? record.ToMessage()
            : throw new ServiceException(
                ErrorCode.AlreadyExists, $"There is already a bank '{key.Name}'. Choose another name, or use that one.");
    }

    public async Task<Bank> GetAsync() => (await writer.CurrentAsync()).Record.ToMessage();

    public async Task<BankHead> HeadAsync() => (await writer.CurrentAsync()).Head;

    public Task<Bank> UpdateAsync(Bank bank, FieldMask? mask) => ChangeAsync(ledger =>
    {
        var after = ledger.Next with { Settings = BankSettings.Update(ledger.Settings, bank, mask) };
        return Task.FromResult(new Change<Bank>(after.ToMessage(), new BankCommit(ledger.Record, after)));
    });

    /// <summary>
    /// Each step is safe to repeat, and the name is given up last, so that deleting again finishes an interrupted deletion.
    /// </summary>
    public async Task DeleteAsync()
    {
        var record = await store.ReadSnapshotAsync(key.Tenant, key.Name, (found, _) => Task.FromResult(found));
        if (record is not null)
        {
            await GrainFactory.BankTests(key).DeleteAllAsync();
            await writer.DeleteAsync(record);
        }

        await schedules.ClearAsync();
        await DropReminderAsync();
        await GrainFactory.Tenant(key.Tenant).UnregisterAsync(ResourceKind.Bank, key.Name);
        await (record is null ? throw BankSettings.NotFound(key) : store.ScrubAsync());
    }

    public async Task<EventOutcome[]> SubmitAsync(ResponseEvent[] responses)
    {
        var scheduler = TaskScheduler.Current;
        batches ??= new(
            (_, batch) =>
                Task.Factory.StartNew(() => WriteAsync(batch), CancellationToken.None, TaskCreationOptions.None, scheduler).Unwrap(),
            EventFields.MaxBatch,
            MaxWaitingResponses);
        return [.. await batches.SubmitAsync(key, responses)];
    }

    public async Task<BankVersion> ImportVersionAsync(CreateBankVersionRequest request)
    {
        var draft = await Task.Run(() => VersionMessages.Draft(request));
        var number = await writer.ChangeAsync(ledger => versionChanges.AddAsync(ledger, draft, Now));
        return await (request.Publish ? PublishAsync(number) : SummaryAsync(number));
    }

    public Task<int> AddDraftAsync(long bankId, BankVersion draft) =>
        writer.ChangeAsync(ledger => versionChanges.AddAsync(Same(ledger, bankId), draft, Now));

    public async Task<BankVersion> PublishAsync(int version) =>
        await SummaryAsync(await ChangeAsync(ledger => versionChanges.PublishAsync(ledger, version, Now)));

    public async Task<BankVersion> RollBackAsync(int fromVersion) =>
        await SummaryAsync(await ChangeAsync(ledger => versionChanges.RollBackAsync(ledger, fromVersion, Now)));

    public Task<Job> RecalibrateAsync(Recalibration? settings) =>
        writer.ChangeAsync(
            ledger => schedules.StartAsync(ledger, JobKind.Recalibration, settings is null ? null : BankSettings.Checked(settings)));

    public Task<Job> EstimatePopulationAsync() => writer.ChangeAsync(ledger => schedules.StartAsync(ledger, JobKind.Population));

    public Task StorePopulationAsync(long bankId, Population population) => writer.ChangeAsync(ledger => Task.FromResult(new Change<bool>(
        true, new BankCommit(Same(ledger, bankId).Record, ledger.Next) { Population = (population.Sequence, population.ToByteArray()) })));

    public Task<int> SetGroupsAsync(SetExamineeGroupsRequest request) =>
        ChangeAsync(ledger => ExamineeChanges.SetGroupsAsync(store, ledger, request.Labels, Now));

    public Task<int> SetCodingsAsync(ItemCoding[] codings, bool replaces) =>
        writer.ChangeAsync(ledger => CodingChanges.SetAsync(store, ledger, codings, replaces));

    /// <summary>Sessions go first, since one that is left could send its answers again.</summary>
    public async Task<long> EraseAsync(string examinee)
    {
        await writer.CurrentAsync();
        await GrainFactory.BankTests(key).EraseExamineeAsync(examinee);
        var erased = await ChangeAsync(ledger => ExamineeChanges.EraseAsync(store, ledger, examinee, Now));
        await store.ScrubAsync();
        return erased;
    }

    public async Task<ExamineeStamp> StampAsync(string examinee, long after, TimeSpan wait)
    {
        var ledger = await writer.CurrentAsync();
        if (wait > TimeSpan.Zero)
        {
            var waitedOn = ledger;
            await writer.Changed.WaitUntilAsync(() => writer.Ledger != waitedOn || waitedOn.Examinees.StampOf(examinee) > after, wait, clock);
            ledger = await writer.CurrentAsync();
        }

        return new ExamineeStamp(ledger.Head, ledger.Examinees.StampOf(examinee));
    }

    public async Task<PredictResponsesResponse> PredictAsync(Estimate? ability, string[] items)
    {
        var ledger = await writer.CurrentAsync();
        var predictions =
            from item in items
            let chances = ledger.Model.Predict(ability?.ToGaussian(), item, ledger.Items.GetValueOrDefault(item)?.Belief)
            select new ResponsePrediction
            {
                Item = item,
                Codes = { chances.Select(chance => chance.Code) },
                Probabilities = { chances.Select(chance => chance.Probability) },
            };
        return new PredictResponsesResponse { Version = ledger.Record.PublishedVersion, Predictions = { predictions } };
    }

    private Task<EventOutcome[]> WriteAsync(ResponseEvent[] batch) =>
        ChangeAsync(ledger => ResponseBatch.PlanAsync(store, ledger, batch, Now));

    /// <summary>A change that may bring a job due.</summary>
    private async Task<T> ChangeAsync<T>(Func<BankLedger, Task<Change<T>>> plan)
    {
        var result = await writer.ChangeAsync(plan);
        await KeepSchedulesAsync();
        return result;
    }

    /// <summary>A job's result is for the bank it read, not for a later one of the same name.</summary>
    private BankLedger Same(BankLedger ledger, long bankId) => ledger.Head.Id == bankId ? ledger : throw BankSettings.NotFound(key);

    private async Task<BankVersion> SummaryAsync(int number)
    {
        var ledger = await writer.CurrentAsync();
        var stored = await store.ReadAsync(ledger.Record.Scope, tables => tables.ListSummariesAsync(before: number + 1, limit: 1));
        return VersionMessages.Summary(stored.FirstOrDefault() ?? throw BankSettings.NotFound(key), ledger.Publications);
    }
}
