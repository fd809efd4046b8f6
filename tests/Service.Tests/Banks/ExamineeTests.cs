using Grpc.Core;
using Ogive.Storage.Databases;
using Ogive.V1;
using static Ogive.Service.Tests.Banks.TestBank;

namespace Ogive.Service.Tests.Banks;

public sealed class ExamineeTests
{
    [Theory, EachStore]
    public async Task Erasure_leaves_no_trace_of_the_examinee_and_the_log_still_replays(Store store)
    {
        var bank = await NewAsync(store);
        await bank.PublishAsync(Truth.Items[..6]);
        await bank.SubmitAsync(Simulate(5));
        await bank.ExamineeAsync("p2");
        var others = (await bank.ExamineesAsync()).Where(examinee => examinee.Id is not ("p2" or "p4"));
        async Task<long> EraseAsync(string id) =>
            (await bank.Client.Examinees.EraseExamineeAsync(new() { Bank = Name, Examinee = id })).ResponseCount;

        Assert.Equal((12, 12, 0), (await EraseAsync("p2"), await EraseAsync("p4"), await EraseAsync("p2")));

        await Refused.WithAsync(StatusCode.NotFound, bank.ExamineeAsync("p2"));
        Assert.Equal(others, await bank.ExamineesAsync());
        Assert.All(await bank.ItemsAsync(), item => Assert.Equal(3, item.ResponseCount));
        Assert.Equal(new BankVerification { ResponseCount = 36, ExamineeCount = 3, ItemCount = 12 }, await bank.VerifyAsync());
        Assert.Empty(await bank.Tenant.Database.ReadAsync(connection => connection.QueryAsync(
            "SELECT sequence FROM response_log WHERE tenant = @tenant AND (examinee = 'p2' OR event_id LIKE 'p2%')",
            row => row.GetInt64(0),
            ("tenant", bank.Tenant.Name))));
    }

    [Fact]
    public async Task A_watch_follows_an_examinee_from_the_first_answer_to_erasure()
    {
        const string Id = "class/7 ü";
        var bank = await NewAsync();
        using var watch = bank.Client.Examinees.WatchExaminee(new() { Bank = Name, Examinee = Id });

        foreach (var count in (int[])[1, 2])
        {
            await bank.SubmitAsync(Answer("other", $"q{count}", 0), Answer(Id, $"q{count}", 1));
            Assert.True(await watch.ResponseStream.MoveNext().WaitAsync(Wait.Patience));
            Assert.Equal((Id, count), (watch.ResponseStream.Current.Id, watch.ResponseStream.Current.Count));
        }

        await bank.Client.Examinees.EraseExamineeAsync(new() { Bank = Name, Examinee = Id });
        Assert.False(await watch.ResponseStream.MoveNext().WaitAsync(Wait.Patience));
    }

    [Fact]
    public async Task A_prediction_is_the_probability_that_the_next_answer_is_then_given()
    {
        var bank = await NewAsync();
        await bank.PublishAsync(Truth.Items[..6]);
        await bank.SubmitAsync(Simulate(10));

        foreach (var (examinee, item) in ((string, string)[])[("p1", "q2"), ("p1", "q9"), ("stranger", "unseen")])
        {
            var predicted = await bank.Client.Examinees.PredictResponsesAsync(new() { Bank = Name, Examinee = examinee, Items = { item } });
            var outcome = (await bank.SubmitAsync(new ResponseEvent { Examinee = examinee, Item = item, Response = 1 })).Single();

            Assert.Equal(Math.Exp(outcome.LogProbability), predicted.Predictions.Single().Probabilities[1], 1e-6);
        }
    }

    [Fact]
    public async Task A_group_label_changes_no_score()
    {
        var (plain, labelled) = (await NewAsync(), await NewAsync());
        var request = new SetExamineeGroupsRequest
        {
            Bank = Name,
            Labels = { Enumerable.Range(0, 4).Select(person => new GroupLabel { Examinee = $"p{person}", Group = $"g{person % 2}" }) },
        };

        Assert.Equal(4, (await labelled.Client.Examinees.SetExamineeGroupsAsync(request)).ChangedCount);
        await Task.WhenAll(plain.SubmitAsync(Simulate(4)), labelled.SubmitAsync(Simulate(4)));

        Assert.Equal(0, (await labelled.Client.Examinees.SetExamineeGroupsAsync(request)).ChangedCount);
        Assert.Equal((await plain.ExamineesAsync()).Select(examinee => examinee.Ability), (await labelled.ExamineesAsync())
            .Select(examinee => examinee.Ability));
        Assert.Equal(("g1", 4), ((await labelled.ExamineeAsync("p3")).Group, (await labelled.GetAsync()).ExamineeCount));
    }
}
