using System.Text.Json;

namespace Ogive.EndToEnd.Tests.Input;

/// <summary>Looking at a file, keeping its reading, and reading the next file alike.</summary>
public sealed class InspectTests : IDisposable
{
    private const string Quiz = """
        Name,Email,q1,q2,q3,Total
        KEY,,B,A,C,
        Ann,a@example.org,B,A,C,3
        Ann,b@example.org,B,B,A,1
        Cy,c@example.org,A,A,C,2
        Di,d@example.org,C,B,B,0
        """;

    private readonly TemporaryFolder folder = new();

    public void Dispose() => folder.Dispose();

    [Fact]
    public async Task It_prints_each_role_with_its_evidence_the_rows_left_out_and_the_first_rows()
    {
        var shown = await Tool.RunAsync("inspect", folder.Write("quiz.csv", Quiz));

        Assert.Contains("responses 12, persons 4, items 3", shown.Output);
        Assert.Matches("Email +person +holds e-mail addresses", shown.Output);
        Assert.Matches("Total +none +a total or average", shown.Output);
        Assert.Matches("q1 +0: 2  1: 2 +key B", shown.Output);
        Assert.Contains("Line 2 is left out: the key.", shown.Output);
        Assert.Matches("b@example.org +1 +0 +0", shown.Output);
    }

    [Fact]
    public async Task A_saved_reading_is_edited_and_replayed_on_the_next_export()
    {
        var saved = folder.PathOf("quiz.reading.json");
        await Tool.JsonAsync("inspect", folder.Write("quiz.csv", Quiz), "--save-reading", saved);
        await File.WriteAllTextAsync(saved, (await File.ReadAllTextAsync(saved, TestContext.Current.CancellationToken))
            .Replace("""{"key": "C"}""", """{"key": "C|D"}"""), TestContext.Current.CancellationToken);
        var next = folder.Write("next.csv", "q3,Email,q2,q1,bonus\nD,e@example.org,B,B,1\n");

        var replayed = await Tool.RunAsync("inspect", next, "--reading", saved, "--json");

        var rows = JsonDocument.Parse(replayed.Output).RootElement.GetProperty("firstRows");
        Assert.Equal("""{"headers":["person","q3","q2","q1"],"rows":[["e@example.org",1,0,1]]}""", rows.GetRawText());
        Assert.Contains("left out as not in the reading: 'bonus'", replayed.Error);
    }

    [Theory]
    [InlineData("bank.json")]
    [InlineData("bank.csv")]
    public async Task A_bank_keeps_its_coding_so_that_new_files_are_scored_alike(string name)
    {
        string[] labels = ["Low", "Middling", "High"];
        var rows = Enumerable.Range(0, 90)
            .Select(row => (int[])[row % 3, (row + (row / 60)) % 3, 2 - ((row + (row % 7 / 5)) % 3)]);
        var answers = string.Concat(rows.Select(codes => $"{string.Join(',', codes.Select(code => labels[code]))}\n"));
        var bank = folder.PathOf(name);
        var file = folder.Write("a.csv", $"q1,q2,q3\n{answers}");
        var calibrated = await Tool.RunAsync(
            "calibrate", file, "--categories", "Low,Middling,High", "--reverse", "q3", "--out", bank);

        var scores = await Tool.JsonAsync(
            "score", folder.Write("b.csv", "id,q1,q2,q3\nx,,,Low\ny,,,High\nz,high,,\n"), "--bank", bank);

        Assert.Contains("3 items coded from 'Low' to 'High', 1 item reversed", calibrated.Error);
        var thetas = scores.GetProperty("scores").EnumerateArray().Select(score => score.GetProperty("theta"));
        Assert.Equal([1, -1, 1], thetas.Select(theta => Math.Sign(theta.GetDouble())));
    }

    [Fact]
    public async Task Ratings_are_told_from_responses_and_their_reading_serves_an_import()
    {
        var file = folder.Write("r.csv", "who,what,stars,note\nu1,lamp,4,a\nu2,lamp,5,b\nu1,desk,2,c\n");
        var saved = folder.PathOf("r.json");
        var seen = await Tool.JsonAsync(
            "inspect", file, "--rater-column", "who", "--product-column", "what", "--save-reading", saved);

        var import = await Tool.RunAsync(
            "ratings", "import", file, "--pool", "p", "--reading", saved, "--data", folder.PathOf("data"));
        var wrong = await Tool.RunAsync("calibrate", file, "--reading", saved);

        Assert.Equal("ratings", seen.GetProperty("holds").GetString());
        Assert.Contains(
            "read 3 ratings of 2 products by 2 raters: rater from 'who', product from 'what'", import.Error);
        Assert.Equal((2, true), (wrong.ExitCode, wrong.Error.Contains("the reading is one of ratings")));
    }

    [Fact]
    public async Task A_mistyped_column_gets_the_nearest_real_one()
    {
        var stopped = await Tool.RunAsync("inspect", folder.Write("quiz.csv", Quiz), "--person-column", "Emial");

        Assert.Contains("Did you mean 'Email'?", stopped.Error);
    }
}
