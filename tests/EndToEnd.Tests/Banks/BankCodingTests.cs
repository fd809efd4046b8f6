using System.Text.Json;
using Ogive.Client;
using Ogive.V1;

namespace Ogive.EndToEnd.Tests.Banks;

/// <summary>A bank of the service reads next week's file as it read this week's.</summary>
public sealed class BankCodingTests(RunningServer running) : IClassFixture<RunningServer>, IDisposable
{
    private const string KeyedLetters = "student,q1,q2,q3\nKEY,B,A,C\nann,B,A,D\nbob,C,A,C\ncat,B,D,A\n";
    private const string KeyedDigits = "student,q1,q2,q3\nKEY,2,1,3\nann,2,1,4\nbob,3,1,3\ncat,2,4,1\n";
    private const string GradedBank = "id,a1,d1,d2,d3,d4\ns1,1,2,1,-1,-2\ns2,1,2,1,-1,-2\n";

    private readonly string bank = $"b{Guid.NewGuid():N}";
    private readonly OgiveClient client = OgiveClient.Connect($"{running.Server.GrpcAddress}", running.Server.Key);

    public void Dispose() => client.Dispose();

    [Theory]
    [InlineData(KeyedLetters, "student,q1,q2,q3\ndan,B,B,C\n", "1 0 1")]
    [InlineData(KeyedDigits, "student,q1,q2,q3\ndan,2,2,3\n", "1 0 1")]
    [InlineData(KeyedLetters, "person,item,response\ndan,q1,A\ndan,q2,A\ndan,q3,C\n", "0 1 1")]
    [InlineData(KeyedLetters, "student,q1,q2,q3\ndan,0,1,1\n", "0 1 1")]
    [InlineData("id,q1,q2,q3\nann,0,0.5,1\nbob,0.5,1,0\ncat,1,0,0.5\n", "id,q1,q2,q3\ndan,1,0,1\n", "2 0 2")]
    [InlineData(
        "id,q1,q2\nann,Strongly disagree,Neutral\nbob,Disagree,Agree\ncat,Strongly agree,Agree\n",
        "id,q1,q2\ndan,Agree,Disagree\n",
        "4 2")]
    public async Task The_next_file_is_coded_as_the_first_was(string first, string next, string codes)
    {
        await ImportAsync(first);

        var said = await ImportAsync(next);

        Assert.Equal(codes, await CodesOfAsync("dan"));
        Assert.DoesNotContain("differs", said);
    }

    [Fact]
    public async Task Half_a_mark_on_an_item_of_0_and_1_is_refused()
    {
        await ImportAsync("id,q1,q2\nann,0,1\nbob,1,0\n");

        var refusal = await RefusalAsync("id,q1,q2\ndan,0.5,1\neve,0,0\nfay,1,1\n");

        Assert.Contains("line 2: the response 0.5 to 'q1' is not a whole number", refusal);
        Assert.Equal("", await CodesOfAsync("eve"));
    }

    [Fact]
    public async Task Half_a_mark_is_refused_where_the_api_sent_or_a_version_has_0_and_1()
    {
        await RunAsync("banks", "import", Write("id,a,b\nq2,1,0\n"), "--publish");
        await client.SubmitResponsesAsync(bank, [new() { Examinee = "ann", Item = "q1", Response = 1 }]);

        Assert.Contains("0.5 to 'q1'", await RefusalAsync("id,q1,q2\ndan,0.5,1\neve,0,0\nfay,1,1\n"));
        Assert.Contains("0.5 to 'q2'", await RefusalAsync("id,q1,q2\ndan,0,0.5\neve,0,0\nfay,1,1\n"));
    }

    [Fact]
    public async Task An_item_of_the_bank_is_read_though_this_file_alone_would_leave_it_out()
    {
        static string Class(string prefix, Func<int, int> age) => "id,q1,q2,q3,q4,age\n" + string.Concat(
            Enumerable.Range(0, 40).Select(n => $"{prefix}{n},{n % 2},{n / 2 % 2},{n / 4 % 2},{n / 8 % 2},{age(n)}\n"));
        await ImportAsync(Class("a", n => n % 3 % 2), "--keep-columns", "age");

        await ImportAsync(Class("b", _ => 1));
        await ImportAsync(Class("c", _ => 1), "--ignore-columns", "age");

        Assert.Equal(("1 1 0 1 0", "1 0 1 0"), (await CodesOfAsync("b5"), await CodesOfAsync("c5")));
    }

    [Fact]
    public async Task Another_key_is_used_with_a_warning_and_stored_only_on_request()
    {
        const string Shuffled = "student,q1,q2,q3\nKEY,D,A,C\ndan,D,A,A\neve,B,A,C\n";
        await ImportAsync(KeyedLetters);

        var said = await ImportAsync(Shuffled);
        await ImportAsync("student,q1,q2,q3\nfay,D,A,C\n");
        await ImportAsync(Shuffled, "--replace-codings");
        await ImportAsync("student,q1,q2,q3\ngus,D,A,C\n");

        Assert.Contains("'q1' has \"key D\" here, and \"key B\" there", said);
        Assert.Equal(
            ("1 1 0", "0 1 1", "1 1 1"),
            (await CodesOfAsync("dan"), await CodesOfAsync("fay"), await CodesOfAsync("gus")));
    }

    [Fact]
    public async Task Answers_from_1_stop_at_a_bank_from_0_until_their_categories_are_given_once()
    {
        const string FromOne = "id,s1,s2\nann,1,1\nbob,2,4\n";
        await RunAsync("banks", "import", Write(GradedBank), "--publish");

        Assert.Contains("give --categories 1,2,3,4,5", await RefusalAsync(FromOne));
        await ImportAsync(FromOne, "--categories", "1,2,3,4,5");
        await ImportAsync("id,s1,s2\ndan,5,2\n");

        Assert.Equal(("1 3", "4 1"), (await CodesOfAsync("bob"), await CodesOfAsync("dan")));
    }

    [Fact]
    public async Task A_bank_file_brings_its_key_and_takes_it_away_again_but_only_for_an_admin()
    {
        static string Keyed(string key) =>
            $$$"""{"items": [{"id": "q1", "slopes": [1], "intercepts": [0], "coding": {"key": "{{{key}}}"}}]}""";
        await RunAsync("banks", "import", Write(Keyed("A")), "--publish");
        await RunAsync("banks", "import", Write(Keyed("Paris")), "--publish");
        var draft = await RunAsync("banks", "import", Write(Keyed("Rome")));

        await ImportAsync("person,item,response\nann,q1,Paris\nbob,q1,Rome\n");
        var exported = JsonSerializer.Deserialize<JsonElement>((await RunAsync("banks", "export")).Output);
        var forReader = await Tool.RunAsync(["banks", "export", .. await FlagsForAsync(Role.Read)]);

        Assert.Contains("give --publish", draft.Error);
        Assert.Equal(("1", "0"), (await CodesOfAsync("ann"), await CodesOfAsync("bob")));
        Assert.Equal("Paris", exported.GetProperty("items")[0].GetProperty("coding").GetProperty("key").GetString());
        Assert.Contains("only an admin", forReader.Error);
        Assert.DoesNotContain("Paris", forReader.Output + forReader.Error);
    }

    [Theory]
    [InlineData(KeyedLetters, "student,q1,q2,q3\ndan,B,B,C\neve,A,B,D\n")]
    [InlineData(KeyedDigits, "student,q1,q2,q3\ndan,2,2,3\neve,1,2,4\n")]
    public async Task A_writer_saves_a_key_and_is_refused_a_file_that_needs_it(string first, string next)
    {
        await RunAsync("banks", "create");
        var writer = await FlagsForAsync(Role.Write);

        var saved = await Tool.RunAsync(["responses", "import", Write(first), .. writer]);
        var refused = await Tool.RunAsync(["responses", "import", Write(next), .. writer]);
        await ImportAsync(next);

        Assert.Equal((0, 2), (saved.ExitCode, refused.ExitCode));
        Assert.Contains("only an admin may use", refused.Error);
        Assert.Equal("1 0 1", await CodesOfAsync("dan"));
    }

    [Fact]
    public async Task A_bank_that_knows_its_examinees_by_name_keeps_them_and_the_import_says_once_what_it_read()
    {
        // Release 0.2.0 read the second file as the first is read.
        await ImportAsync("Name,q1,q2\nAnn Lee,1,0\nBob Ray,0,1\nCat Poe,1,1\n");
        const string Text = "Name,Email,q1,q2\nAnn Lee,a@x.org,1,0\nBob Ray,b@x.org,0,1\nCat Poe,c@x.org,1,1\n";

        var again = await Tool.RunAsync(
            Tool.StartInfo(["responses", "import", "-", "--bank", bank, .. running.Server.Flags]), Text);
        var fresh = await Tool.RunAsync(
            ["responses", "import", Write(Text), "--bank", $"{bank}-new", .. running.Server.Flags]);

        Assert.StartsWith("0 accepted, 6 duplicates", again.Output);
        Assert.Contains("named as the bank already has them, such as 'Ann Lee'", again.Error);
        Assert.Contains("person from 'Name'", Assert.Single(again.Error.Split('\n'), line => line.Contains(": read ")));
        Assert.Contains("person from 'Email'", fresh.Error);
    }

    [Theory]
    [InlineData("time")]
    [InlineData("finished_on")]
    public async Task The_later_answer_of_a_log_with_its_newest_row_first_is_in_force(string column)
    {
        await RunAsync("banks", "import", Write("id,a,b\nq1,1.5,0\nq2,1.5,0\n"), "--publish");

        await ImportAsync(
            $"person,item,response,{column}\nann,q2,1,2025-05-09 09:01\nann,q1,1,2025-05-09 09:00\n"
            + "ann,q2,0,2025-05-02 09:01\nann,q1,0,2025-05-02 09:00\n");

        // The posterior mean of two right answers, by quadrature over N(0, 1).
        var score = await client.Examinees.ScoreExamineeAsync(new() { Bank = bank, Examinee = "ann" });
        Assert.Equal(0.820, score.Theta, 0.001);
    }

    private string Write(string text) => running.Folder.Write($"{Guid.NewGuid():N}.csv", text);

    private async Task<ToolResult> RunAsync(params string[] arguments)
    {
        var result = await Tool.RunAsync([.. arguments, "--bank", bank, .. running.Server.Flags]);
        Assert.True(result.ExitCode == 0, result.Error);
        return result;
    }

    private async Task<string> ImportAsync(string text, params string[] flags) =>
        (await RunAsync(["responses", "import", Write(text), .. flags])).Error;

    private async Task<string> RefusalAsync(string text)
    {
        var result = await Tool.RunAsync(["responses", "import", Write(text), "--bank", bank, .. running.Server.Flags]);
        Assert.True(result.ExitCode == 2, result.Output + result.Error);
        return result.Error;
    }

    private async Task<string[]> FlagsForAsync(Role role) =>
    [
        "--bank", bank, "--server", $"{running.Server.GrpcAddress}",
        "--key", (await client.Tenant.CreateKeyAsync(new() { Role = role })).Secret,
    ];

    /// <summary>An examinee's stored codes, in the order of their items' ids.</summary>
    private async Task<string> CodesOfAsync(string examinee)
    {
        var stored = await client.Responses.ListResponsesAsync(new() { Bank = bank, Examinee = examinee });
        return string.Join(' ', stored.Responses.OrderBy(answer => answer.Item).Select(answer => answer.Response));
    }
}
