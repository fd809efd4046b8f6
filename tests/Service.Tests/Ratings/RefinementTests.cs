using Google.Protobuf.WellKnownTypes;
using Microsoft.Extensions.DependencyInjection;
using Ogive.Grains.Ratings.Refinement;
using Ogive.Service.Tests.Catalogue;
using Ogive.Storage.Databases;
using Ogive.V1;
using static Ogive.Service.Tests.Ratings.TwinPool;

namespace Ogive.Service.Tests.Ratings;

public sealed class RefinementTests
{
    [Fact]
    public async Task An_empty_pool_can_be_refined()
    {
        var pool = await CreateAsync();

        await pool.RefineAsync();

        await pool.RateAsync(Simulated(100));
        await pool.AssertAgreesAsync();
    }

    [Fact]
    public async Task A_pool_that_goes_quiet_is_refined_by_itself()
    {
        var pool = await CreateAsync(pool: new Pool { RefineAfterQuiet = new Duration { Seconds = 1 } });

        await pool.RateAsync(Simulated(500));
        await Wait.UntilAsync(async () => (await pool.GetAsync()).RefinedSequence > 0);

        pool.Twin.Refine();
        await pool.AssertAgreesAsync();
    }

    [Theory]
    [EachStore]
    public async Task What_arrives_during_a_refinement_is_applied_on_top_of_its_result(Store store)
    {
        await using var held = await HeldJob.StartAsync(store);
        var pool = held.Pool;

        pool.Twin.Refine();
        await pool.RateAsync(Event("late", "p1", 5), Event("r1", "late", 2));
        await pool.RetractAsync(held.Ratings[..20]);
        await held.FinishAsync();

        var refined = await pool.GetAsync();
        Assert.Equal((refined.Sequence, held.Ratings.Length + 2 - 20), (refined.RefinedSequence, refined.RatingCount));
        await pool.AssertAgreesAsync();
    }

    [Theory]
    [EachStore]
    public async Task A_rater_erased_during_a_refinement_is_not_brought_back_by_it(Store store)
    {
        await using var held = await HeldJob.StartAsync(store);

        await held.Pool.Client.Raters.ForgetRaterAsync(new() { Pool = Name, Rater = "r1" });
        await held.FinishAsync();

        held.Pool.Twin.Forget("r1");
        held.Pool.Twin.Refine();
        await held.Pool.AssertAgreesAsync();
    }

    [Theory]
    [EachStore]
    public async Task What_is_merged_or_deleted_during_a_refinement_is_not_brought_back_by_it(Store store)
    {
        await using var held = await HeldJob.StartAsync(store);
        var pool = held.Pool;

        await pool.MergeAsync("p1", "p2");
        await pool.MergeRatersAsync("r1", "r2");
        await pool.DeleteAsync("p3");
        await held.FinishAsync();

        var expected = held.Ratings.Where(rating => rating.Product != "p3")
            .Select(each => (each.Rater == "r1" ? "r2" : each.Rater, each.Product == "p1" ? "p2" : each.Product))
            .Distinct().CountBy(pair => pair.Item2, StringComparer.Ordinal).ToDictionary();
        Assert.Equal(expected, (await pool.ProductsAsync()).ToDictionary(each => each.Id, each => (int)each.Count));
        await pool.AssertVerifiesAsync();
    }

    [Fact]
    public async Task A_refinement_that_predicts_worse_fails_with_its_cause_and_changes_nothing()
    {
        // With leniency held at zero, no rater can reach these cutpoints.
        var pins = new ModelParts { Cutpoints = { 5, 6, 7, 8 }, LeniencyPrior = new() { Mean = 0, Sd = 0.001 } };
        var pool = await CreateAsync(pool: new Pool { TrustsRaters = true, Pins = pins });
        await pool.RateAsync(Simulated(2_000));
        var before = await pool.GetAsync();
        var products = await pool.ProductsAsync();

        var job = await pool.Client.WaitForJobAsync(await pool.Client.Pools.RefinePoolAsync(new() { Pool = Name }));

        Assert.Equal((JobState.Failed, 1), (job.State, job.Attempts));
        Assert.Contains("refused: it predicts worse", job.Message);
        Assert.Equal(before, await pool.GetAsync());
        Assert.Equal(products, await pool.ProductsAsync());
    }

    [Theory]
    [EachStore]
    public async Task A_burst_and_a_verdict_that_come_during_a_refinement_outlast_it(Store store)
    {
        await using var held = await HeldJob.StartAsync(
            store, [.. Bursts.History("old", 60), .. Bursts.Ones("old", 20), .. Bursts.History("new", 60)]);
        var pool = held.Pool;
        var before = await pool.ProductAsync("new");

        await pool.Client.Alerts.UpholdAlertAsync(new() { Pool = Name, Alert = 1 });
        await pool.SendAsync(Bursts.Ones("new", 20));
        await held.FinishAsync();

        var alerts = (await pool.Client.Alerts.ListAlertsAsync(new() { Pool = Name })).Alerts;
        Assert.Equal(
            [("new", AlertState.Open, 20L), ("old", AlertState.Upheld, 20L)],
            alerts.Select(alert => (alert.Product, alert.State, alert.Count)));
        Assert.Equal(before.Stars, (await pool.ProductAsync("new")).Stars, 0.1);
        Assert.Equal(before.Stars, (await pool.ProductAsync("old")).Stars, 0.1);
        await pool.AssertVerifiesAsync();
    }

    [Fact]
    public async Task A_cancelled_refinement_changes_nothing_and_leaves_no_checkpoint()
    {
        await using var held = await HeldJob.StartAsync(Store.Sqlite);
        Assert.InRange((await held.Pool.Client.Jobs.GetJobAsync(new() { Job = held.Job.Id })).Progress, 0.01, 0.99);

        var job = await held.Pool.Client.Jobs.CancelJobAsync(new() { Job = held.Job.Id });
        held.Clock.Release();

        await Wait.UntilAsync(async () => await held.ChunkCountAsync() == 0);
        var listed = await held.Pool.Client.Jobs.ListJobsAsync(new() { Pool = Name });
        Assert.Equal([JobState.Cancelled, JobState.Cancelled], [job.State, .. listed.Jobs.Select(each => each.State)]);
        await held.Pool.AssertAgreesAsync();
    }

    [Fact]
    public async Task A_refinement_resumes_from_its_checkpoint_after_a_restart()
    {
        await using var held = await HeldJob.StartAsync(Store.Sqlite);

        // A fresh start would take this rating in; the checkpoint, being older, leaves it to the catching up.
        held.Pool.Twin.Refine();
        await held.Pool.RateAsync(Event("late", "p1", 5));
        await held.RestartAsync();

        Assert.Equal(2, (await held.FinishAsync()).Attempts);
        await held.Pool.AssertAgreesAsync();
    }

    /// <summary>A refinement that has stored a checkpoint, and then stands still until it is let go.</summary>
    private sealed class HeldJob : IAsyncDisposable
    {
        private readonly TemporaryFolder folder = new();
        private Database database;
        private TestHost host;

        public HoldingClock Clock { get; } = new();

        public RatingEvent[] Ratings { get; } = Simulated(1_000);

        public TwinPool Pool { get; private set; }

        public Job Job { get; private set; }

        public static async Task<HeldJob> StartAsync(Store store, RatingEvent[] more = null)
        {
            var held = new HeldJob();
            held.database = store == Store.Sqlite ? await SqliteDatabase.OpenAsync(held.folder.Path) : await TestHost.NewPostgresAsync();
            held.host = await TestHost.StartAsync(held.database, services => services.AddSingleton<Grains.Jobs.IJobRunner>(
                provider => ActivatorUtilities.CreateInstance<RefinementRunner>(provider, held.Clock)));
            held.Pool = await CreateAsync(await held.host.NewTenantAsync());
            await held.Pool.RateAsync([.. held.Ratings, .. more ?? []]);
            held.Job = await held.Pool.Client.Pools.RefinePoolAsync(new() { Pool = Name });
            await held.Clock.Holding.WaitAsync(Wait.Patience);
            Assert.Equal(1, await held.ChunkCountAsync());
            return held;
        }

        public Task<long> ChunkCountAsync() =>
            database.ReadAsync(connection => connection.QueryFirstAsync("SELECT count(*) FROM refinement_chunks", row => row.GetInt64(0)));

        public async Task RestartAsync()
        {
            await host.DisposeAsync();
            Pool.Tenant = Pool.Tenant with { Host = host = await TestHost.StartAsync(database) };
        }

        public async Task<Job> FinishAsync()
        {
            Clock.Release();
            var job = await Pool.Client.WaitForJobAsync(Job);
            Assert.True(job.State == JobState.Succeeded, job.Message);
            return job;
        }

        public async ValueTask DisposeAsync()
        {
            Clock.Release();
            await host.DisposeAsync();
            await database.DisposeAsync();
            folder.Dispose();
        }
    }

    /// <summary>Makes a checkpoint fall due after every sweep, and holds the job where it asks the time after the first.</summary>
    private sealed class HoldingClock : TimeProvider
    {
        private readonly TaskCompletionSource holding = new(TaskCreationOptions.RunContinuationsAsynchronously);
        private readonly TaskCompletionSource released = new();
        private long calls;

        public Task Holding => holding.Task;

        public void Release() => released.TrySetResult();

        public override long GetTimestamp()
        {
            if (++calls == 3)
            {
                holding.SetResult();
                released.Task.Wait(Wait.Patience);
            }

            return calls * (long)(RefinementRunner.CheckpointInterval.TotalSeconds * TimestampFrequency);
        }
    }
}
