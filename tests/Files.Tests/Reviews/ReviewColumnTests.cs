using Ogive.Files.Ratings;
using Ogive.Files.Tables;

namespace Ogive.Files.Tests.Reviews;

public sealed class ReviewColumnTests
{
    private const string Rated = "product=handle,rating=stars";

    [Theory]
    [InlineData("reviewer_name=name,reviewer_email=email", "reviewer_email")]
    [InlineData("customer=name,contact=email", "contact")]
    [InlineData("Name=name,Buyer No=id", "Buyer No")]
    [InlineData("user_id=id,email=email", "user_id")]
    [InlineData("user_id=member,author=name,email=email", "email")]
    [InlineData("author=own-name,email=", "author")]
    [InlineData("author=own-name,email=rare-email", "author")]
    [InlineData("author=name,email=rare-email", "email")]
    [InlineData("author=own-name,email=shop@example.org", "author")]
    [InlineData("user=own-name,author_id=maker", "user")]
    [InlineData("author=label,Reviewer Nickname=own-name", "Reviewer Nickname")]
    [InlineData("Nickname=own-name,seller_email=email", "Nickname")]
    [InlineData("name=own-name,title=headline", "name")]
    [InlineData("Verified Buyer=yes,Reviewer Language=en,Comment ID=row", "-")]
    [InlineData("name=label,body=text", "-")]
    [InlineData("pid=id", "pid")]
    [InlineData("device_id=id", "device_id")]
    public void The_rater_is_an_id_or_an_address_before_a_name(string columns, string rater) =>
        Assert.Equal($"{rater}|product|rating|-", ReadReviews.Of(Export.Of($"{Rated},{columns}")).Roles);

    [Theory]
    [InlineData("title=headline,product_handle=handle", "product_handle")]
    [InlineData("Product Name=shared-label,Product Code=product", "Product Code")]
    [InlineData("Product Name=label,Product Code=product", "Product Name")]
    [InlineData("product_id=some-product,product_handle=handle", "product_handle")]
    [InlineData("product_id=product,sku=variant", "product_id")]
    [InlineData("business_id=42,sku=handle", "sku")]
    [InlineData("Order Item ID=row,Item Name=label", "Item Name")]
    [InlineData("Product Review ID=row,Product Name=label", "Product Name")]
    [InlineData("title=label,review=text", "title")]
    [InlineData("Store Name=label,Review Title=headline,Review Text=text", "Store Name")]
    public void The_product_is_what_tells_products_apart_and_no_part_of_a_review(string columns, string product) =>
        Assert.Equal($"user|{product}|rating|-", ReadReviews.Of(Export.Of($"user=id,rating=stars,{columns}")).Roles);

    [Theory]
    [InlineData("helpful_votes=votes,Review Stars=stars", "Review Stars")]
    [InlineData("rating=average,review_rating=stars", "review_rating")]
    [InlineData("Overall Score=stars,Delivery Rating=aspect,value=aspect", "Overall Score")]
    [InlineData("Bewertung=stars,verified=1", "Bewertung")]
    public void The_rating_is_told_from_votes_aspects_and_averages(string columns, string rating) =>
        Assert.Equal($"user|item|{rating}|-", ReadReviews.Of(Export.Of($"user=id,item=handle,{columns}")).Roles);

    [Theory]
    [InlineData("replied_at=later,Posted=date", "Posted")]
    [InlineData("Order Date=later,Written On=date,Last Edited=later", "Written On")]
    [InlineData("created_local=local-date,created_gmt=date", "created_gmt")]
    [InlineData("reviewCreatedVersion=version,at=date", "at")]
    [InlineData("Order Date=later", "-")]
    [InlineData("phone=phone", "-")]
    public void The_time_is_when_the_review_was_written(string columns, string time) =>
        Assert.Equal($"user|product|rating|{time}", ReadReviews.Of(Export.Of($"user=id,{Rated},{columns}")).Roles);

    [Theory]
    [InlineData($"{Rated},taster=own-name,body=text", "--rater-column taster")]
    [InlineData($"{Rated},finish=colour", "--rater-column finish")]
    [InlineData($"{Rated},account_id=colour,email=email", "--rater-column email")]
    [InlineData($"{Rated},Name=name,Loyalty Card=id", "--rater-column \"Loyalty Card\"")]
    [InlineData($"{Rated},First Name=name,Last Name=own-name", "Join the halves in one column, or give --no-rater")]
    [InlineData("user=id,rating=stars,shop_id=7,wine=label", "--product-column wine")]
    [InlineData("user=id,item=handle,value=aspect,verdict=stars", "--rating-column")]
    [InlineData("user=id,rating=stars,title=headline", "--product NAME")]
    [InlineData("user=id,rating=stars,title=verdict,body=text", "--product NAME")]
    [InlineData("user=id,rating=stars,business_id=maker,product_name=label", "--product-column product_name")]
    [InlineData("user=id,rating=stars,item_id=row,product_handle=handle", "--product-column product_handle")]
    [InlineData("user=id,rating=stars,Product Name=shared-label,Product No=some-product", "\"Product No\"")]
    [InlineData("user=id,item=handle,Taste Rating=stars,Price Rating=aspect", "--rating-column \"Taste Rating\"")]
    [InlineData("user=id,item=handle,helpful_votes=stars", "--rating-column")]
    [InlineData($"user=id,{Rated},first=date,second=later", "--time-column first")]
    public void Two_plausible_readings_stop_with_the_flag_that_chooses(string layout, string flag) =>
        Assert.Contains(flag, Saved.Refusal(() => ReadReviews.Of(Export.Of(layout))));

    [Theory]
    [InlineData("rater", "author", "author|product|rating|date")]
    [InlineData("product", "title", "email|title|rating|date")]
    [InlineData("rating", "helpful", "email|product|helpful|date")]
    [InlineData("time", "replied_at", "email|product|rating|replied_at")]
    public void A_role_that_is_given_wins_over_every_rule(string role, string column, string roles)
    {
        var text = Export.Of(
            $"{Rated},author=name,email=email,title=headline,helpful=aspect,date=date,replied_at=later");
        var given = ReadReviews.Given(ColumnRole.All.Single(known => known.Name == role), column);

        Assert.Equal(roles, ReadReviews.Of(text, given).Roles);
    }

    [Fact]
    public void Unknown_columns_are_asked_for_one_at_a_time()
    {
        const string text = "was;wer;wie\nTee;ann;gut\nTee;bob;2";

        Assert.Contains("named for the rater", Saved.Refusal(() => ReadReviews.Of(text)));
        Assert.Contains(
            "named for the product",
            Saved.Refusal(() => ReadReviews.Of(text, ReadReviews.Given(ColumnRole.Rater, "wer"))));
    }

    [Fact]
    public void An_export_without_rows_is_said_to_be_empty() =>
        Assert.Contains("no ratings in it", Saved.Refusal(() => ReadReviews.Of("Consumer,Product SKU,Review Stars")));

    [Fact]
    public void Without_raters_on_request_their_columns_need_not_agree()
    {
        var text = Export.Of($"{Rated},account_id=colour,email=email");

        Assert.Equal(new(60, 6, 0, 60), ReadReviews.Of(text, new() { NoRater = true }).Counts);
    }

    [Theory]
    [InlineData("user_id=member,name=own-name,comment_approved=1", "user_id", 40)]
    [InlineData("user_id=member,name=own-name", "user_id", 40)]
    [InlineData("user_id=member", "user_id", 40)]
    [InlineData("email=shop-email,name=own-name", "email", 20)]
    public void An_id_that_many_people_share_is_nobodys(string columns, string rater, int anonymous)
    {
        var read = ReadReviews.Of(Export.Of($"{Rated},{columns}"), ReadReviews.Given(ColumnRole.Rater, rater));

        Assert.Equal((anonymous, 0), (read.Counts.Anonymous, read.Counts.Replaced));
    }

    [Fact]
    public void Reviews_of_one_thing_are_read_under_the_name_that_is_given()
    {
        var read = ReadReviews.Of(Export.Of("email=email,rating=stars,title=headline,body=text"), product: "shop");

        Assert.Equal(["shop"], read.Rows.Select(row => row.Product).Distinct());
    }

    [Theory]
    [InlineData("B00ABC1234,A1XYZ,5\nB00ABC1235,A2XYZ,4")]
    [InlineData("lamp,ann@example.org,5\ndesk,bo@example.org,4")]
    [InlineData("item1,user1,5\nitem2,user1,4")]
    public void Without_a_header_values_may_show_that_the_product_comes_first(string text)
    {
        Assert.Contains("--product-column 1", Saved.Refusal(() => ReadReviews.Of(text)));
        Assert.Contains("--product-column 1", Saved.Refusal(() => PairFile.Read(Saved.Text(text))));
        Assert.StartsWith(ReadReviews.Of(text, ReadReviews.Given(ColumnRole.Rater, "1")).Rows[0].Rater, text);
    }

    [Fact]
    public void Pairs_are_named_as_an_import_names_them()
    {
        var text = Export.Of("title=headline,author=name,email=email,product_handle=handle,rating=stars");

        Assert.Equal(new(2, "p0@example.org", "lamp-0"), PairFile.Read(Saved.Text(text)).First());
    }

    [Fact]
    public void Every_column_is_accounted_for()
    {
        var text = Export.Of($"{Rated},author=name,email=email,title=headline,state=published,odd=votes,reply=");

        Assert.Empty(ReadReviews.Of(text).Columns.Free);
        Assert.Empty(ReadReviews.Of("user,remarks,a,b,c,d\nann,fine,4,5,1,2").Columns.Free);
    }
}
