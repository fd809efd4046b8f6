using System.Globalization;

namespace Ogive.Files.Tests.Reviews;

internal sealed record DressedColumn(string Name, Func<InventedReview, string> Cell);

/// <summary>Columns that exports have. Each role has some names that no rule knows.</summary>
internal sealed class DressingColumns(Random random)
{
    private static readonly string[] FirstNames = ["Ann", "José", "Kim", "Bo", "Zoë", "Raj", "Mia"];
    private static readonly string[] Verdicts = ["Great", "Love it", "Too small", "Five Stars", "Meh", "As described"];

    /// <summary>With the one that tells everybody apart first. A name does so only if it is alone.</summary>
    public List<DressedColumn> Raters()
    {
        var (noAccount, noName) = (Pick("|0|NULL|guest"), Pick("|Anonymous|A customer"));
        var id = Column(
            "user id|customer id|reviewer id|author id|member number|buyer id|consumer uuid|uid|shopper key|panelist",
            review => review.IsGuest ? noAccount : $"{1000 + (review.Person * 7)}");
        var email = Column(
            "email|reviewer email|customer email|email address|e-mail|author email|contact|mail",
            review => $"person{review.Person}@example.org");
        var named = "name|author|reviewer|customer name|display name|nickname|user name|reviewer name|written by";
        var name = Column(named, review => review.IsGuest ? noName : FirstNames[review.Person % FirstNames.Length]);
        var fullName = Column(named, review => review.IsGuest ? noName : $"Kim {Letters(review.Person)}");

        // A lone 0 among ids cannot be told from somebody's, and an unknown name cannot be told from anything.
        List<DressedColumn>[] choices = noAccount == "0" || id.Name == "panelist"
            ? [[email], [email, id], [email, name], [email, id, name], [fullName]]
            : [[id], [email], [email, id], [email, name], [id, name], [email, id, name], [fullName]];
        return random.Next(60) == 0 ? [fullName with { Name = "taster" }] : choices[random.Next(choices.Length)];
    }

    public List<DressedColumn> Products()
    {
        var id = Column(
            "product id|item id|product code|article number|listing id|movie id|post id|app id",
            review => $"{70_000 + review.Product}");
        var code = Column("sku|product sku|handle|product handle|asin|product slug", review => $"k-{review.Product}");
        var name = Column(
            "product|product name|product title|item name|item|book title",
            review => $"Lamp {Letters(review.Product)}");
        List<DressedColumn>[] choices = [[id], [code], [name], [id, code], [id, name], [code, name], [id, code, name]];
        return random.Next(60) == 0 ? [name with { Name = "wine" }] : choices[random.Next(choices.Length)];
    }

    public DressedColumn Rating()
    {
        var form = Pick("#|#|#|#.0|#,0|# stars|#/5");
        var names = "rating|stars|score|star rating|review score|review stars|overall|overall rating|my rating|note";
        return Column(random.Next(60) == 0 ? "verdict" : names, review => form.Replace("#", $"{review.Stars}"));
    }

    public DressedColumn Time()
    {
        Func<DateTime, string>[] forms =
        [
            time => Written(time, "yyyy-MM-ddTHH:mm:ssZ"),
            time => Written(time, "yyyy-MM-dd HH:mm:ss 'UTC'"),
            time => Written(time.AddHours(-5), "yyyy/MM/dd h:mm:ss tt 'EST'"),
            time => Written(time.AddHours(1), "yyyy-MM-dd HH:mm 'GMT+1'"),
            time => Written(time, "d MMMM yyyy h:mm tt"),
            time => Written(time, "dd/MM/yyyy HH:mm"),
            time => $"{new DateTimeOffset(time).ToUnixTimeSeconds()}",
            time => $"{new DateTimeOffset(time).ToUnixTimeMilliseconds()}",
        ];
        var form = forms[random.Next(forms.Length)];
        return Column(
            "date|created at|review date|timestamp|submitted on|date created|posted|published at|datum|reviewed at",
            review => form(review.Time));
    }

    public DressedColumn Status()
    {
        var kind = Pick(
            "status,published,spam|state,approved,pending|review status,Published,Rejected|curated,ok,spam|"
            + "approved,1,0|is published,true,false|spam,no,yes|hidden,FALSE,TRUE|moderation status,live,in review")
            .Split(',');
        return new(kind[0], review => kind[review.IsSpam ? 2 : 1]);
    }

    public IEnumerable<DressedColumn> Bystanders(bool hasTimes)
    {
        string Sometimes(string cell) => random.Next(3) == 0 ? cell : "";
        string Later(InventedReview review) => Written(review.Time.AddDays(random.Next(2, 30)), "yyyy-MM-dd HH:mm");
        DressedColumn[] all =
        [
            Column("id|review id|comment id|review uuid", review => $"{900_000 + review.Number}"),
            Column("title|review title|headline|summary", review => $"Thoughts {review.Number}"),
            Column("title|heading", _ => Verdicts[random.Next(Verdicts.Length)]),
            Column("body|text|content|comment|review", review => $"It's \"fine\"; café,\nlight {review.Number}"),
            Column("helpful votes|helpful|likes|thumbs up count|upvotes", _ => $"{random.Next(6)}"),
            Column("order id|order number|invoice", review => $"{40_000 + review.Number}"),
            Column("order date|purchased at", review => Written(review.Time.AddDays(-9), "yyyy-MM-dd")),
            Column("reply|merchant response", _ => Sometimes("Thank you")),
            Column("replied at|reply date", review => Sometimes(Later(review))),
            Column(hasTimes ? "updated at|last modified" : "exported at", Later),
            Column("verified|verified buyer|would recommend", _ => Pick("true|false")),
            Column("language|country|reviewer location|source", _ => Pick("en|de|fr")),
            Column("shop id|currency|store|account type", _ => "7"),
            Column("price|product price", review => $"{review.Product + 1}.99"),
            Column("average rating|product avg score", review => $"{3 + (review.Product % 3)}"),
            Column("review count|total reviews", review => $"{review.Product + 2}"),
            Column("quality rating|fit|value|delivery score", _ => $"{random.Next(1, 6)}"),
            Column("brand|category|vendor", review => $"Maker {review.Product / 2}"),
            Column("product url|image url", review => $"https://example.org/{review.Product}"),
            Column("ip address|user agent|user ip", _ => $"10.0.0.{random.Next(3)}"),
            Column("seller email|support email", _ => "help@example.org"),
            Column("app version|version name", _ => $"2.{random.Next(1, 12)}.15"),
            Column("pictures|notes|custom 1", _ => ""),
        ];
        return all.OrderBy(_ => random.Next()).Take(random.Next(9)).ToList();
    }

    private static string Written(DateTime time, string format) => time.ToString(format, CultureInfo.InvariantCulture);

    private static string Letters(int number) => $"{(char)('A' + (number % 26))}{(char)('a' + (number / 26))}";

    private string Pick(string choices) => random.GetItems(choices.Split('|'), 1)[0];

    private DressedColumn Column(string names, Func<InventedReview, string> cell) => new(Pick(names), cell);
}
