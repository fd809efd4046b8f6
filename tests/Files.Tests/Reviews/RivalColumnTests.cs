using Ogive.Estimation.Ratings;
using Ogive.Files.Ratings;

namespace Ogive.Files.Tests.Reviews;

/// <summary>A file whose ratings a pool holds by other columns keeps its event ids.</summary>
public sealed class RivalColumnTests
{
    private const string Text =
        "reviewer_name,reviewer_email,sku,rating,posted\n"
        + "Ann,ann@example.org,p,4,2024-01-31\nBo,bo@example.org,p,2,2024-02-01";

    private const long Posted = 1_706_659_200_000;
    private const long Arrival = 1_760_000_000_000;

    [Theory]
    [InlineData("Ann", Arrival, "rater,product,rating\nAnn,p,4\nBo,p,2")]
    [InlineData("Ann", Posted, "rater,product,rating,time\nAnn,p,4,2024-01-31\nBo,p,2,2024-02-01")]
    [InlineData("ann@example.org", Arrival, "rater,product,rating\nann@example.org,p,4\nbo@example.org,p,2")]
    public void A_file_is_read_as_the_pool_holds_it(string rater, long time, string asHeld)
    {
        var warnings = new List<string>();
        using var file = Saved.Text(Text, new() { Warn = warnings.Add });
        using var rivals = RivalColumns.Of(file, RatingScale.FiveStars);

        using var read = RatingFile.Read(file, RatingScale.FiveStars, held: rivals.Match([new(rater, "p", 4, time)]));

        Assert.Equal(["p"], rivals.Products(10));
        Assert.Equal(Saved.Ratings(asHeld), read.Rows());
        Assert.Contains(warnings, warning => warning.Contains("none counts twice", StringComparison.Ordinal));
    }

    [Theory]
    [InlineData("ann@example.org")]
    [InlineData("Cy")]
    public void A_pool_that_agrees_or_holds_other_ratings_changes_nothing(string rater)
    {
        using var rivals = RivalColumns.Of(Saved.Text(Text), RatingScale.FiveStars);

        Assert.Null(rivals.Match([new(rater, "p", 4, Posted)]));
    }

    [Fact]
    public void New_ratings_name_their_raters_as_the_pool_does()
    {
        using var file = Saved.Text(Text);
        using var rivals = RivalColumns.Of(file, RatingScale.FiveStars);

        using var read = RatingFile.Read(file, RatingScale.FiveStars, held: rivals.Match([new("Bo", "q", 5, Posted)]));

        Assert.Equal(["Ann", "Bo"], read.Rows().Select(row => row.Rater));
    }

    [Fact]
    public void A_pool_that_holds_a_misreading_is_not_added_to()
    {
        using var file = Saved.Text("author,title,product_handle,rating\nAnn,Great,lamp,5");
        using var rivals = RivalColumns.Of(file, RatingScale.FiveStars);

        Assert.Contains("a new pool", Saved.Refusal(() => rivals.Match([new("Ann", "Great", 5, Arrival)])));
    }

    [Fact]
    public void A_plain_file_has_no_rivals() =>
        Assert.Null(RivalColumns.Of(Saved.Text("user,item,rating,time\nann,p,4,10"), RatingScale.FiveStars));
}
