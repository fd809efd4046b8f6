using System.Text;
using CsCheck;
using Ogive.Estimation;
using Ogive.Files.Banks;
using Ogive.Files.Responses;

namespace Ogive.Files.Tests;

public sealed class BadRowTests
{
    private const string Flawed =
        "Title\r\n\r\nrater,product,rating\r\nann,\"two\r\nlines\",4\r\n\r\n"
        + "bob,p,four\r\nbob,,3\r\ncy,p,3,5\r\ndi,p\r\ned,p,5\r\n";

    [Fact]
    public void Each_bad_row_is_reported_with_its_line_and_nothing_is_read()
    {
        var lines = Saved.Refusal(() => Saved.Ratings(Flawed)).Split('\n');

        Assert.Collection(
            lines,
            line => Assert.StartsWith("data, line 7: the rating 'four' is not a number", line),
            line => Assert.StartsWith("data, line 8: the product is missing", line),
            line => Assert.StartsWith("data, line 9: the row has 4 cells", line),
            line => Assert.StartsWith("data, line 10: the rating is missing", line),
            line => Assert.Contains("--skip-bad-rows", line));
    }

    [Fact]
    public void Skipped_rows_go_to_a_rejects_file_that_reads_again_once_mended()
    {
        var rejects = new StringWriter();
        using var file = Saved.Text("person,q1,q2\na,1,0\nb,one,1\nc,0,0\n", new() { SkipBadRows = true, OpenRejects = () => rejects });

        Assert.Equal(["a", "c"], ResponseFile.Read(file).Data.Triples().Select(answer => answer.Person).Distinct());
        Assert.Equal(1, file.BadRowCount);
        Assert.StartsWith("rejected_line,rejected_because,person,q1,q2\n3,", rejects.ToString());
        Assert.Equal([("b", "q1", 1), ("b", "q2", 1)], ResponseFile.Read(Saved.Text(rejects.ToString().Replace(",one,", ",1,"))).Data.Triples());
    }

    [Fact]
    public void The_message_is_short_however_many_rows_are_bad()
    {
        var refusal = Saved.Refusal(() => Saved.Ratings($"rater,product,rating\n{string.Concat(Enumerable.Repeat("a,b,c\n", 5000))}"));

        Assert.Contains("and 4,980 more bad rows", refusal);
        Assert.Equal(FileLimits.MaxReportedRows + 2, refusal.Split('\n').Length);
    }

    [Theory]
    [InlineData("")]
    [InlineData("\n \n,,\n")]
    [InlineData("rater,product,rating\n")]
    public void A_file_without_rows_is_refused(string text) => Assert.Contains("saved in full", Saved.Refusal(() => Saved.Ratings(text)));

    [Theory]
    [InlineData("a,\"p,4\nb,q,5\nc,r,3\n")]
    [InlineData("a,\"p,4\nb,q,5\nc,\"r,3\n")]
    public void An_unclosed_quote_does_not_swallow_the_rows_after_it(string rows) =>
        Assert.Contains(
            "line 2: a quote opens here",
            Saved.Refusal(() => Saved.Ratings($"rater,product,rating\n{rows}", new() { SkipBadRows = true })));

    [Fact]
    public void A_broken_line_of_JSON_is_one_bad_row()
    {
        const string text = """
            {"user": "a", "item": "p", "rating": 4}
            {"user": "b", "item":
            {"item": "q", "rating": 5, "user": 7, "time": 1700000000}
            """;

        Assert.Contains("line 2: the line is not a JSON object", Saved.Refusal(() => Saved.Ratings(text)));
        Assert.Equal(
            [("a", null), ("7", 1_700_000_000_000)],
            Saved.Ratings(text, new() { SkipBadRows = true }).Select(row => (row.Rater, row.Time)));
    }

    [Fact]
    public void A_JSON_array_counts_its_elements_as_lines_and_must_be_whole()
    {
        const string text = """[{"user": "a]\",", "item": "p", "rating": 4, "tags": [1, 2]}, {"user": "b", "item": "p", "rating": "x"}]""";

        Assert.Contains("line 2: the rating 'x'", Saved.Refusal(() => Saved.Ratings(text)));
        Assert.Equal("a]\",", Assert.Single(Saved.Ratings(text, new() { SkipBadRows = true })).Rater);
        Assert.Contains("cut short", Saved.Refusal(() => Saved.Ratings(text[..^1], new() { SkipBadRows = true })));
    }

    [Fact]
    public void An_accent_far_down_a_file_decides_its_encoding()
    {
        var text = $"{string.Concat(Enumerable.Repeat("somebody,some product or other,4\n", 140_000))}Zoë,p,5\n";

        Assert.Equal("Zoë", Saved.Ratings(Saved.Bytes(Encoding.Latin1.GetBytes(text)))[^1].Rater);
    }

    [Fact]
    public void A_doubtful_encoding_is_asked_for()
    {
        var cyrillic = CodePagesEncodingProvider.Instance.GetEncoding(1251).GetBytes("ann,p,3\nИван,p,4\n");
        byte[] mixed = [.. Forms.Utf8("Zoë,p,3\n"), .. Encoding.Latin1.GetBytes("Zoë,q,4\n")];

        Assert.Matches("line 2: .*--encoding", Saved.Refusal(() => Saved.Ratings(Saved.Bytes(cyrillic))));
        Assert.Matches("line 2: .*--encoding", Saved.Refusal(() => Saved.Ratings(Saved.Bytes(mixed))));
        Assert.Equal("Иван", Saved.Ratings(Saved.Bytes(cyrillic, new() { Encoding = "windows-1251" }))[1].Rater);
    }

    [Fact]
    public void A_workbooks_other_sheets_and_error_cells_are_mentioned()
    {
        var warnings = new List<string>();
        var workbook = Workbook.Of(
            ("Autumn", [["person", "q"], ["a", true], ["b", new Workbook.Error("#DIV/0!")]]), ("Spring", [["person", "q"], ["c", false]]));

        Assert.Equal([("a", "q", 1)], ResponseFile.Read(Saved.Bytes(workbook, new() { Warn = warnings.Add })).Data.Triples());
        Assert.Collection(
            warnings,
            warning => Assert.Contains("cells with errors", warning),
            warning => Assert.Contains("--sheet", warning));
        Assert.Equal([("c", "q", 0)], ResponseFile.Read(Saved.Bytes(workbook, new() { Sheet = "spring" })).Data.Triples());
    }

    [Fact]
    public void Any_jumble_is_read_or_refused_with_a_message()
    {
        var piece = Gen.OneOf<string>(
            ",", ",", "\n", "\n", "\"", ";", "\t", "\r", "::", " ", "1", "0", "4.5", "-2", "a", "b", "d", "id", "user", "item", "rating",
            "time", "count",
            "NA", "{", "}", "[", "]", ":", "é", "\0", "'", "01/02/2024", "1e999", "items", "se", "theta", "\uFFFF");
        Func<InputFile, object>[] readers =
            [Saved.Ratings, file => ResponseFile.Read(file), ResponseEventFile.Read, GroupFile.Read, ScoreFile.Read, file => BankFile.Read(file)];

        piece.Array[0, 40].Select(Gen.Bool, Gen.Int[0, readers.Length - 1]).Check(4000, drawn =>
        {
            var (pieces, skip, reader) = drawn;
            var failure = Record.Exception(() => readers[reader](Saved.Text(string.Concat(pieces), new() { SkipBadRows = skip })));
            Assert.True(failure is null or InvalidInputException, $"{failure}");
        });
    }
}
