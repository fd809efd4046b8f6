using System.IO.Compression;
using System.Net;
using System.Text;

namespace Ogive.ConsoleTests;

public sealed class UploadTests(Site site)
{
    [Fact]
    public async Task A_flawed_file_is_previewed_mended_by_choices_and_imported_as_the_tool_would()
    {
        const string text =
            "Export\n\nwas;wer;Note;date\nCafé;ann;4,5;01/02/2024\nCafé;bob;5;02/02/2024\nTee;ann;gut;03/02/2024\nTee;bob;2;04/02/2024\n";
        using var folder = new TemporaryFolder();
        File.WriteAllText(folder.PathOf("noten.csv"), text, Encoding.Latin1);
        await using var visit = await site.SignInAsync();
        var (page, alert) = (visit.Page, visit.Page.GetByRole(AriaRole.Alert));
        await visit.Link("Upload").ClickAsync();

        await visit.ChooseFileAsync("noten.csv", Encoding.Latin1.GetBytes(text));
        await Expect(alert).ToContainTextAsync("no column is named for the rater");
        await Expect(alert).ToContainTextAsync("choose “All are anonymous” below");
        await Expect(alert).ToContainTextAsync("Name it with the menus under Columns");
        await Expect(visit.Rows("Preview").First).ToHaveTextAsync("Caféann4,501/02/2024");
        await page.GetByLabel("Use of column 2").SelectOptionAsync("rater");
        await Expect(alert).ToContainTextAsync("no column is named for the product");
        await page.GetByLabel("Use of column 1").SelectOptionAsync("product");
        await Expect(alert).ToContainTextAsync("day or the month first");
        await visit.Button("Day first").ClickAsync();
        await Expect(alert).ToContainTextAsync("line 6: the rating 'gut'");
        await visit.Button("Use the scale 1..5:0.5").ClickAsync();
        await page.GetByLabel("Skip the 1 bad row").CheckAsync();
        await Expect(visit.Main).ToContainTextAsync("3 ratings ready to import");
        await visit.Button("Import").ClickAsync();

        await Expect(visit.Figure("Accepted")).ToHaveTextAsync("3");
        await visit.PhotographAsync("upload-done");
        Assert.EndsWith(",Tee,ann,gut,03/02/2024\n", await visit.DownloadAsync(visit.Button("Save the skipped rows")));
        await visit.Link("See the ranking").ClickAsync();
        await Expect(visit.Rows("Ranking").GetByRole(AriaRole.Link)).ToHaveTextAsync(["Café", "Tee"]);
        var again = await Tool.JsonAsync(
        [
            "ratings", "import", folder.PathOf("noten.csv"), "--pool", "noten", "--rater-column", "wer", "--product-column", "was",
            "--date-order", "day-first", "--skip-bad-rows", .. site.Server.Flags,
        ]);
        Assert.Equal((0, 3, 1), (again.GetProperty("accepted").GetInt32(), again.GetProperty("duplicates").GetInt32(),
            again.GetProperty("rejected").GetInt32()));
        Assert.EndsWith(",Tee,ann,gut,03/02/2024\n", File.ReadAllText(folder.PathOf("noten.rejects.csv")));
    }

    [Theory]
    [InlineData("refined-guests", true)]
    [InlineData("unrefined-guests", false)]
    public async Task An_upload_counts_each_guest_and_refines_unless_told_not_to(string pool, bool refine)
    {
        const string text = "user,item,rating\nguest,p,5\nguest,p,5\n,q,2\n0,p,1\n0,p,2\n0,p,3\n0,p,4\n";
        await using var visit = await site.SignInAsync();
        await visit.OpenAsync("upload");

        await visit.ChooseFileAsync($"{pool}.csv", text);
        await visit.Page.GetByLabel("Refine after a large import").SetCheckedAsync(refine);
        await visit.Button("Import").ClickAsync();

        await Expect(visit.Figure("Refined")).ToHaveTextAsync(refine ? "Yes" : "No");
        (string, int)[] figures = [("Raters", 4), ("Products", 2), ("Anonymous", 3), ("Replaced", 3)];
        foreach (var (label, count) in figures)
        {
            await Expect(visit.Figure(label)).ToHaveTextAsync($"{count}");
        }

        await Expect(visit.Main).ToContainTextAsync("most repeated rater is '0'");
        await Expect(visit.Main).ToContainTextAsync("dated by the day they arrive");
        await visit.PhotographAsync($"upload-{pool}");
        var stored = await site.Client.Pools.GetPoolAsync(new() { Pool = pool });
        Assert.Equal((4, refine), (stored.RatingCount, stored.RefinedSequence > 0));
    }

    [Fact]
    public async Task Responses_go_from_a_packed_file_to_a_published_bank_that_exports_and_uploads_again()
    {
        var random = new Estimation.Numerics.SeededRandom(3);
        var rows = Enumerable.Range(0, 500).Select(person =>
        {
            var trait = random.NextNormal();
            var answers = Enumerable.Range(0, 5).Select(_ => (int)Math.Clamp(trait + random.NextNormal() + 1.5, 0, 2));
            return $"p{person},{(person % 2 == 0 ? "<b>" : "=B")},{string.Join(',', answers)}\n";
        });
        await using var visit = await site.SignInAsync();
        visit.Page.Dialog += (_, question) => question.AcceptAsync();
        await visit.OpenAsync("upload");

        await visit.ChooseFileAsync("mood.csv.gz", Gzip($"person,group,a/b,m2,m3,m4,m5\n{string.Concat(rows)}"));
        await visit.Page.GetByLabel("The file holds").SelectOptionAsync("responses");
        await Expect(visit.Main).ToContainTextAsync("2,500 responses ready to import");
        await visit.Button("Import").ClickAsync();
        await Expect(visit.Figure("Accepted")).ToHaveTextAsync("2,500");
        await visit.Button("Calibrate and see the items").ClickAsync();
        await Expect(visit.Heading("Item curves")).ToBeVisibleAsync();
        await visit.PhotographAsync("items-graded");
        await visit.Link("published").ClickAsync();
        await visit.Button("Publish version 1").ClickAsync();
        await Expect(visit.Rows("Versions")).ToContainTextAsync("published");
        await visit.Link("Groups").ClickAsync();
        await visit.Button("Estimate now").ClickAsync();
        await Expect(visit.Rows("Groups")).ToContainTextAsync(["Everyone", "<b>", "=B"]);
        await visit.Link("Items").ClickAsync();
        await Expect(visit.Rows("Items")).ToHaveCountAsync(5);
        var exported = await visit.DownloadAsync(visit.Button("Export CSV"));
        await visit.Link("a/b").ClickAsync();
        await Expect(visit.Figure("Model")).ToHaveTextAsync("graded");
        await visit.PhotographAsync("item-graded");

        await visit.OpenAsync("upload?kind=bank");
        await visit.ChooseFileAsync("copy.csv", exported);
        await visit.Button("Import").ClickAsync();
        await visit.Link("See the items").ClickAsync();
        await Expect(visit.Rows("Items")).ToHaveCountAsync(5);
        async Task<IEnumerable<string>> ItemsAsync(string bank) =>
            (await site.Client.Versions.GetBankVersionAsync(new() { Bank = bank, Version = 1 })).Items.Select(
                item => $"{item.Id} {item.Slope} {item.Intercepts}");
        Assert.Equal(await ItemsAsync("mood"), await ItemsAsync("copy"));
    }

    [Fact]
    public async Task A_class_too_small_to_calibrate_still_gets_a_plot_of_its_items()
    {
        var rows = Enumerable.Range(0, 20).Select(pupil => $"p{pupil},{(pupil < 4 ? 1 : 0)},{(pupil < 16 ? 1 : 0)}\n");
        await using var visit = await site.SignInAsync();
        await visit.OpenAsync("upload?kind=responses");

        await visit.ChooseFileAsync("quiz.csv", $"student,hard,easy\n{string.Concat(rows)}");
        await visit.Button("Import").ClickAsync();
        await visit.Button("Calibrate and see the items").ClickAsync();

        await Expect(visit.Page.GetByRole(AriaRole.Img, new() { Name = "Difficulty so far" })).ToContainTextAsync("easyhard");
        await visit.PhotographAsync("items-online");
    }

    [Fact]
    public async Task Reading_a_file_takes_the_write_role_and_a_bomb_is_refused()
    {
        using var reader = site.Http(await site.NewKeyAsync("ROLE_READ"));
        using var writer = site.Http(site.Key);
        var bomb = Gzip(new string('\n', 40 << 20));

        Assert.Equal(HttpStatusCode.Forbidden, (await reader.PostAsync("console/api/files", new StringContent("a,b,3"))).StatusCode);
        Assert.Equal(HttpStatusCode.BadRequest, (await writer.PostAsync("console/api/files?kind=poem", new StringContent("a,b,3"))).StatusCode);
        Assert.Contains(
            "compression bomb",
            await (await writer.PostAsync("console/api/files", new ByteArrayContent(bomb))).Content.ReadAsStringAsync());
    }

    private static byte[] Gzip(string text)
    {
        var packed = new MemoryStream();
        using (var gzip = new GZipStream(packed, CompressionLevel.Optimal))
        {
            gzip.Write(Encoding.UTF8.GetBytes(text));
        }

        return packed.ToArray();
    }
}
