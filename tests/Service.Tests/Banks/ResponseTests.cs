using Grpc.Core;
using Ogive.Estimation.Items;
using Ogive.Estimation.Online;
using Ogive.Storage.Banks;
using Ogive.Storage.Databases;
using Ogive.V1;
using static Ogive.Service.Tests.Banks.TestBank;

namespace Ogive.Service.Tests.Banks;

public sealed class ResponseTests
{
    private static readonly Bank Drifting = new() { DriftPerDay = 0.01 };

    [Theory, EachStore]
    public async Task Any_batching_gives_what_the_library_gives(Store store) =>
        await MatchesLibraryAsync(await NewAsync(store, Drifting), null);

    [Fact]
    public async Task So_do_two_silos_written_through_one_gateway_and_read_through_another()
    {
        var cluster = await TwoSilos.SharedAsync();
        var bank = await NewAsync(await cluster.Gateway.NewTenantAsync(), Drifting);

        await MatchesLibraryAsync(bank, new TestBank(bank.Tenant with { Host = cluster.OtherGateway }));
    }

    [Theory, EachStore]
    public async Task Each_event_gets_its_own_outcome_and_a_retry_changes_nothing(Store store)
    {
        var bank = await NewAsync(store);
        await bank.PublishAsync([new Item("scale", ItemModel.Graded, [1], [1, -1]) { Codes = [1, 2, 3] }]);
        ResponseEvent[] events =
        [
            Answer("ann", "scale", 3), Answer("ann", "scale", 3), Answer("ann", "scale", 2), Answer("bob", "scale", 0),
            Answer("bob", "new", 4),
            Answer("cy", "new", 4, ResponseUse.Stored), Answer("", "new", 1), new() { Examinee = "di", Item = "new" },
            Answer("di", "new", 5000),
        ];

        var first = await bank.SubmitAsync(events);
        var before = await bank.ExamineesAsync();
        var second = await bank.SubmitAsync(events);

        Assert.Equal(
            "Accepted Duplicate Conflict:event_id Rejected:response Rejected:response Accepted Rejected:examinee Rejected:response Rejected:response",
            string.Join(' ', first.Select(outcome => $"{outcome.Status}:{outcome.Field}".TrimEnd(':'))));
        Assert.DoesNotContain(second, outcome => outcome.Status == EventStatus.Accepted);
        Assert.Equal(before, await bank.ExamineesAsync());
        Assert.Equal((0.0, 1.0, false), (before[1].Ability.Mean, before[1].Ability.Sd, before[1].Scored));
        Assert.Equal((2, 2), ((await bank.GetAsync()).ResponseCount, (await bank.GetAsync()).ExamineeCount));
    }

    [Fact]
    public async Task Concurrent_senders_of_the_same_events_get_each_accepted_once()
    {
        var bank = await NewAsync();
        var batches = Simulate(20).Chunk(6).ToList();

        var outcomes = await Task.WhenAll(batches.Concat(batches).Concat(batches).Select(batch => bank.SubmitAsync(batch)));

        Assert.Equal(240, outcomes.Sum(batch => batch.Count(outcome => outcome.Status == EventStatus.Accepted)));
        Assert.Equal((240, 0), ((await bank.VerifyAsync()).ResponseCount, (await bank.VerifyAsync()).Problems.Count));
    }

    [Theory, EachStore]
    public async Task A_writer_that_another_has_overtaken_carries_on_from_what_that_one_stored(Store store)
    {
        var bank = await NewAsync(store);
        await bank.SubmitAsync(Answer("ann", "q0", 1));
        var rival = new BankStore(bank.Tenant.Database);
        var record = (await rival.ListAsync(bank.Tenant.Name, "", 1)).Single();
        var ann = (await rival.FindExamineesAsync(record.Scope, ["ann"])).Single();
        await rival.CommitAsync(
            new BankCommit(record, record with { Sequence = record.Sequence + 1 }) { Examinees = [ann with { Group = "late" }] });

        await bank.SubmitAsync(Answer("ann", "q1", 1));

        Assert.Equal((2, "late"), ((await bank.ExamineeAsync("ann")).Count, (await bank.ExamineeAsync("ann")).Group));
        Assert.Empty((await bank.VerifyAsync()).Problems);
    }

    [Theory]
    [InlineData("UPDATE examinees SET mean = mean + 1e-6 WHERE id = 'p1' AND", "Examinee 'p1'")]
    [InlineData("UPDATE response_log SET code = 1 - code WHERE sequence = 5 AND", "position 5")]
    [InlineData("DELETE FROM bank_items WHERE id = 'q3' AND", "1 items of the log")]
    public async Task Verification_finds_a_row_that_was_tampered_with(string change, string problem)
    {
        var bank = await NewAsync();
        await bank.SubmitAsync(Simulate(3));

        await bank.Tenant.Database.WriteAsync(
            connection => connection.ExecuteAsync($"{change} tenant = @tenant", ("tenant", bank.Tenant.Name)));

        Assert.Contains((await bank.VerifyAsync()).Problems, found => found.Contains(problem, StringComparison.Ordinal));
    }

    /// <summary>Sends a stream in batches of 1, 7 and 200, with a version published a third of the way in.</summary>
    private static async Task MatchesLibraryAsync(TestBank bank, TestBank reader)
    {
        reader ??= bank;
        var events = Simulate(60).OrderBy(response => response.Examinee[^1]).ThenBy(response => response.Time).ToList();
        var (library, published) = (new OnlineBank(new OnlineSettings { DriftPerDay = 0.01 }), new ItemBank(Truth.Items[..8]));
        double Learn(ResponseEvent next) =>
            library.Learn(next.Examinee, next.Item, next.Response, next.Time.Seconds * 1000).LogProbability.Value;

        foreach (var next in events[..20])
        {
            Assert.Equal(Learn(next), (await bank.SubmitAsync(next)).Single().LogProbability);
            Assert.Equal(library.Examinees[next.Examinee].Ability.Mean, (await reader.ExamineeAsync(next.Examinee)).Ability.Mean);
        }

        using var stream = bank.Client.Responses.StreamResponses();
        foreach (var batch in events[20..240].Chunk(7))
        {
            await stream.RequestStream.WriteAsync(new() { Bank = Name, Responses = { batch } });
        }

        await stream.RequestStream.CompleteAsync();
        var acknowledged = await stream.ResponseStream.ReadAllAsync().ToListAsync();
        Assert.Equal(
            events[20..240].ConvertAll(Learn), acknowledged.SelectMany(answer => answer.Outcomes, (_, outcome) => outcome.LogProbability));

        await bank.PublishAsync(published.Items);
        library.Publish(published);
        foreach (var batch in events[240..].Chunk(200))
        {
            Assert.Equal(Array.ConvertAll(batch, Learn), (await bank.SubmitAsync(batch)).Select(outcome => outcome.LogProbability));
        }

        var (examinees, verified) = (await reader.ExamineesAsync(), await reader.VerifyAsync());
        Assert.Equal([0, 1], examinees.Select(examinee => examinee.Version).Distinct().Order());
        Assert.All(examinees, examinee => Assert.Equal(library.Examinees[examinee.Id].Ability.StandardDeviation, examinee.Ability.Sd));
        Assert.All(await reader.ItemsAsync(), item =>
            Assert.Equal(published.Find(item.Id)?.Location ?? library.Items[item.Id].Difficulty.Mean, item.Difficulty.Mean));
        Assert.Equal(new BankVerification { ResponseCount = 720, ExamineeCount = 60, ItemCount = 12 }, verified);
    }
}
