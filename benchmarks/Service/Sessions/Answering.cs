using Ogive.Estimation.Numerics;
using Ogive.V1;

namespace Ogive.Service.Benchmarks.Sessions;

/// <summary>
/// Callers who each take one capped test after another, with no pause. A session's first answer also bears the time of its start,
/// and its last that of handing the answers to the bank.
/// </summary>
internal static class Answering
{
    private const string Bank = "bank";
    private const string Test = "test";
    private const int Items = 150;
    private const int Length = 30;

    private static readonly TimeSpan Duration = TimeSpan.FromSeconds(5);

    public static async Task RunAsync(Store store)
    {
        await using var rig = await Rig.StartAsync(store);
        await CreateTestAsync(rig);
        await MeasureAsync(rig, callers: 16, 3 * Duration);
        var bare = store == Store.Postgres ? await Latencies.OfBareCommitAsync(rig.Connection, Duration / 2) : null;
        if (bare is not null)
        {
            Console.WriteLine($"bare commit   {bare}");
        }

        foreach (var callers in (int[])[1, 64, 1_024])
        {
            var measured = await MeasureAsync(rig, callers, Duration);
            Console.WriteLine($"{callers,5} callers {measured}{(bare is null ? "" : $"   p50 {measured.P50 / bare.P50:0.0} × bare")}");
        }
    }

    private static async Task CreateTestAsync(Rig rig)
    {
        var random = new SeededRandom(1);
        var items = Enumerable.Range(0, Items).Select(
            index => new ItemParameters { Id = $"i{index}", Slope = Math.Exp(0.3 * random.NextNormal()), Intercepts = { random.NextNormal() } });
        var design = new TestDesign { MaxExposure = 0.4, Stop = new() { MaxLength = Length } };
        await rig.Client.Banks.CreateBankAsync(new() { Bank = new Bank { Name = Bank } });
        await rig.Client.Versions.CreateBankVersionAsync(new() { Bank = Bank, Items = { items }, Publish = true });
        await rig.Client.Tests.CreateTestAsync(new() { Bank = Bank, Test = new Test { Name = Test, Design = design } });
    }

    private static async Task<Latencies> MeasureAsync(Rig rig, int callers, TimeSpan duration)
    {
        var sessions = await Task.WhenAll(Enumerable.Range(0, callers).Select(_ => StartAsync()));
        return await Latencies.MeasureAsync(callers, duration, async (caller, _) =>
        {
            var session = sessions[caller].Question is null ? await StartAsync() : sessions[caller];
            sessions[caller] = await rig.Client.Sessions.AnswerQuestionAsync(
                new() { Bank = Bank, Test = Test, Session = session.Id, Item = session.Question.Item, Response = Random.Shared.Next(2) });
        });

        Task<Session> StartAsync() =>
            rig.Client.Sessions.StartSessionAsync(new() { Bank = Bank, Test = Test, Examinee = $"{Guid.CreateVersion7():N}" }).ResponseAsync;
    }
}
