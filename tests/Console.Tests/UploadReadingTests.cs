using System.Text.Json;
using System.Text.RegularExpressions;

namespace Ogive.ConsoleTests;

/// <summary>The upload shows how it reads a file, and stores what the user's changes make of it.</summary>
public sealed class UploadReadingTests(Site site)
{
    private const string Letters = "student,q1,q2,q3\nKEY,B,A,C\nann,B,A,D\nbob,C,A,C\ncat,B,D,A\n";
    private const string Unkeyed = "student,q1,q2,q3\ndan,B,B,C\neve,C,A,D\n";

    private readonly string bank = $"b{Guid.NewGuid():N}"[..12];

    [Fact]
    public async Task A_key_is_corrected_before_anything_is_stored_and_the_bank_marks_the_next_file_by_it()
    {
        await using var visit = await ChooseAsync(Letters);
        await Expect(visit.Main).ToContainTextAsync("Read 9 responses of 3 persons to 3 items");
        await Expect(visit.Main).ToContainTextAsync("Line 2 is left out: the key.");
        await Expect(visit.Rows("Columns").Nth(1)).ToContainTextAsync("Has a key in the key's row");
        await Expect(visit.Rows("Items").First).ToContainTextAsync("key B0 × 11 × 2");

        await TypeAsync(visit, "Key of q1", "C");
        await Expect(visit.Rows("Items").First).ToContainTextAsync("key C0 × 21 × 1");
        await visit.PhotographAsync("upload-key");
        Assert.DoesNotContain((await site.Client.Banks.ListBanksAsync(new())).Banks, stored => stored.Name == bank);
        await ImportAsync(visit, 9);
        await visit.ChooseFileAsync("next.csv", Unkeyed);
        await Expect(visit.Rows("Items").First).ToContainTextAsync("key Cknown to the bank");
        await ImportAsync(visit, 6);

        Assert.Equal("ann 0 1 0, bob 1 1 1, cat 0 0 0, dan 0 0 1, eve 1 1 0", await StoredAsync());
    }

    [Fact]
    public async Task Keys_are_typed_or_come_from_a_file_and_replace_those_of_the_bank_on_request()
    {
        await using var visit = await ChooseAsync(Unkeyed);
        await Expect(visit.Page.GetByRole(AriaRole.Alert)).ToContainTextAsync("a key under Items");
        await visit.Page.GetByLabel("Answer key").SetInputFilesAsync(
            new FilePayload { Name = "key.csv", MimeType = "text/csv", Buffer = "item,key\nq1,B\nq2,A\n"u8.ToArray() });
        await Expect(visit.Page.GetByRole(AriaRole.Alert)).ToContainTextAsync("the answers to 'q3' are");
        await TypeAsync(visit, "Key of q3", "C|D");
        await ImportAsync(visit, 6);

        await visit.ChooseFileAsync("other.csv", Letters);
        await visit.Page.GetByLabel("Replace the bank’s coding of 1 item").CheckAsync();
        await Expect(visit.Main).ToContainTextAsync("It replaces the bank's");
        await ImportAsync(visit, 9);

        Assert.EndsWith("dan 1 0 1, eve 0 1 1", await StoredAsync());
        var codings = (await site.Client.Banks.ListItemCodingsAsync(new() { Bank = bank })).Codings;
        Assert.Equal(["B", "A", "C"], codings.Select(item => Parsed(item.Coding).GetProperty("key").GetString()));
    }

    [Fact]
    public async Task A_writer_cannot_have_the_bank_mark_a_file_and_so_learn_its_key()
    {
        await using var visit = await ChooseAsync("student,q1,q2\nKEY,Volga,Etna\nann,Volga,Fuji\nbob,Rhine,Etna\n");
        await ImportAsync(visit, 4);
        using var writer = site.Http(await site.NewKeyAsync("ROLE_WRITE"));

        using var guesses = new StringContent("student,q1,q2\nx,Rhine,Fuji\ny,Seine,Teide\n");
        using var answer = await writer.PostAsync($"console/api/files?kind=responses&send=true&target={bank}", guesses);

        var text = await answer.Content.ReadAsStringAsync();
        Assert.Contains("only an admin may use", text);
        Assert.DoesNotContain("Volga", text);
        Assert.Equal(JsonValueKind.String, Parsed(text).GetProperty("problem").ValueKind);
    }

    [Theory]
    [InlineData(
        "id,q1,q2,q3\nann,1,2,-99\nbob,-99,3,2\ncat,3,1,1\n", "Read -99 as no answer", "ann 1 2, bob 3 2, cat 3 1 1")]
    [InlineData(
        "item,ann,bob,cat,dan,eve\nq1,1,0,0,1,1\nq2,0,0,1,1,0\nq3,1,1,0,0,0\n",
        "Items in rows", "ann 1 0 1, bob 0 0 1")]
    [InlineData(
        "s01 10110011\ns02 01100101\ns03 11101000\ns04 00101101\ns05 10011101\n",
        "Read one character to an item",
        "s01 1 0 1 1 0 0 1 1, s02 0 1 1 0 0 1 0 1")]
    [InlineData(
        "id,q1,q2,q3,q4,q5,q6\na,1,,1,1,1,1\nb,,1,1,1,1,1\nc,1,1,,1,1,1\nd,1,1,1,1,,1\ne,1,1,1,,1,\n",
        "A blank is wrong",
        "a 1 0 1 1 1 1, b 0 1 1 1 1 1")]
    [InlineData(
        """
        {"pre": [{"person": "a", "item": "q1", "response": 0}],
         "post": [{"person": "a", "item": "q1", "response": 1}]}
        """,
        "Read the rows under post",
        "a 1")]
    public async Task A_stop_is_settled_by_one_button(string text, string button, string stored)
    {
        await using var visit = await ChooseAsync(text);
        await Expect(visit.Page.GetByRole(AriaRole.Alert)).ToContainTextAsync($"“{button}”");

        await visit.Button(button).ClickAsync();
        await ImportAsync(visit);

        Assert.StartsWith(stored, await StoredAsync());
    }

    [Fact]
    public async Task Answers_from_1_meet_a_bank_from_0_whose_export_then_carries_their_coding()
    {
        await site.Client.Banks.CreateBankAsync(new() { Bank = new() { Name = bank } });
        var item = new V1.ItemParameters { Id = "s1", Intercepts = { 1, 0, -1 } };
        await site.Client.Versions.CreateBankVersionAsync(
            new() { Bank = bank, Items = { item, new V1.ItemParameters(item) { Id = "s2" } }, Publish = true });
        await using var visit = await ChooseAsync("id,s1,s2\nann,1,2\nbob,3,1\n");

        await visit.Button("The answers run from 1 to 4").ClickAsync();
        await ImportAsync(visit, 4);
        await visit.Link("See the items").ClickAsync();
        var exported = await visit.DownloadAsync(visit.Button("Export CSV"));
        await visit.OpenAsync($"upload?kind=bank&name={bank}-2");
        await visit.ChooseFileAsync("copy.csv", exported);
        await ImportAsync(visit, 2);

        Assert.Equal("ann 0 1, bob 2 0", await StoredAsync());
        var copied = await site.Client.Banks.ListItemCodingsAsync(new() { Bank = $"{bank}-2" });
        Assert.Equal(
            Enumerable.Repeat("""{"labels":{"1":0,"2":1,"3":2,"4":3}}""", 2),
            copied.Codings.Select(coding => coding.Coding));
    }

    [Fact]
    public async Task Roles_categories_and_a_reversal_are_chosen_and_the_tool_replays_the_saved_reading()
    {
        const string Odd = "<img src=x onerror=alert(1)> hot, or cold?";
        const string Text =
            $"id,seat,\"{Odd}\",q2,q3,age\n1,w,icy,warm,mild,1\n2,x,mild,icy,warm,0\n3,y,warm,mild,icy,1\n";
        using var folder = new TemporaryFolder();
        await using var visit = await ChooseAsync(Text);

        await ChooseUseAsync(visit, 2, "Person");
        await ChooseUseAsync(visit, 1, "Left out");
        await ChooseUseAsync(visit, 5, "Left out");
        await ChooseUseAsync(visit, 6, "Item");
        await visit.Page.Locator("details").EvaluateAsync("details => details.open = true");
        await visit.Page.GetByLabel("Categories").FillAsync("icy,mild,warm");
        await visit.Page.Keyboard.PressAsync("Tab");
        await Expect(visit.Main).ToContainTextAsync("9 responses ready");
        await visit.Page.GetByLabel($"Reverse {Odd}").CheckAsync();
        await Expect(visit.Rows("Items").First).ToContainTextAsync($"{Odd}icy 1, mild 2, warm 3; reversed on 1 to 3");
        var reading = await visit.DownloadAsync(visit.Button("Save the reading"));
        await ImportAsync(visit, 9);
        var again = await Tool.JsonAsync(
        [
            "responses", "import", folder.Write("again.csv", Text), "--reading", folder.Write("reading.json", reading),
            "--bank", $"{bank}-2", .. site.Server.Flags,
        ]);

        Assert.Equal("w 3 1 3, x 2 0 1, y 1 1 2", await StoredAsync());
        Assert.Equal(9, again.GetProperty("accepted").GetInt32());
        Assert.Equal(await StoredAsync(), await StoredAsync($"{bank}-2"));
    }

    [Fact]
    public async Task Hundreds_of_long_questions_are_paged_searched_and_keyed()
    {
        var questions = Enumerable.Range(100, 600).Select(number => $"Q{number} {new string('é', 100)}").ToList();
        string Row(string id, string cell) => $"{id},{string.Join(',', questions.Select(_ => cell))}\n";
        var rows = Row("KEY", "A") + Row("ann", "A") + Row("bob", "B");
        await using var visit = await ChooseAsync($"student,{string.Join(',', questions)}\n{rows}");
        await Expect(visit.Rows("Items")).ToHaveCountAsync(25);

        await visit.Page.GetByLabel("Search 600 items").FillAsync("Q69");
        foreach (var question in questions[590..])
        {
            await TypeAsync(visit, $"Key of {question}", "B");
        }

        await visit.Page.GetByLabel("Search 601 columns").FillAsync("Q500");
        await ChooseUseAsync(visit, 402, "Left out");
        await Expect(visit.Main).ToContainTextAsync("1,198 responses ready");
        await visit.PhotographAsync("upload-many");
        await ImportAsync(visit, 1_198);

        var bobs = await site.Client.Responses.ListResponsesAsync(
            new() { Bank = bank, Examinee = "bob", PageSize = 999 });
        var right = bobs.Responses.Where(answer => answer.Response == 1).Select(answer => answer.Item);
        Assert.Equal(questions[590..], right);
    }

    [Fact]
    public async Task A_review_export_shows_its_roles_and_its_spam_which_can_be_kept()
    {
        const string Text = "product_handle,state,rating,title,author,email\n"
            + "kettle,published,5,Great,Ann Lee,a@x.org\nkettle,spam,1,Cheap pills,Bot,z@x.org\n"
            + "mug,published,4,Fine,Bob Ray,b@x.org\nmug,published,2,Chipped,Ann Lee,c@x.org\n";
        await using var visit = await ChooseAsync(Text, "ratings");
        await Expect(visit.Main).ToContainTextAsync("3 ratings ready to import.\nRead 3 ratings");
        await Expect(visit.Main).ToContainTextAsync("Line 3 is left out");
        await Expect(visit.Page.GetByLabel("Use of column 4")).ToHaveValueAsync("unused");
        await Expect(visit.Page.GetByLabel("Use of column 6")).ToHaveValueAsync("rater");
        await visit.PhotographAsync("upload-reviews");

        await visit.Button("Read those rows too").ClickAsync();
        await ChooseUseAsync(visit, 5, "Rater");
        await ImportAsync(visit, 4);
        await Expect(visit.Figure("Raters")).ToHaveTextAsync("3");

        // The pool now knows its raters by name, and by their addresses each rating would count twice.
        await visit.ChooseFileAsync("again.csv", Text);
        await Expect(visit.Page.GetByLabel("Use of column 5")).ToHaveValueAsync("rater");
        await ImportAsync(visit, 0);
        await Expect(visit.Figure("Already there")).ToHaveTextAsync("3");
    }

    [Fact]
    public async Task A_column_in_doubt_is_kept_by_one_button()
    {
        var rows = Enumerable.Range(0, 60)
            .Select(n => $"p{n},{n % 2},{n / 2 % 2},{n / 4 % 2},{n / 8 % 2},{1 + (n % 3)}\n");
        await using var visit = await ChooseAsync($"id,q1,q2,q3,q4,\"left, handed\"\n{string.Concat(rows)}");
        await Expect(visit.Button("Leave out left, handed")).ToBeVisibleAsync();

        await visit.Button("Read left, handed as an item").ClickAsync();

        await ImportAsync(visit, 300);
    }

    [Theory]
    [InlineData("settings-bytes=99", "{}")]
    [InlineData("settings-bytes=-1", "{}")]
    [InlineData("settings-bytes=2", "[]")]
    [InlineData("settings-bytes=10", """{"keys":1}a,b,3""")]
    [InlineData("settings-bytes=15", """{"reading":"?"}a,b,3""")]
    [InlineData("kind=responses&target=a/b", "id,q1\na,1")]
    public async Task Malformed_settings_are_refused(string query, string body)
    {
        using var http = site.Http(site.Key);
        using var content = new StringContent(body);

        using var answer = await http.PostAsync($"console/api/files?{query}", content);

        Assert.Equal(System.Net.HttpStatusCode.BadRequest, answer.StatusCode);
    }

    private static JsonElement Parsed(string json) => JsonSerializer.Deserialize<JsonElement>(json);

    private static Task SettledAsync(Visit visit) =>
        Expect(visit.Main.Locator("[aria-busy]")).ToHaveAttributeAsync("aria-busy", "false");

    private static async Task TypeAsync(Visit visit, string label, string text)
    {
        await visit.Page.GetByLabel(label).FillAsync(text);
        await visit.Page.Keyboard.PressAsync("Enter");
        await SettledAsync(visit);
    }

    private static async Task ChooseUseAsync(Visit visit, int column, string use)
    {
        await visit.Page.GetByLabel($"Use of column {column}", new() { Exact = true })
            .SelectOptionAsync(new SelectOptionValue { Label = use });
        await SettledAsync(visit);
    }

    private static async Task ImportAsync(Visit visit, int? accepted = null)
    {
        await SettledAsync(visit);
        await visit.Button("Import").ClickAsync();
        await Expect(visit.Figure("Accepted")).ToHaveTextAsync(new Regex(accepted is null ? "." : $"^{accepted:N0}$"));
    }

    private async Task<Visit> ChooseAsync(string text, string kind = "responses")
    {
        var visit = await site.SignInAsync();
        await visit.OpenAsync($"upload?kind={kind}&name={bank}");
        await visit.ChooseFileAsync("class.csv", text);
        return visit;
    }

    /// <summary>Each examinee with their codes, in the order of the items' ids.</summary>
    private async Task<string> StoredAsync(string name = null)
    {
        var stored = await site.Client.Responses.ListResponsesAsync(new() { Bank = name ?? bank, PageSize = 999 });
        var examinees = stored.Responses.OrderBy(answer => answer.Item, StringComparer.Ordinal)
            .GroupBy(answer => answer.Examinee, answer => answer.Response).OrderBy(codes => codes.Key);
        return string.Join(", ", examinees.Select(codes => $"{codes.Key} {string.Join(' ', codes)}"));
    }
}
