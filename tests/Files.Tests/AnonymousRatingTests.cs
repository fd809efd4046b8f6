using CsCheck;
using Ogive.Estimation.Ratings;
using Ogive.Files.Events;
using Ogive.Files.Ratings;
using Ogive.Files.Tables;

namespace Ogive.Files.Tests;

/// <summary>Ratings by nobody in particular, and the counts that show when one id stands for many people.</summary>
public sealed class AnonymousRatingTests
{
    private readonly List<string> warnings = [];

    [Theory]
    [InlineData("")]
    [InlineData(" GUEST ")]
    [InlineData("Guest User")]
    [InlineData("anon")]
    [InlineData("A customer")]
    [InlineData("Amazon Customer")]
    [InlineData("A Google user")]
    [InlineData("[deleted]")]
    [InlineData("(Unknown)")]
    [InlineData("N/A")]
    [InlineData("NA")]
    [InlineData("NULL")]
    [InlineData(@"\N")]
    public void A_placeholder_is_a_new_stranger_each_time(string rater)
    {
        Assert.Equal(new(3, 1, 0, 2), Count($"user,item,rating,time\n{rater},p,4,10\n{rater},p,2,20\nann,p,1,30"));
        Assert.Matches("2 ratings with .* read as anonymous", Assert.Single(warnings));
    }

    [Theory]
    [InlineData("0")]
    [InlineData("guest42")]
    [InlineData("Nan")]
    [InlineData("Anonymous Ann")]
    public void A_plausible_id_is_one_rater(string rater) =>
        Assert.Equal(new(1, 1, 1, 0), Count($"rater,product,rating\n{rater},p,4\n{rater},p,2"));

    [Theory]
    [InlineData("user,a,b,c\nguest,4,5,1\nGuest,2,,1\nguest,,,3\n,1,,\nann,3,3,\n")]
    [InlineData("movie,guest,guest,Anonymous,ann\na,4,2,1,3\nb,5,,,3\nc,1,1,3,\n")]
    public void Each_anonymous_cell_of_a_matrix_has_its_own_rater(string text)
    {
        Assert.Equal(new(8, 3, 0, 7), Count(text));
        Assert.DoesNotContain(warnings, warning => warning.Contains("two raters", StringComparison.Ordinal));
    }

    [Theory]
    [InlineData("product,rating\np,4\np,4")]
    [InlineData("date,stars,sku,review_id\n2024-01-31,4,p,a\n2024-01-31,4,p,b")]
    [InlineData("product,rating,title,body\np,4,Good,Yes\np,4,Good,Yes")]
    [InlineData("product_id,product_name,rating\np,Lamp,4\np,Lamp,5")]
    [InlineData("product,rating,helpful_votes\np,4,0\np,5,0")]
    [InlineData("{\"item\": \"p\", \"score\": 4}\n{\"item\": \"p\", \"score\": 4}")]
    public void A_header_may_show_that_there_is_no_rater(string text)
    {
        Assert.Equal(new(2, 1, 0, 2), Count(text));
        Assert.Contains(warnings, warning => warning.Contains("2 ratings with no rater", StringComparison.Ordinal));
    }

    [Theory]
    [InlineData("p,4\np,5")]
    [InlineData("product,rating,taster,body\np,4,ann,Yes\np,5,bo,No")]
    [InlineData("pid,item,rating,text\n1,p,4,Yes\n2,p,5,No")]
    [InlineData("title,rating\np,4\np,5")]
    public void A_file_that_may_have_raters_is_anonymous_only_on_request(string text)
    {
        Assert.Contains("--no-rater", Saved.Refusal(() => Saved.Ratings(text)));
        Assert.Equal(new(2, 1, 0, 2), Count(text, new() { NoRater = true }));
    }

    [Fact]
    public void A_lone_unknown_column_is_the_rater_with_a_warning()
    {
        Assert.Equal(new(1, 2, 0, 0), Count("taster,product,rating\nann,p,4\nann,q,5"));
        Assert.Matches("'taster' was taken for the rater.*--no-rater", Assert.Single(warnings));
    }

    [Theory]
    [InlineData("a,b\n4,5\n4,\n")]
    [InlineData("user,a,b\n1,4,5\n2,4,\n")]
    [InlineData("movie,ann,bo\na,4,4\nb,5,\n")]
    public void A_matrix_is_anonymous_on_request(string text) =>
        Assert.Equal(new(3, 2, 0, 3), Count(text, new() { NoRater = true, Layout = Layout.Wide }));

    [Fact]
    public void Naming_a_rater_column_and_none_is_refused()
    {
        var named = new Dictionary<ColumnRole, string> { [ColumnRole.Rater] = "1" };
        var both = new ReadOptions { NoRater = true, Columns = named };

        Assert.Contains("contradicts", Saved.Refusal(() => Saved.Ratings("ann,p,4", both)));
    }

    [Fact]
    public void Anonymous_rows_get_the_same_distinct_event_ids_in_any_order()
    {
        string[] rows = ["guest,p,5", "guest,p,5", ",p,5", "Guest,p,1", ",p,5", "guest,q,5"];
        static IEnumerable<string> IdsOf(IEnumerable<string> rows) =>
            Saved.Ratings($"rater,product,rating\n{string.Join('\n', rows)}").Select(row => row.EventId).Order();

        Assert.Distinct(IdsOf(rows));
        Assert.Equal(IdsOf(rows), IdsOf(rows.Reverse()));
    }

    [Fact]
    public void A_large_share_of_repeats_is_warned_of_with_the_most_repeated_rater()
    {
        Assert.Equal(new(2, 2, 4, 0), Count("ann,p,1\n0,p,5\n0,p,4\nann,p,2\n0,p,5\n0,q,5\n0,q,1"));
        Assert.Matches(@"4 of 7 ratings replace .* '0' \(3 repeats\).*--rater-column", Assert.Single(warnings));
    }

    [Fact]
    public void Skipped_rows_and_empty_columns_are_not_counted()
    {
        Assert.Equal(new(1, 1, 0, 0), Count("user,item,rating\nann,p,4\nbo,q,x\n,p,x", new() { SkipBadRows = true }));
        Assert.Equal(new(1, 1, 0, 0), Count("user,a,b\nann,4,\nbo,,"));
    }

    [Fact]
    public void Counting_through_the_disk_agrees_with_counting_in_memory() =>
        Gen.Select(Gen.Int[0, 9], Gen.Int[0, 5]).Array[1, 200].Select(Gen.Int[1, 40]).Check(100, drawn =>
        {
            var (rows, runLength) = drawn;
            var raters = new IdTable();
            using var file = Saved.Text("a");
            using var tally = new RatingTally(raters, runLength);
            Array.ForEach(rows, row => tally.Add(raters.Add($"r{row.Item1}"), row.Item2, isBare: true));

            var (people, products) = (rows.DistinctBy(row => row.Item1), rows.DistinctBy(row => row.Item2));
            var repeats = rows.Length - rows.Distinct().Count();
            Assert.Equal(new(people.Count(), products.Count(), repeats, 0), tally.Settle(file));
        });

    private RatingCounts Count(string text, ReadOptions options = null)
    {
        using var file = Saved.Text(text, (options ?? new()) with { Warn = warnings.Add });
        using var ratings = RatingFile.Read(file, RatingScale.FiveStars);
        return ratings.Counts;
    }
}
