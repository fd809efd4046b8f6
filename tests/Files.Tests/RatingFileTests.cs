using System.Buffers.Text;
using System.Security.Cryptography;
using CsCheck;
using Ogive.Estimation.Ratings;
using Ogive.Files.Events;
using Ogive.Files.Ratings;
using Ogive.Files.Tables;

namespace Ogive.Files.Tests;

public sealed class RatingFileTests
{
    [Theory]
    [InlineData("userId,movieId,rating,timestamp\nann,up,4,1700000000")]
    [InlineData(" User ID ,ITEM_ID,Stars (1-5),Created At\nann,up,4,1700000000")]
    [InlineData("reviewerName,overall,unixReviewTime,asin,reviewerID\nAnn A.,4.0,1700000000,up,ann")]
    [InlineData("id,user,title,score,date\n9,ann,up,4,2023-11-14T22:13:20Z")]
    [InlineData("user,wine,rating,time\nann,up,4,1700000000")]
    [InlineData("ann,up,4,1700000000")]
    [InlineData("ann::up::4::1700000000")]
    [InlineData("ann   up  4 1700000000")]
    [InlineData("Our ratings\n\nann\tup\t4\t1700000000\nann\tup\t4\t1700000000")]
    [InlineData("[\"ann\", \"up\", 4, 1700000000]")]
    public void Columns_are_found_by_their_usual_names_or_their_order(string text)
    {
        var row = Saved.Ratings(text)[0];

        Assert.Equal(("ann", "up", 4, 1_700_000_000_000), (row.Rater, row.Product, row.Rating, row.Time));
    }

    [Fact]
    public void Columns_of_unknown_names_are_asked_for_and_taken_by_name_or_number()
    {
        const string text = "what,who,verdict\n1,7,4\n1,8,5\n";
        var named = new Dictionary<ColumnRole, string> { [ColumnRole.Rater] = "WHO", [ColumnRole.Product] = "1", [ColumnRole.Rating] = "#3" };

        Assert.Contains("--rater-column", Saved.Refusal(() => Saved.Ratings(text)));
        Assert.Equal(
            [("7", "1", 4), ("8", "1", 5)],
            Saved.Ratings(text, new() { Columns = named }).Select(row => (row.Rater, row.Product, row.Rating)));
    }

    [Theory]
    [InlineData("userId,1,2,3\n7,4,,5\n8,,1,\n", "7 1 4|7 3 5|8 2 1")]
    [InlineData(",1,2,3\n7,4,,5\n8,,1,\n", "7 1 4|7 3 5|8 2 1")]
    [InlineData("movie,ann,bob\nup,4,NA\ncars,2,3\n", "ann up 4|ann cars 2|bob cars 3")]
    public void A_matrix_may_have_numbered_products_or_a_row_to_each_product(string text, string expected) =>
        Assert.Equal(expected, string.Join('|', Saved.Ratings(text).Select(row => $"{row.Rater} {row.Product} {row.Rating}")));

    [Theory]
    [InlineData("#1")]
    [InlineData("12\" pizza")]
    [InlineData("\"Weird Al\" Yankovic")]
    [InlineData("NA")]
    [InlineData("1e3")]
    [InlineData("4.0")]
    [InlineData("<script>")]
    [InlineData("=1+1")]
    [InlineData("👩‍🎨")]
    public void An_id_is_the_text_as_it_was_typed(string id) =>
        Assert.Equal([id, "bob"], Saved.Ratings($"rater,product,rating\n{id},a,4\nbob,a,5\n").Select(row => row.Rater));

    [Theory]
    [InlineData("ann", "ANN", "were read as two raters")]
    [InlineData("Zoë", "Zoe\u0308", "accents as separate characters")]
    public void Ids_that_only_look_alike_stay_apart_with_a_warning(string one, string other, string warning)
    {
        var warnings = new List<string>();

        Assert.Equal([one, other], Saved.Ratings($"{one},p,1\n{other},p,2\n", new() { Warn = warnings.Add }).Select(row => row.Rater));
        Assert.Contains(warning, Assert.Single(warnings));
    }

    [Fact]
    public void Rows_come_in_time_order_with_ties_and_untimed_rows_in_file_order() => Assert.Equal(
        ["c", "a", "b", "d", "e", "f"],
        Saved.Ratings("rater,product,rating,time\na,p,1,200\nb,p,1,\nc,p,1,100\nd,p,1,NA\ne,p,1,200\nf,p,1,300\n").Select(row => row.Rater));

    [Fact]
    public void Sorting_through_the_disk_gives_a_stable_sort_and_distinct_ids() =>
        Gen.Select(Gen.Int[0, 2], Gen.Int[1, 2], Gen.Long[0, 5]).Array[0, 200].Select(Gen.Int[1, 40]).Check(100, drawn =>
        {
            var (rows, runLength) = drawn;
            using var spool = new EventSpool(inTimeOrder: true, runLength);
            foreach (var (line, (rater, rating, time)) in rows.Index())
            {
                spool.Add(line, spool.Subjects.Add($"r{rater}"), spool.Targets.Add("p"), rating, time, line % 3 == 0 ? $"e{line}é" : "");
            }

            var events = spool.Events().ToList();
            Assert.Equal(rows.Index().OrderBy(row => row.Item.Item3).Select(row => row.Index), events.Select(row => row.Line));
            Assert.Distinct(events.Select(row => row.EventId));
            Assert.All(events.Where(row => row.Line % 3 == 0), row => Assert.Equal($"e{row.Line}é", row.EventId));
        });

    [Fact]
    public void Appending_rows_keeps_the_ids_of_the_old_ones_and_a_change_of_mind_is_three_events()
    {
        const string text = "ann,p,3\nann,p,5\nann,p,3\n";
        var ids = Saved.Ratings(text).ConvertAll(row => row.EventId);
        var longer = Saved.Ratings($"{text}bob,q,1\nann,p,3\n").ConvertAll(row => row.EventId);

        Assert.Equal(ids, longer[..3]);
        Assert.Distinct(longer);
    }

    [Fact]
    public void The_recipe_of_derived_ids_never_changes()
    {
        // Time, rating in millionths, occurrence, the rater's length, rater, product; then SHA-256, in base 64 with digits in ASCII order.
        var content = Convert.FromHexString("0000018BCFE56800" + "00000000003D0900" + "00000000" + "0003" + "616E6E" + "7570");
        byte[] bytes = [0, 0, 0x65, 0x53, 0xF1, 0x00, .. SHA256.HashData(content)[..12]];
        const string standard = "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789-_";
        const string ordered = "0123456789ABCDEFGHIJKLMNOPQRSTUVWXYZ_abcdefghijklmnopqrstuvwxyz~";
        var expected = string.Concat(Base64Url.EncodeToString(bytes)[2..].Select(digit => ordered[standard.IndexOf(digit)]));

        Assert.Equal(expected, Saved.Ratings("ann,up,4,1700000000")[0].EventId);
    }

    [Fact]
    public void Derived_ids_sort_by_time()
    {
        var ids = Saved.Ratings(string.Concat(Enumerable.Range(0, 500).Select(row => $"r,p,3,{1_700_000_000 + (row * 37)}\n")))
            .ConvertAll(row => row.EventId);

        Assert.Equal(ids.Order(StringComparer.Ordinal), ids);
    }

    [Theory]
    [InlineData("3.5", "1..5:0.5")]
    [InlineData("0.5", "0.5..5:0.5")]
    [InlineData("10", "1..10")]
    [InlineData("0", "0..5")]
    public void A_rating_off_the_scale_is_refused_with_the_scale_that_would_fit(string rating, string scale)
    {
        var refusal = Saved.Refusal(() => RatingFile.Read(Saved.Text($"a,p,4\nb,p,{rating}\n"), RatingScale.FiveStars));

        Assert.Contains($"line 2: the rating {rating} is not on", refusal);
        Assert.Contains($"--scale {scale}.", refusal);
    }

    [Theory]
    [InlineData("Up", "Up", true)]
    [InlineData("Loved it", "Dull", false)]
    public void A_title_column_counts_only_if_it_is_the_products(string first, string second, bool counts)
    {
        using var ratings = RatingFile.Read(Saved.Text($"user,item,rating,title\na,1,5,{first}\nb,1,2,{second}\n"), RatingScale.FiveStars);

        Assert.Equal(counts ? "Up" : null, ratings.Titles.GetValueOrDefault("1"));
    }

    [Theory]
    [InlineData("1::Toy Story (1995)::Animation|Comedy\n2::City: The, Lost::Drama\n")]
    [InlineData("1|Toy Story (1995)|01-Jan-1995||http://example.org/a|0|1\n2|City: The, Lost|01-Jan-1995||http://example.org/b|1|0\n")]
    [InlineData("movieId,title,genres\n1,Toy Story (1995),Animation|Comedy\n2,\"City: The, Lost\",Drama|War\n")]
    public void Titles_come_in_each_of_MovieLenss_forms(string text) =>
        Assert.Equal(["Toy Story (1995)", "City: The, Lost"], TitleFile.Read(Saved.Text(text)).Values);

    [Theory]
    [InlineData("ann,up\n7,8\nann,cars\n")]
    [InlineData("ann\tup\t4\t100\n7\t8\t5\t50\nann\tcars\t1\t70\n")]
    public void Pairs_need_no_header_and_keep_the_order_of_the_file(string text) =>
        Assert.Equal(["ann up", "7 8", "ann cars"], PairFile.Read(Saved.Text(text)).Select(pair => $"{pair.Rater} {pair.Product}"));

    [Fact]
    public void MovieLens_reads_whole_and_in_time_order()
    {
        var path = ReferenceData.PathOf("ratings/movielens-100k.tsv");
        var expected = File.ReadLines(path).Select(line => line.Split('\t')).OrderBy(cells => long.Parse(cells[3], provider: null));

        Assert.Equal(
            expected.Select(cells => string.Join(' ', cells)),
            Saved.Ratings(InputFile.Open(path)).Select(row => $"{row.Rater} {row.Product} {row.Rating} {row.Time / 1000}"));
    }
}
