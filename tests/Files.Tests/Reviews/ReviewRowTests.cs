using Ogive.Files.Tables;

namespace Ogive.Files.Tests.Reviews;

/// <summary>Rows and columns that are no ratings: spam, replies, histograms and summaries.</summary>
public sealed class ReviewRowTests
{
    [Theory]
    [InlineData("state", "published", "spam", "marked as spam")]
    [InlineData("Review Status", "Approved", "Not Approved", "marked as not approved")]
    [InlineData("status", "APPROVED", "PENDING_MODERATION", "marked as pending_moderation")]
    [InlineData("status", "approved", "hold", "marked as hold")]
    [InlineData("curated", "not-yet", "spam", "marked as spam")]
    [InlineData("comment_approved", "1", "0", "not approved")]
    [InlineData("comment_approved", "1", "trash", "marked as trash")]
    [InlineData("isPublished", "TRUE", "FALSE", "not published")]
    [InlineData("is_spam", "no", "yes", "marked as spam")]
    [InlineData("deleted_at", "NULL", "2024-01-31", "marked as deleted")]
    [InlineData("stage", "published", "rejected", "marked as rejected")]
    public void An_unpublished_review_counts_only_on_request(string name, string shown, string hidden, string reason)
    {
        var text = $"user,item,rating,{name}\nann,p,4,{shown}\nbo,p,1,{hidden}";

        var read = ReadReviews.Of(text);

        Assert.Equal("ann", Assert.Single(read.Rows).Rater);
        Assert.Equal(new(reason, 1, 3), Assert.Single(read.LeftOut));
        Assert.Contains("--keep-unpublished", Assert.Single(read.Warnings));
        Assert.Equal(2, ReadReviews.Of(text, new() { KeepUnpublished = true }).Rows.Count);
    }

    [Theory]
    [InlineData("order_status", "delivered", "pending")]
    [InlineData("status", "completed", "on hold")]
    [InlineData("state", "OK", "TX")]
    [InlineData("verified", "1", "0")]
    [InlineData("title", "ok", "Spam")]
    [InlineData("food", "eggs", "spam")]
    public void Other_statuses_leave_nothing_out(string name, string one, string other) =>
        Assert.Equal(2, ReadReviews.Of($"user,item,rating,{name}\nann,p,4,{one}\nbo,p,1,{other}").Rows.Count);

    [Theory]
    [InlineData("published", "escalated", "'escalated' under 'status' is not known")]
    [InlineData("1", "2", "the codes under 'status' are not known")]
    public void An_unknown_status_is_mentioned(string one, string other, string warning)
    {
        var read = ReadReviews.Of($"user,item,rating,status\nann,p,4,{one}\nbo,p,1,{other}");

        Assert.Equal(2, read.Rows.Count);
        Assert.Contains(warning, Assert.Single(read.Warnings));
    }

    [Fact]
    public void One_odd_cell_does_not_let_the_unapproved_in()
    {
        var read = ReadReviews.Of("user,item,rating,approved\nann,p,4,1\nbo,p,1,0\ncy,p,2,#REF!");

        Assert.Equal(["ann", "cy"], read.Rows.Select(row => row.Rater));
        Assert.Contains("'#REF!' under 'approved' is not known", read.Warnings[0]);
    }

    [Theory]
    [InlineData("published")]
    [InlineData("")]
    public void Spam_is_found_far_below_the_first_rows(string usual)
    {
        var rows = Enumerable.Range(0, 1000).Select(row => $"u{row},p,4,{(row == 999 ? "spam" : usual)}\n");

        Assert.Equal(999, ReadReviews.Of($"user,item,rating,status\n{string.Concat(rows)}").Rows.Count);
    }

    [Fact]
    public void A_file_of_nothing_but_spam_is_refused_with_the_flag() =>
        Assert.Contains("--keep-unpublished", Saved.Refusal(() => ReadReviews.Of("user,item,stars,state\na,p,4,spam")));

    [Theory]
    [InlineData("user,item,rating,body\nann,p,4,Fine\nshop,p,,Thanks", "without a rating")]
    [InlineData("comment_post_ID,comment_author,rating\n7,ann,4\n7,shop,0", "without a rating")]
    [InlineData("user,product_id,rating,body\nann,p,4,Fine\nbo,,5,Quick", "without a product")]
    [InlineData("user,handle,rating,body\nann,p,4,Fine\nbo,judgeme-shop-reviews,5,Quick", "without a product")]
    public void Replies_and_reviews_of_the_shop_are_left_out(string text, string reason) =>
        Assert.Equal(new(reason, 1, 3), Assert.Single(ReadReviews.Of(text).LeftOut));

    [Theory]
    [InlineData("sku,one_star,two_star,three_star,four_star,five_star\np,1,2,3,4,5")]
    [InlineData("book_id,ratings_1,ratings_2,ratings_3,ratings_4,ratings_5\np,10,2,3,4,50")]
    [InlineData("product,5,4,3,2,1\np,4,2,0,1,1\nq,1,1,1,1,1")]
    [InlineData("product,stars,count\np,5,12\np,4,3\nq,5,1")]
    [InlineData("asin,title,stars,reviews\np,Lamp,5,120\nq,Desk,4,31")]
    public void Counts_of_ratings_are_not_ratings(string text)
    {
        Assert.Contains("who gave which", Saved.Refusal(() => ReadReviews.Of(text)));
        Assert.Contains("who gave which", Saved.Refusal(() => ReadReviews.Of(text, new() { NoRater = true })));
    }

    [Fact]
    public void Judges_numbered_like_levels_are_a_matrix() =>
        Assert.Equal(10, ReadReviews.Of("product,1,2,3,4,5\np,4,2,5,1,1\nq,1,1,3,1,1").Rows.Count);

    [Theory]
    [InlineData("x", "3 3 3 7 5 4")]
    [InlineData("x", "1.5 1.5 1.5 3.5 2.5 2.0")]
    [InlineData("Avg. rating", "1 1 1 3 2 2")]
    public void A_matrixs_column_of_totals_or_means_is_no_product(string name, string cells)
    {
        string[] rows = ["u1,1,2", "u2,2,1", "u3,1,2", "u4,3,4", "u5,4,1", "u6,2,2"];
        var text = $"user,a,b,{name}\n{string.Join('\n', rows.Zip(cells.Split(' '), (row, cell) => $"{row},{cell}"))}";

        var read = ReadReviews.Of(text, new() { Layout = Layout.Wide });

        Assert.Equal(["a", "b"], read.Rows.Select(row => row.Product).Distinct());
    }

    [Theory]
    [InlineData("Average,2,3,4", "the mean of the rows above")]
    [InlineData("All,6,9,12", "the total of the rows above")]
    public void A_matrixs_row_of_totals_or_means_is_no_rater(string foot, string reason)
    {
        var read = ReadReviews.Of($"user,a,b,c\nann,1,2,3\nbo,2,3,4\ncy,3,4,5\n{foot}");

        Assert.Equal(9, read.Rows.Count);
        Assert.Equal(new RowsLeftOut(reason, 1, 5), Assert.Single(read.LeftOut));
    }
}
