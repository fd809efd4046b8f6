using Ogive.Estimation;
using Ogive.Estimation.Online;
using Ogive.Storage.Banks;
using Ogive.Storage.Bulk;
using Ogive.Storage.Databases;

namespace Ogive.Storage.Tests.Banks;

public sealed class BankStoreTests
{
    private static readonly ItemBelief Belief = new(new Gaussian(1.1, 0.2), new Gaussian(-0.3, 1.0 / 3), -0.05);
    private static readonly string[] Tables =
    [
        "banks", "response_log", "examinees", "bank_items", "item_codings", "bank_versions", "bank_publications",
        "populations",
    ];

    [Theory, EachStore]
    public async Task What_is_committed_reads_back_exactly_and_in_ordinal_order(Store engine)
    {
        await using var test = await TestDatabase.OpenAsync(engine);
        var store = new BankStore(test.Database);
        var commit = await FillAsync(store, "acme");

        var (bank, log, examinees, items, version, publications, population) =
            await store.ReadSnapshotAsync("acme", "quiz", async (bank, tables) => (
            bank, await tables.ReadLogAsync().ToListAsync(), await tables.ReadExamineesAsync().ToListAsync(), await tables.ListItemsAsync(),
            await tables.FindVersionAsync(await tables.FindVersionByJobAsync("job.1")), await tables.ListPublicationsAsync(),
            await tables.FindPopulationAsync()));

        Assert.Equal(commit.After, bank);
        Assert.Equal(commit.Responses, log);
        Assert.Equal(commit.Examinees, examinees);
        Assert.Equal(commit.Items, items);
        Assert.Equivalent(commit.Version, version);
        Assert.Equal([commit.Publication], publications);
        Assert.Equal([7], population);
        Assert.Equal(commit.Codings, await store.FindCodingsAsync(bank.Scope, ["q1", "Q1"]));
        Assert.Equal((1, 11), await store.ReadAsync(bank.Scope, tables => tables.MeasureCodingsAsync()));
        Assert.Equal([commit.Responses[1]], await store.FindEventsAsync(bank.Scope, ["e2", "E2", "none"]));
        Assert.Equal([commit.Examinees[0]], await store.FindExamineesAsync(bank.Scope, ["Zoë '; --", "zoë"]));
    }

    [Theory, EachStore]
    public async Task A_writer_that_has_fallen_behind_or_holds_an_improper_belief_stores_nothing(Store engine)
    {
        await using var test = await TestDatabase.OpenAsync(engine);
        var store = new BankStore(test.Database);
        var first = await FillAsync(store, "acme");
        var next = new BankCommit(first.After, first.After with { Sequence = 9 }) { Responses = [Entry(9, "e9", "bob", "q1")] };

        Assert.False(await store.CommitAsync(next with { Before = first.Before }));
        Assert.False(await store.CreateAsync(first.Before with { Scope = Scope.New("acme") }));
        await Assert.ThrowsAsync<InvalidDataException>(
            () => store.CommitAsync(next with { Examinees = [new("bob", 1, new AbilityBelief(new Gaussian(double.NaN, 1)))] }));
        await Assert.ThrowsAsync<InvalidDataException>(
            () => store.CommitAsync(next with { Items = [new("q1", 1, Belief with { Covariance = 1 })] }));

        Assert.Empty(await store.FindEventsAsync(first.After.Scope, ["e9"]));
        Assert.Equal([first.After], await store.ListAsync("acme", "", 10));
    }

    [Theory, EachStore]
    public async Task Erasure_leaves_only_what_an_item_learned_and_touches_no_other_tenant(Store engine)
    {
        await using var test = await TestDatabase.OpenAsync(engine);
        var store = new BankStore(test.Database);
        var (ours, theirs) = (await FillAsync(store, "acme"), await FillAsync(store, "other"));
        var bank = ours.After;
        Assert.Equal([("q1", 1), ("q2", 1)], (await store.ReadAsync(bank.Scope, tables => tables.CountResponsesAsync("ann"))).Order());

        await store.CommitAsync(new BankCommit(bank, bank with { Sequence = 5 }) { Erasure = "ann" });

        Assert.Equal([new ResponseEntry(1, "q1", null, Belief), ours.Responses[2]], await LogAsync(store, bank));
        Assert.Equal([ours.Responses[2]], await store.ReadAsync(bank.Scope, tables => tables.ListResponsesAsync(null, 0, 10)));
        Assert.Empty(await store.FindExamineesAsync(bank.Scope, ["ann"]));
        Assert.Equal(theirs.Responses, await LogAsync(store, theirs.After));
    }

    [Theory, EachStore]
    public async Task An_older_population_never_replaces_a_newer_and_deletion_empties_every_table(Store engine)
    {
        await using var test = await TestDatabase.OpenAsync(engine);
        var store = new BankStore(test.Database);
        var bank = (await FillAsync(store, "acme")).After;

        await store.CommitAsync(new BankCommit(bank, bank with { Sequence = 5 }) { Population = (2, [8]) });
        Assert.Equal([7], await store.ReadAsync(bank.Scope, tables => tables.FindPopulationAsync()));

        Assert.True(await store.DeleteAsync(bank));
        Assert.False(await store.DeleteAsync(bank));
        foreach (var table in Tables)
        {
            Assert.Empty(
                await test.Database.ReadAsync(connection => connection.QueryAsync($"SELECT tenant FROM {table}", row => row.GetString(0))));
        }
    }

    private static Task<List<ResponseEntry>> LogAsync(BankStore store, BankRecord bank) =>
        store.ReadAsync(bank.Scope, tables => tables.ReadLogAsync().ToListAsync().AsTask());

    private static ResponseEntry Entry(
        long sequence, string eventId, string examinee, string item, long? time = null, ItemBelief? belief = null) =>
        new(sequence, item, new StoredAnswer(eventId, examinee, item, 1, time, belief is null ? Learning.Nothing : Learning.Both), belief);

    /// <summary>Every tenant's bank gets the same id, so that only the tenant keeps their rows apart.</summary>
    private static async Task<BankCommit> FillAsync(BankStore store, string tenant)
    {
        var empty = new BankRecord(new Scope(tenant, 42), "quiz", Created: 1_000, Settings: "{}");
        var after = empty with
        {
            Sequence = 4,
            ResponseCount = 3,
            ExamineeCount = 2,
            ItemCount = 2,
            PublishedVersion = 1,
            LatestVersion = 1,
            Recalibration = new Backlog(3, 2_000),
        };
        var commit = new BankCommit(empty, after)
        {
            Responses = [Entry(1, "e1", "ann", "q1", time: -5, Belief), Entry(2, "e2", "ann", "q2"), Entry(3, "e3", "Zoë '; --", "q2")],
            Examinees = [new("Zoë '; --", 1, Group: "é"), new("ann", 2, new AbilityBelief(new Gaussian(0.1 + 0.2, 1.0 / 7), -5), Version: 1)],
            Items = [new("q1", 1, Belief), new("q2", 2)],
            Codings = [new("q1", """{"key":"é"}""")],
            Version = new VersionRecord(1, "job.1", [1, 2], [3]),
            Publication = new Publication(4, 1, IsRollback: false),
            Population = (3, [7]),
        };
        Assert.True(await store.CreateAsync(empty) && await store.CommitAsync(commit));
        return commit;
    }
}
