using Grpc.Core;
using Ogive.Cli.Jobs;
using Ogive.Client;
using Ogive.Contracts.Banks;
using Ogive.Estimation.Items;
using Ogive.Estimation.Numerics;
using Ogive.Files.Banks;
using Ogive.Files.Responses;
using Ogive.V1;

namespace Ogive.Cli.Demo;

/// <summary>Builds the demo's bank: a version, responses, a recalibrated draft, groups and an adaptive test. Each step is safe to repeat.</summary>
internal static class DemoBank
{
    private const string Name = Samples.Name;
    private const int SessionCount = 20;

    public static async Task<Population> LoadAsync(OgiveClient client, CancellationToken cancellation)
    {
        var call = new CallOptions(cancellationToken: cancellation);
        var items = Samples.Read("bank.csv", file => BankFile.Read(file));
        await UnlessPresentAsync(client.Banks.CreateBankAsync(new() { Bank = new Bank { Name = Name, DisplayName = "Mathematics (simulated)" } }, call));
        var versions = (await client.Banks.GetBankAsync(new() { Bank = Name }, call)).LatestVersion;
        if (versions == 0)
        {
            await client.Versions.CreateBankVersionAsync(
                new() { Bank = Name, Items = { items.Items.Select(item => item.ToMessage()) }, Note = "The simulation's own parameters", Publish = true }, call);
        }

        await SendResponsesAsync(client, call);
        if (versions < 2)
        {
            var recalibration = await client.Banks.RecalibrateBankAsync(new() { Bank = Name, Recalibration = new() { RefitAll = true } }, call);
            await JobCommands.FollowAsync(client, recalibration, cancellation);
        }

        var design = new TestDesign { Randomesque = 3, Stop = new StopRules { MaxLength = 12, Se = 0.4 } };
        await UnlessPresentAsync(client.Tests.CreateTestAsync(new() { Bank = Name, Test = new Test { Name = Name, DisplayName = "Placement", Design = design } }, call));
        await Task.WhenAll(Enumerable.Range(1, SessionCount).Select(number => TakeTestAsync(client, items, number, call)));

        await JobCommands.FollowAsync(client, await client.Populations.EstimatePopulationAsync(new() { Bank = Name }, call), cancellation);
        return await client.Populations.GetPopulationAsync(new() { Bank = Name }, call);
    }

    private static async Task SendResponsesAsync(OgiveClient client, CallOptions call)
    {
        using var file = Samples.Open("responses.csv");
        using var responses = ResponseEventFile.Read(file);
        await client.SubmitResponsesAsync(
            Name,
            responses.Rows().Select(row => new ResponseEvent { EventId = row.EventId, Examinee = row.Person, Item = row.Item, Response = row.Response }),
            cancellationToken: call.CancellationToken);
        var labels = Samples.Read("groups.csv", GroupFile.Read).Select(label => new GroupLabel { Examinee = label.Key, Group = label.Value });
        await client.Examinees.SetExamineeGroupsAsync(new() { Bank = Name, Labels = { labels } }, call);
    }

    private static async Task TakeTestAsync(OgiveClient client, ItemBank items, int number, CallOptions call)
    {
        var (id, random) = ($"simulated-{number}", new SeededRandom(number));
        var ability = random.NextNormal();
        var session = await client.Sessions.StartSessionAsync(new() { Bank = Name, Test = Name, Session = id, Examinee = id }, call);
        while (session.Question is { } question)
        {
            var right = random.NextUniform() < items.Find(question.Item)!.ExpectedScore(ability);
            session = await client.Sessions.AnswerQuestionAsync(new() { Bank = Name, Test = Name, Session = id, Item = question.Item, Response = right ? 1 : 0 }, call);
        }
    }

    private static async Task UnlessPresentAsync<T>(AsyncUnaryCall<T> creation)
    {
        try
        {
            await creation;
        }
        catch (RpcException taken) when (taken.StatusCode == StatusCode.AlreadyExists)
        {
            // From an earlier run on the same folder.
        }
    }
}
