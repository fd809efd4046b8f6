namespace Ogive.Files.Tests.Reviews;

/// <summary>Other layouts of the platforms than the shared cases have, over invented rows.</summary>
public sealed class PlatformTests
{
    [Theory]
    [InlineData(
        "product_handle=handle,state=published,rating=stars,title=headline,author=name,email=email,location=Oslo,"
            + "body=text,reply=Thanks,created_at=date,replied_at=later",
        "email|product_handle|rating|created_at")]
    [InlineData(
        "title=verdict,body=text,rating=stars,review_date=date,source=web,curated=not-yet,reviewer_name=name,"
            + "reviewer_email=email,product_id=,product_handle=handle,ip_address=10.0.0.1,metaobject_handle=row",
        "reviewer_email|product_handle|rating|review_date")]
    [InlineData(
        "comment_ID=row,comment_post_ID=product,comment_author=name,comment_author_email=email,comment_author_url=,"
            + "comment_author_IP=10.0.0.1,comment_date=local-date,comment_date_gmt=date,comment_content=text,"
            + "comment_karma=0,comment_approved=1,comment_agent=Firefox,comment_type=review,comment_parent=0,"
            + "user_id=member,rating=stars",
        "comment_author_email|comment_post_ID|rating|comment_date_gmt")]
    [InlineData(
        "id=row,date_created=local-date,date_created_gmt=date,product_id=product,product_name=label,status=approved,"
            + "reviewer=name,reviewer_email=email,review=text,rating=stars,verified=true",
        "reviewer_email|product_id|rating|date_created_gmt")]
    [InlineData(
        "Review Id=row,Review Created (UTC)=date,Review Consumer User Id=id,Review Username=name,Review Title=verdict,"
            + "Review Content=text,Review Stars=stars,Source Of Review=Organic,Reference Id=row,Company Response=,"
            + "Review Language=en,Webshop Name=label,Business Unit Id=product,Tags=,Company Reply Date (UTC)=later,"
            + "Location Name=,Location Id=",
        "Review Consumer User Id|Business Unit Id|Review Stars|Review Created (UTC)")]
    [InlineData(
        "review_id=row,stars=stars,product_name=label,product_sku=handle,content=text,consumer_name=own-name,"
            + "created_at=date",
        "consumer_name|product_sku|stars|created_at")]
    [InlineData(
        "Date=date,Name=name,Email Address=email,Order ID=row,Star Rating=stars,Comment=text,SKU=handle,Images=",
        "Email Address|SKU|Star Rating|Date")]
    [InlineData(
        "Package Name=handle,App Version Code=votes,App Version Name=version,Reviewer Language=en,Device=colour,"
            + "Review Submit Date and Time=date,Review Last Update Date and Time=later,Star Rating=stars,"
            + "Review Title=,Review Text=text,Developer Reply Date and Time=later,Review Link=https://example.org/r",
        "-|Package Name|Star Rating|Review Submit Date and Time")]
    [InlineData(
        "Review ID=row,Review Creation Date=date,Review Status=Published,Review Score=stars,Review Title=headline,"
            + "Review Content=text,Comment Content=Thanks,Comment Date=later,Comment Public=false,"
            + "Reviewer Display Name=name,Reviewer Email=email,Reviewer Type=verified_buyer,Product ID=product",
        "Reviewer Email|Product ID|Review Score|Review Creation Date")]
    [InlineData(
        "marketplace=US,customer_id=id,review_id=row,product_id=handle,product_parent=maker,product_title=label,"
            + "product_category=Home,star_rating=stars,helpful_votes=votes,total_votes=votes,vine=N,"
            + "verified_purchase=Y,review_headline=verdict,review_body=text,review_date=date",
        "customer_id|product_id|star_rating|review_date")]
    public void A_platforms_export_needs_no_flag(string layout, string roles)
    {
        var read = ReadReviews.Of(Export.Of(layout));

        Assert.Equal(roles, read.Roles);
        Assert.Equal((60, 6, 0), (read.Rows.Count, read.Counts.Products, read.Counts.Replaced));
    }
}
