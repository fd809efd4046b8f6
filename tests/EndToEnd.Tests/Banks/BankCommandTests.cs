using System.Text.Json;
using Grpc.Core;
using MathNet.Numerics.Statistics;
using Ogive.Client;
using Ogive.Estimation.Numerics;
using Ogive.Estimation.Online;
using Ogive.V1;

namespace Ogive.EndToEnd.Tests.Banks;

public sealed class BankCommandTests : IDisposable
{
    private readonly TemporaryFolder folder = new();

    public void Dispose() => folder.Dispose();

    [Fact]
    public async Task From_an_empty_bank_sat12_is_learned_online_then_calibrated_published_and_exported()
    {
        var data = ReferenceData.PathOf("irt/sat12.csv");
        var peer = JsonSerializer.Deserialize<JsonElement>(File.ReadAllText(ReferenceData.PathOf("irt/sat12.2pl.json")))
            .GetProperty("items").EnumerateArray();
        await using var server = await ServerProcess.StartAsync("serve", "--data", folder.PathOf("data"));
        Task<JsonElement> RunAsync(params string[] arguments) => Tool.JsonAsync([.. arguments, "--bank", "sat", .. server.Flags]);

        var imported = await RunAsync("responses", "import", data);
        var items = Means(await RunAsync("banks", "items"), "items", "difficulty");
        var abilities = Means(await RunAsync("responses", "abilities"), "examinees", "ability");
        var calibrated = await RunAsync("banks", "recalibrate", "--publish");
        var exported = await RunAsync("banks", "export", "--out", folder.PathOf("bank.json"));
        var again = await RunAsync("responses", "import", data);
        var batch = (await Tool.JsonAsync("score", data, "--bank", folder.PathOf("bank.json"))).GetProperty("scores").EnumerateArray();

        var byItem = Correlation.Spearman(
            peer.Select(item => -item.GetProperty("d")[0].GetDouble() / item.GetProperty("a").GetDouble()),
            peer.Select(item => items[item.GetProperty("id").GetString()]));
        var byPerson = Correlation.Spearman(
            batch.Select(score => score.GetProperty("theta").GetDouble()),
            batch.Select(score => abilities[score.GetProperty("person").GetString()]));
        TestContext.Current.TestOutputHelper.WriteLine($"difficulties {byItem:0.0000}, abilities {byPerson:0.0000}");
        Assert.All([byItem, byPerson], correlation => Assert.InRange(correlation, 0.95, 1));
        Assert.Equal((19_200, 19_200), (imported.GetProperty("accepted").GetInt32(), again.GetProperty("duplicates").GetInt32()));
        Assert.True(calibrated.GetProperty("published").GetBoolean());
        Assert.All(peer.Zip(exported.GetProperty("items").EnumerateArray()), pair => Assert.Equal(
            pair.First.GetProperty("a").GetDouble(), pair.Second.GetProperty("slopes")[0].GetDouble(),
            pair.First.GetProperty("a_se").GetDouble() / 2));
    }

    [Theory, EachStore]
    public async Task A_server_killed_in_mid_stream_keeps_what_it_acknowledged_and_a_resend_ends_as_one_clean_run(Store store)
    {
        string[] where = store == Store.Sqlite ? ["--data", folder.PathOf("data")] : ["--postgres", await ServerProcess.NewPostgresAsync()];
        await using var server = await ServerProcess.StartAsync(["serve", .. where]);
        using var client = OgiveClient.Connect($"{server.GrpcAddress}", server.Key, new RetryPolicy { Patience = Wait.Patience });
        await client.Banks.CreateBankAsync(new() { Bank = new() { Name = "b" } });
        var random = new SeededRandom(1);
        var events = Enumerable.Range(0, 12_000).Select(
            index => new ResponseEvent
            {
                EventId = $"{index}",
                Examinee = $"p{random.NextIndex(500)}",
                Item = $"q{index % 20}",
                Response = random.NextIndex(2)
            }).ToList();

        var acknowledged = await StreamUntilKilledAsync(client, server, events);
        await server.RestartAsync();
        var kept = (await client.Banks.GetBankAsync(new() { Bank = "b" })).ResponseCount;
        var resent = await client.SubmitResponsesAsync("b", events);

        var library = new OnlineBank();
        events.ForEach(next => library.Learn(next.Examinee, next.Item, next.Response));
        var examinees = (await client.Examinees.ListExamineesAsync(new() { Bank = "b", PageSize = 1000 })).Examinees;
        Assert.InRange(kept, acknowledged, events.Count - 1);
        Assert.Equal((events.Count, 0), (resent.Accepted + resent.Duplicates, resent.Rejected));
        Assert.Equal(library.Examinees.ToDictionary(pair => pair.Key, pair => pair.Value.Ability.Mean), examinees.ToDictionary(
            one => one.Id, one => one.Ability.Mean));
        Assert.Equal(new BankVerification { ResponseCount = 12_000, ExamineeCount = 500, ItemCount = 20 },
            await client.Banks.VerifyBankAsync(new() { Bank = "b" }));
    }

    /// <summary>
    /// Kills the server once it has acknowledged half of the events, with more on their way, and returns how many that was.
    /// </summary>
    private static async Task<int> StreamUntilKilledAsync(OgiveClient client, ServerProcess server, List<ResponseEvent> events)
    {
        using var stream = client.Responses.StreamResponses();
        var acknowledged = 0;
        foreach (var (index, batch) in events.Chunk(1000).Take(9).Index())
        {
            await stream.RequestStream.WriteAsync(new() { Bank = "b", Responses = { batch } });
            if (index >= 3 && await stream.ResponseStream.MoveNext())
            {
                acknowledged += stream.ResponseStream.Current.Outcomes.Count;
            }
        }

        await server.KillAsync();
        return acknowledged;
    }

    private static Dictionary<string, double> Means(JsonElement json, string list, string estimate) =>
        json.GetProperty(list).EnumerateArray()
            .ToDictionary(row => row.GetProperty("id").GetString(), row => row.GetProperty(estimate).GetProperty("mean").GetDouble());
}
