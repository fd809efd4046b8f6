using Grpc.Core;
using Ogive.Contracts.Banks;
using Ogive.Storage.Databases;
using Ogive.V1;
using static Ogive.Service.Tests.Banks.TestBank;

namespace Ogive.Service.Tests.Banks;

public sealed class BankJobTests
{
    private const int Examinees = 800;

    [Theory, EachStore]
    public async Task Scheduled_jobs_draft_the_new_items_on_the_published_scale_and_recover_the_groups(Store store)
    {
        var events = Simulate(Examinees, gap: 0.8);
        var schedule = new BankSchedule { EveryResponses = events.Count };
        var bank = await NewAsync(store, new Bank { RecalibrationSchedule = schedule, PopulationSchedule = schedule });
        await bank.PublishAsync(Truth.Items.Where(item => item.Id is not ("q5" or "q6")));
        var labels = Enumerable.Range(0, Examinees)
            .Select(person => new GroupLabel { Examinee = $"p{person}", Group = person % 2 == 0 ? "even" : "odd" });
        await bank.Client.Examinees.SetExamineeGroupsAsync(new() { Bank = Name, Labels = { labels } });

        await bank.SubmitAsync(events[..^1]);
        Assert.Empty(await JobsAsync(bank));
        await bank.SubmitAsync(events[^1]);
        var jobs = await Task.WhenAll((await JobsAsync(bank)).Select(job => bank.Client.WaitForJobAsync(job)));

        Assert.Equal([JobState.Succeeded, JobState.Succeeded], jobs.Select(job => job.State));
        var draft = await bank.Client.Versions.GetBankVersionAsync(new() { Bank = Name, Version = 2 });
        Assert.Equal((VersionState.Draft, 1, 2, true),
            (draft.State, draft.Calibration.BaseVersion, draft.Calibration.EstimatedItems, draft.Calibration.Converged));
        Assert.Equal(10, (await bank.Client.Versions.CompareBankVersionsAsync(new() { Bank = Name })).UnchangedCount);
        Assert.All(draft.Items.TakeLast(2), item =>
        {
            Assert.Equal(Truth.Find(item.Id).Slope, item.Slope, 3 * item.SlopeError);
            Assert.Equal(Truth.Find(item.Id).Intercepts[0], item.Intercepts[0], 3 * item.InterceptErrors[0]);
        });

        var population = await bank.Client.Populations.GetPopulationAsync(new() { Bank = Name });
        var (even, odd) = (population.Groups[0], population.Groups[1]);
        Assert.Equal((1, Examinees, "even", Examinees / 2), (population.Version, population.Overall.Persons, even.Group, even.Persons));
        Assert.Equal(0, even.Mean, 3 * even.MeanSe);
        Assert.Equal(0.8, odd.Mean, 3 * odd.MeanSe);
        Assert.True(odd.NaiveMean < odd.Mean && odd.NaiveVariance < odd.Variance);

        // A job that runs again after a crash hands in its draft again.
        var grain = bank.Tenant.Grains.Bank(bank.Tenant.Key(Name));
        Assert.Equal(2, await grain.AddDraftAsync((await grain.HeadAsync()).Id, draft));
        Assert.Equal((1, 2), ((await bank.GetAsync()).PublishedVersion, (await bank.GetAsync()).LatestVersion));
    }

    [Fact]
    public async Task A_job_with_nothing_to_do_says_so_and_one_with_a_wrong_anchor_fails_with_the_cause()
    {
        var bank = await NewAsync();
        var client = bank.Client;
        await Refused.WithAsync(StatusCode.NotFound, client.Populations.GetPopulationAsync(new() { Bank = Name }));

        var idle = await client.WaitForJobAsync(await client.Banks.RecalibrateBankAsync(new() { Bank = Name }));
        var wrong = await client.WaitForJobAsync(
            await client.Banks.RecalibrateBankAsync(new() { Bank = Name, Recalibration = new() { AnchorItems = { "q99" } } }));
        await client.WaitForJobAsync(await client.Populations.EstimatePopulationAsync(new() { Bank = Name }));

        Assert.Equal((JobState.Succeeded, false, JobState.Failed), (idle.State, idle.HasVersion, wrong.State));
        Assert.Contains("'q99'", wrong.Message);
        Assert.Equal(["no-answers"], (await client.Populations.GetPopulationAsync(new() { Bank = Name })).Overall.Flags);
    }

    [Fact]
    public async Task An_interval_that_ends_after_a_restart_still_starts_its_job()
    {
        using var folder = new TemporaryFolder();
        await using var database = await SqliteDatabase.OpenAsync(folder.Path);
        TestBank bank;
        await using (var first = await TestHost.StartAsync(database))
        {
            bank = await NewAsync(await first.NewTenantAsync(), new Bank { PopulationSchedule = new() { Interval = new() { Seconds = 2 } } });
            await bank.SubmitAsync(Simulate(30));
        }

        await using var second = await TestHost.StartAsync(database);
        bank = new TestBank(bank.Tenant with { Host = second });
        await Wait.UntilAsync(async () => (await JobsAsync(bank)).Any(job => job.State == JobState.Succeeded));

        var population = await bank.Client.Populations.GetPopulationAsync(new() { Bank = Name });
        Assert.Equal((0, 30), (population.Version, population.Overall.Persons));
    }

    private static async Task<IList<Job>> JobsAsync(TestBank bank) => (await bank.Client.Jobs.ListJobsAsync(new() { Bank = Name })).Jobs;
}
