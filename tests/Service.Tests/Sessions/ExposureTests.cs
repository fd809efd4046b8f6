using Ogive.Contracts.Sessions;
using Ogive.Estimation.Numerics;
using Ogive.V1;

namespace Ogive.Service.Tests.Sessions;

public sealed class ExposureTests(ITestOutputHelper output)
{
    private const int Sessions = 1_000;
    private const int Length = 10;

    [Fact]
    public async Task A_thousand_concurrent_sessions_on_two_silos_keep_the_cap_and_the_content_shares()
    {
        var cluster = await TwoSilos.SharedAsync();
        var items = Exam.Simulated(90);
        var design = new TestDesign
        {
            MaxExposure = 0.25,
            ContentShares = { ["g0"] = 0.45, ["g1"] = 0.35, ["g2"] = 0.2 },
            Stop = new() { MaxLength = Length },
        };
        var exam = await Exam.NewAsync(await cluster.Gateway.NewTenantAsync(), design, items);
        Exam[] gateways = [exam, new(exam.Tenant with { Host = cluster.OtherGateway })];

        // All are open before any is answered. Calls are held to 64 at a time, so that a busy machine times none out.
        var sessions = new Session[Sessions];
        var callers = new ParallelOptions { MaxDegreeOfParallelism = 64 };
        await Parallel.ForAsync(0, Sessions, callers, async (n, _) => sessions[n] = await gateways[n % 2].StartAsync($"e{n}"));
        var silos = await Task.WhenAll(sessions.Take(200).Select(session => SiloOfAsync(exam, session)));
        for (var round = 0; round < Length; round++)
        {
            await Parallel.ForAsync(0, Sessions, callers, async (n, _) => sessions[n] = await gateways[(n + round) % 2].AnswerAsync(
                sessions[n], Exam.Respond(items, sessions[n].Question.Item, ability: new SeededRandom(n).NextNormal(), seed: n)));
        }

        var given = sessions.SelectMany(session => session.Steps).CountBy(step => step.Item).ToDictionary(
            count => count.Key, count => (long)count.Value);
        var groupOf = items.ToDictionary(item => item.Id, item => item.Group);
        var worstGap = sessions.Max(session => design.ContentShares.Max(
            share => Math.Abs(session.Steps.Count(step => groupOf[step.Item] == share.Key) - (share.Value * Length))));
        output.WriteLine(
            $"Greatest exposure {(double)given.Values.Max() / Sessions:0.000}; greatest gap from a content share {worstGap:0.00} items.");

        Assert.Equal(2, silos.Distinct().Count());
        Assert.All(sessions, session => Assert.Equal(
            (StopReason.Length, Length), (session.StopReason, session.Steps.DistinctBy(step => step.Item).Count())));
        Assert.Equal(0.25, (double)given.Values.Max() / Sessions, 0.03);
        Assert.InRange(worstGap, 0, 1);
        Assert.Equal(given, (await exam.ExposuresAsync()).Exposures.ToDictionary(exposure => exposure.Item, exposure => exposure.Count));
        Assert.Equal(Sessions * Length, (await exam.Client.Banks.GetBankAsync(new() { Bank = Exam.Bank })).ResponseCount);
    }

    private static async Task<SiloAddress> SiloOfAsync(Exam exam, Session session) =>
        await exam.Tenant.Grains.GetGrain<IManagementGrain>(0).GetActivationAddress(
            exam.Tenant.Grains.Session(new TestKey(exam.Tenant.Key(Exam.Bank), exam.Name), session.Id));
}
