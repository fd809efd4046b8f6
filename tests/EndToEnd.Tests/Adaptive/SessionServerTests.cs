using System.ComponentModel;
using System.Diagnostics;
using System.Text.Json;
using Ogive.Client;
using Ogive.Estimation.Numerics;
using Ogive.V1;

namespace Ogive.EndToEnd.Tests.Adaptive;

/// <summary>Sessions on a real server, which these tests share and take in turn.</summary>
public sealed class SessionServerTests(SessionServerTests.Fixture shared) : IClassFixture<SessionServerTests.Fixture>
{
    private const string Bank = "mixed";

    private ServerProcess Server => shared.Server;

    [Fact]
    public async Task A_session_killed_between_question_and_answer_resumes_on_the_same_item_and_a_resent_answer_counts_once()
    {
        using var client = shared.Connect();
        var design = new TestDesign { Randomesque = 20, Stop = new() { MaxLength = 3 } };
        await client.Tests.CreateTestAsync(new() { Bank = Bank, Test = new Test { Name = "killed", Design = design } });
        var first = await client.Sessions.StartSessionAsync(new() { Bank = Bank, Test = "killed", Examinee = "ann" });
        var second = await client.Sessions.AnswerQuestionAsync(AnswerTo(first));

        await Server.KillAsync();
        await Server.RestartAsync();

        using var later = shared.Connect();
        Assert.Equal(second, await later.Sessions.GetSessionAsync(new() { Bank = Bank, Test = "killed", Session = first.Id }));
        Assert.Equal(second, await later.Sessions.AnswerQuestionAsync(AnswerTo(first)));
        var ended = await later.Sessions.AnswerQuestionAsync(AnswerTo(await later.Sessions.AnswerQuestionAsync(AnswerTo(second))));
        var log = await later.Responses.ListResponsesAsync(new() { Bank = Bank, Examinee = "ann" });
        Assert.Equal((StopReason.Length, 3), (ended.StopReason, ended.Steps.Count));
        Assert.Equal(ended.Steps.Select(step => step.Item), log.Responses.Select(response => response.Item));

        static AnswerQuestionRequest AnswerTo(Session session) =>
            new() { Bank = Bank, Test = "killed", Session = session.Id, Item = session.Question.Item, Response = session.Question.Codes[0] };
    }

    [Theory]
    [InlineData(SkipPolicy.Replace, false)]
    [InlineData(SkipPolicy.Wrong, true)]
    public async Task The_server_accepts_every_path_that_the_JavaScript_walker_takes(SkipPolicy skips, bool startAtMedian)
    {
        using var client = shared.Connect();
        var design = new TestDesign
        {
            Selection = ItemSelection.UpDown,
            Strata = 3,
            StartAtMedian = startAtMedian,
            SkipPolicy = skips,
            MaxSkips = 2,
            Stop = new() { MaxLength = 20 },
            PretestItems = { new PretestItem { Id = "new 1" }, new PretestItem { Id = "new 2", Codes = { 1, 2, 3 } } },
        };
        await client.Tests.CreateTestAsync(new() { Bank = Bank, Test = new Test { Name = $"{skips}", Design = design } });

        var run = await NodeAsync(
            ["tests/EndToEnd.Tests/Adaptive/walks.mjs", $"{Server.HttpAddress}v1/banks/{Bank}/tests/{skips}/sessions", "40"]);
        Assert.True(run.ExitCode == 0, run.Error);
        Assert.Equal(["STOP_REASON_BANK_EXHAUSTED", "STOP_REASON_LENGTH"], JsonSerializer.Deserialize<string[]>(run.Output).Distinct().Order());
    }

    [Fact]
    public async Task The_offline_example_takes_a_test_that_the_commands_made_and_can_read()
    {
        string[] test = ["--bank", Bank, "--test", "diary", .. Server.Flags];
        await Tool.JsonAsync(["tests", "create", "--select", "up-down", "--length", "9", "--strata", "2", "--se", "0.3", .. test]);
        await Tool.JsonAsync(["tests", "update", "--length", "4", "--clear", "se", .. test]);

        var run = await NodeAsync(
            ["examples/offline/take.mjs", $"{Server.HttpAddress}".TrimEnd('/'), Bank, "diary", "bob"], "9\n1\ns\n1\n1\n1\n");
        Assert.True(run.ExitCode == 0, run.Error);
        Assert.Contains("has no response 9", run.Error);

        var listed = (await Tool.JsonAsync(["sessions", "list", "--examinee", "bob", .. test])).GetProperty("sessions")[0];
        Assert.Equal(
            ("length", 4), (listed.GetProperty("stopReason").GetString(), listed.GetProperty("result").GetProperty("length").GetInt32()));
        Assert.Equal(5, (await Tool.JsonAsync(["tests", "exposures", .. test])).GetProperty("exposures").GetArrayLength());
    }

    [Fact]
    public async Task The_commands_start_answer_and_finish_a_session()
    {
        using var client = shared.Connect();
        await client.Tests.CreateTestAsync(new() { Bank = Bank, Test = new Test { Name = "by-hand" } });
        string[] session = ["--bank", Bank, "--test", "by-hand", "--session", "s1", .. Server.Flags];

        var started = await Tool.JsonAsync(["sessions", "start", "--examinee", "cy", .. session]);
        var item = started.GetProperty("question").GetProperty("item").GetString();
        await Tool.JsonAsync(["sessions", "answer", "--item", item, "--response", "1", .. session]);
        var finished = await Tool.RunAsync(["sessions", "finish", .. session]);

        Assert.Contains("from 1 answer\n", finished.Output);
        Assert.Contains("ended-early", finished.Output);
    }

    private async Task<ToolResult> NodeAsync(string[] arguments, string input = "")
    {
        try
        {
            var start = new ProcessStartInfo("node", arguments) { WorkingDirectory = Repository.Root };
            start.Environment["OGIVE_KEY"] = Server.Key;
            return await Tool.RunAsync(start, input);
        }
        catch (Win32Exception)
        {
            Assert.Skip("Needs Node.js.");
            throw;
        }
    }

    public sealed class Fixture : IAsyncLifetime
    {
        private readonly TemporaryFolder folder = new();

        public ServerProcess Server { get; private set; }

        public OgiveClient Connect() => OgiveClient.Connect($"{Server.GrpcAddress}", Server.Key);

        /// <summary>Binary and graded items, with many difficulties alike so that rungs hold several.</summary>
        public async ValueTask InitializeAsync()
        {
            Server = await ServerProcess.StartAsync("serve", "--data", folder.Path);
            var random = new SeededRandom(1);
            var items = Enumerable.Range(0, 45).Select(
                index => (Id: $"i{index}", A: 0.5 * (1 << (index % 3)), B: (random.NextIndex(13) - 6) / 2.0, index));
            var parameters = items.Select(item => item.index % 4 == 0
                ? new ItemParameters { Id = item.Id, Discrimination = item.A, Difficulties = { item.B - 1, item.B + 1 }, Codes = { 3, 2, 1 } }
                : new ItemParameters { Id = item.Id, Discrimination = item.A, Difficulties = { item.B } });
            using var client = Connect();
            await client.Banks.CreateBankAsync(new() { Bank = new Bank { Name = Bank } });
            await client.Versions.CreateBankVersionAsync(new() { Bank = Bank, Items = { parameters }, ScalingConstant = 1, Publish = true });
        }

        public async ValueTask DisposeAsync()
        {
            await Server.DisposeAsync();
            folder.Dispose();
        }
    }
}
