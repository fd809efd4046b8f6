using Grpc.Core;
using Ogive.Cli.Api;
using Ogive.Cli.Jobs;
using Ogive.Contracts.Banks;
using Ogive.Estimation.Items;
using Ogive.Estimation.Numerics;
using Ogive.Files.Banks;
using Ogive.Files.Responses;
using Ogive.Gateway.Events;
using Ogive.V1;

namespace Ogive.Cli.Demo;

/// <summary>Builds the demo's bank: a version, responses, a recalibrated draft, groups and an adaptive test. Each step is safe to repeat.</summary>
internal static class DemoBank
{
    private const string Name = Samples.Name;
    private const int SessionCount = 20;

    public static async Task<Population> LoadAsync(ApiCall call)
    {
        var (client, items) = (call.Client, Samples.Read("bank.csv", file => BankFile.Read(file)));
        var bank = new Bank { Name = Name, DisplayName = "Mathematics (simulated)" };
        await client.Banks.CreateBankAsync(new() { Bank = bank }, call.Options).UnlessAsync(StatusCode.AlreadyExists);
        var versions = (await client.Banks.GetBankAsync(new() { Bank = Name }, call.Options)).LatestVersion;
        if (versions == 0)
        {
            var parameters = items.Items.Select(item => item.ToMessage());
            await client.Versions.CreateBankVersionAsync(
                new() { Bank = Name, Items = { parameters }, Note = "The simulation's own parameters", Publish = true }, call.Options);
        }

        await SendResponsesAsync(call);
        if (versions < 2)
        {
            await call.FollowAsync(
                await client.Banks.RecalibrateBankAsync(new() { Bank = Name, Recalibration = new() { RefitAll = true } }, call.Options));
        }

        var design = new TestDesign { Randomesque = 3, Stop = new StopRules { MaxLength = 12, Se = 0.4 } };
        var test = new Test { Name = Name, DisplayName = "Placement", Design = design };
        await client.Tests.CreateTestAsync(new() { Bank = Name, Test = test }, call.Options).UnlessAsync(StatusCode.AlreadyExists);
        await Task.WhenAll(Enumerable.Range(1, SessionCount).Select(number => TakeTestAsync(call, items, number)));

        await call.FollowAsync(await client.Populations.EstimatePopulationAsync(new() { Bank = Name }, call.Options));
        return await client.Populations.GetPopulationAsync(new() { Bank = Name }, call.Options);
    }

    private static async Task SendResponsesAsync(ApiCall call)
    {
        using var file = Samples.Open("responses.csv");
        using var responses = ResponseEventFile.Read(file);
        await call.Client.SubmitResponsesAsync(Name, responses.Rows().Select(row => row.ToEvent()), cancellationToken: call.Cancellation);
        var labels = Samples.Read("groups.csv", GroupFile.Read).Select(label => new GroupLabel { Examinee = label.Key, Group = label.Value });
        await call.Client.Examinees.SetExamineeGroupsAsync(new() { Bank = Name, Labels = { labels } }, call.Options);
    }

    private static async Task TakeTestAsync(ApiCall call, ItemBank items, int number)
    {
        var (sessions, id, random) = (call.Client.Sessions, $"simulated-{number}", new SeededRandom(number));
        var ability = random.NextNormal();
        var session = await sessions.StartSessionAsync(new() { Bank = Name, Test = Name, Session = id, Examinee = id }, call.Options);
        while (session.Question is { } question)
        {
            var right = random.NextUniform() < items.Find(question.Item)!.ExpectedScore(ability);
            session = await sessions.AnswerQuestionAsync(
                new() { Bank = Name, Test = Name, Session = id, Item = question.Item, Response = right ? 1 : 0 }, call.Options);
        }
    }
}
