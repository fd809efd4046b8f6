using Ogive.Contracts;
using Ogive.Contracts.Jobs;
using Ogive.Contracts.Ratings;
using Ogive.Contracts.Tenants;
using Ogive.Estimation;
using Ogive.Estimation.Ratings;
using Ogive.Grains.Events;
using Ogive.Grains.Ratings.Alerts;
using Ogive.Grains.Ratings.Catalogue;
using Ogive.Grains.Ratings.Messages;
using Ogive.Grains.Ratings.Reading;
using Ogive.Grains.Ratings.Refinement;
using Ogive.Storage.Bulk;
using Ogive.Storage.Ratings;
using Ogive.V1;

namespace Ogive.Grains.Ratings.Writing;

[GrainType("pool")]
internal sealed class PoolGrain(RatingStore store, AlertMetrics metrics, TimeProvider clock)
    : Grain, IPoolGrain, IPoolWriter, IRemindable
{
    private static readonly TimeSpan LongestWatch = TimeSpan.FromSeconds(10);

    private readonly Signal committed = new();
    private Task<PoolLedger>? ledger;

    private ResourceKey Key => ResourceKey.Parse(this.GetPrimaryKeyString());

    private QuietWatch Quiet => field ??= new QuietWatch(this, clock);

    private IPoolTunerGrain Tuner => field ??= GrainFactory.GetGrain<IPoolTunerGrain>(Key.ToString());

    private IJobGrain Refinements => GrainFactory.Jobs(Key, JobKind.Refinement);

    private long Now => clock.GetUtcNow().ToUnixTimeMilliseconds();

    public async Task CreateAsync(Pool pool)
    {
        var engine = new PoolEngine(pool.ToSettings());
        var record = new PoolRecord(Scope.New(Key.Tenant), Key.Name, Now, pool.ToOptions().ToJson(), engine.Save()) { Sequence = 1 };
        await GrainFactory.Tenant(Key.Tenant).RegisterAsync(ResourceKind.Pool, Key.Name);
        var created = await store.Pools.CreateAsync(record, PoolChange.RecordOf(engine, record.Sequence, ModelCause.Creation, Now));
        ledger = null;
        if (!created)
        {
            throw new ServiceException(ErrorCode.AlreadyExists, $"There is already a pool '{Key.Name}'. Use it, or choose another name.");
        }
    }

    public async Task DeleteAsync()
    {
        await Refinements.ClearAsync();
        await Quiet.StopAsync();
        try
        {
            await store.Pools.DeleteAsync(await store.Pools.RequireAsync(Key));
        }
        catch (ServiceException missing) when (missing.Code == ErrorCode.NotFound)
        {
            // A creation or deletion that was cut short leaves the name in the tenant's catalogue.
            await GrainFactory.Tenant(Key.Tenant).UnregisterAsync(ResourceKind.Pool, Key.Name);
            throw;
        }
        finally
        {
            ledger = null;
            committed.Raise();
        }

        await GrainFactory.Tenant(Key.Tenant).UnregisterAsync(ResourceKind.Pool, Key.Name);
        await store.ScrubAsync();
    }

    public async Task UpdateAsync(UpdatePoolRequest request)
    {
        await WriteAsync(change => Reconfiguration.ApplyAsync(change, request));
        await Quiet.RestartAsync((await LoadAsync()).Record);
    }

    public async Task<EventOutcome[]> SubmitAsync(RatingEvent[] ratings)
    {
        try
        {
            return await WriteAsync(change => RatingBatch.RateAsync(change, ratings, lookUpEveryId: false));
        }
        catch (EventIdTakenException)
        {
            return await WriteAsync(change => RatingBatch.RateAsync(change, ratings, lookUpEveryId: true));
        }
    }

    public Task<EventOutcome[]> RetractAsync(Retraction[] retractions) => WriteAsync(change => RatingBatch.RetractAsync(change, retractions));

    public Task<RaterChange> SetExcludedAsync(string rater, bool excluded) => WriteAsync(change => Moderation.SetExcludedAsync(change, rater, excluded));

    public Task<RaterChange> ForgetAsync(string rater) => WriteAsync(change => Moderation.ForgetAsync(change, rater));

    public Task<int> SwapInAsync(string job) => WriteAsync(change => RefinementSwap.ApplyAsync(change, job));

    public Task SetTitlesAsync(SetProductTitlesRequest request) =>
        WriteAsync(change => ProductEditing.SetTitlesAsync(change, request));

    public Task<SetProductCategoriesResponse> SetCategoriesAsync(SetProductCategoriesRequest request) =>
        WriteAsync(change => ProductEditing.SetCategoriesAsync(change, request));

    public Task SetHiddenAsync(string product, bool hidden) =>
        WriteAsync(change => ProductEditing.SetHiddenAsync(change, product, hidden));

    public Task<CatalogueChange> DeleteProductAsync(string product) =>
        WriteAsync(change => ProductRemoval.DeleteAsync(change, product));

    public Task<CatalogueChange> MergeProductsAsync(string product, string into) =>
        WriteAsync(change => ProductRemoval.MergeAsync(change, product, into));

    public Task<CatalogueChange> MergeRatersAsync(string rater, string into) =>
        WriteAsync(change => RaterMerge.ApplyAsync(change, rater, into));

    public Task<Alert> JudgeAlertAsync(long alert, AlertState verdict) =>
        WriteAsync(change => AlertVerdict.ApplyAsync(change, alert, verdict));

    public Task TuneAsync() => WriteAsync(async change =>
    {
        await change.TuneAsync();
        await change.CommitAsync();
    });

    public async Task<Job> RefineAsync()
    {
        await LoadAsync();
        return await Refinements.StartAsync();
    }

    public async Task<PoolGlance> LookAsync(string[] raters, string[] products)
    {
        var now = await LoadAsync();
        return new PoolGlance(now.Sight, Array.ConvertAll(raters, now.Raters.StampOf), Array.ConvertAll(products, now.Products.StampOf));
    }

    public async Task<PoolGlance> WaitForProductAsync(string product, long sequence)
    {
        var watched = LoadAsync();
        var now = await watched;
        await committed.WaitUntilAsync(() => ledger != watched || now.Products.StampOf(product) > sequence, LongestWatch, clock);
        return await LookAsync([], [product]);
    }

    public async Task<PoolSight> WaitForChangeAsync(long sequence)
    {
        var watched = LoadAsync();
        var now = await watched;
        await committed.WaitUntilAsync(() => ledger != watched || now.Record.Sequence > sequence, LongestWatch, clock);
        return (await LoadAsync()).Sight;
    }

    public async Task WaitForAlertsAsync(long sequence)
    {
        var watched = LoadAsync();
        var now = await watched;
        await committed.WaitUntilAsync(
            () => ledger != watched || now.Alerts.LastChange > sequence, LongestWatch, clock);
    }

    public async Task ReceiveReminder(string reminderName, TickStatus status)
    {
        var pool = await store.Pools.FindAsync(Key.Tenant, Key.Name);
        if (pool is null || pool.Sequence == pool.RefinedSequence || PoolOptions.Of(pool).RefineAfterQuiet == TimeSpan.Zero)
        {
            await Quiet.StopAsync();
        }
        else if (await Quiet.HasLastedAsync(pool))
        {
            await Refinements.StartAsync();
            await Quiet.StopAsync();
        }
    }

    private Task<PoolLedger> LoadAsync()
    {
        return ledger = ledger is { IsFaulted: false, IsCanceled: false } ? ledger : ReadAsync();

        async Task<PoolLedger> ReadAsync()
        {
            var pool = await store.Pools.RequireAsync(Key);
            return new(pool, new PoolAlerts(await store.Alerts.ReadAllAsync(pool.Scope), metrics), store);
        }
    }

    private Task<bool> WriteAsync(Func<PoolChange, Task> work) => WriteAsync(async change =>
    {
        await work(change);
        return true;
    });

    private async Task<T> WriteAsync<T>(Func<PoolChange, Task<T>> work)
    {
        var current = await LoadAsync();
        var change = new PoolChange(current, store, Tuner, Now);
        try
        {
            var result = await work(change);
            if (change.HasEntries)
            {
                await Quiet.NoteChangeAsync(change.Pool);
            }

            return result;
        }
        catch (EventIdTakenException)
        {
            current.Rewind();
            throw;
        }
        catch (Exception failure)
            when (failure is not (InvalidInputException or ServiceException { Code: ErrorCode.InvalidArgument or ErrorCode.NotFound }))
        {
            // Unlike a refusal, a failure may come after the engine has moved, or after the commit has landed. The store knows.
            ledger = null;
            throw;
        }
        finally
        {
            committed.Raise();
        }
    }
}
