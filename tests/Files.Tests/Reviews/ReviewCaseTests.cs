using Ogive.Files.Tables;

namespace Ogive.Files.Tests.Reviews;

/// <summary>The review exports of <c>../shared/cases/files</c>, each beside a clean table of its ratings.</summary>
public sealed class ReviewCaseTests
{
    [Theory]
    [InlineData("shopify-title-as-product")]
    [InlineData("judgeme-name-over-email")]
    [InlineData("trustpilot")]
    [InlineData("reviews-io")]
    [InlineData("woocommerce")]
    [InlineData("blank-rater")]
    [InlineData("anonymous-raters")]
    [InlineData("no-rater-column")]
    public void An_export_holds_the_ratings_of_its_clean_table(string folder)
    {
        var read = Read(folder, "input.csv", new() { KeepUnpublished = true });

        Assert.Equal((60, 6, 0), (read.Rows.Count, read.Counts.Products, read.Counts.Replaced));
        Assert.Equal(ReadReviews.IdsAside(Read(folder, "clean.csv").Rows), ReadReviews.IdsAside(read.Rows));
    }

    [Theory]
    [InlineData("shopify-title-as-product")]
    [InlineData("judgeme-name-over-email")]
    public void Spam_is_left_out_and_mentioned(string folder)
    {
        var spam = File.ReadLines(PathOf(folder, "input.csv")).Count(line => line.Contains(",spam,"));

        var read = Read(folder, "input.csv");

        Assert.Equal(60 - spam, read.Rows.Count);
        Assert.Equal(new("marked as spam", spam, 2), Assert.Single(read.LeftOut));
        Assert.Matches($"left out {spam} rows marked as spam.*--keep-unpublished", Assert.Single(read.Warnings));
    }

    [Fact]
    public void Google_Plays_report_is_of_anonymous_ratings_of_apps()
    {
        var expected = File.ReadLines(PathOf("google-play", "input.csv")).Skip(1).Select(line => line.Split(','));

        var read = Read("google-play", "input.csv");

        Assert.Equal(new(60, 6, 0, 60), read.Counts);
        Assert.Equal(
            expected.Select(cells => $"{cells[0]} {cells[9]} {cells[6]}"),
            read.Rows.Select(row => $"{row.Product} {row.Rating} {row.Time}"));
    }

    [Fact]
    public void Products_before_raters_stop_with_the_flag_that_reads_them()
    {
        const string folder = "amazon-ratings-only-swapped";
        var clean = Read(folder, "clean.csv");

        Assert.Contains("--product-column 1", Saved.Refusal(() => Read(folder, "input.csv")));
        Assert.Equal(
            clean.Rows.Select(row => row.EventId),
            Read(folder, "input.csv", ReadReviews.Given(ColumnRole.Product, "1")).Rows.Select(row => row.EventId));
    }

    [Fact]
    public void A_histogram_of_stars_is_refused_with_the_cause() =>
        Assert.Contains("count the ratings at each level", Saved.Refusal(() => Read("star-histogram", "input.csv")));

    private static string PathOf(string folder, string name) => ReferenceData.PathOf($"../cases/files/{folder}/{name}");

    private static ReadReviews Read(string folder, string name, ReadOptions options = null) =>
        new(given => InputFile.Open(PathOf(folder, name), given), options);
}
