using Ogive.Estimation.Ratings;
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
    [InlineData("user_id,anime_id,rating,time,paid\nann,up,4,1700000000,1")]
    [InlineData("Customer Name,Restaurant Name,Rating,Date\nann,up,4,1700000000")]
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
    [InlineData("Movie title,ann,bob\nup,4,NA\ncars,2,3\n", "ann up 4|ann cars 2|bob cars 3")]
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
    [InlineData("a b", "a\u00A0b", "were read as two raters")]
    [InlineData("ann", "ａｎｎ", "were read as two raters")]
    [InlineData("Zoë", "Zoe\u0308", "accents as separate characters")]
    public void Ids_that_only_look_alike_stay_apart_with_a_warning(string one, string other, string warning)
    {
        var warnings = new List<string>();

        Assert.Equal([one, other], Saved.Ratings($"{one},p,1\n{other},p,2\n", new() { Warn = warnings.Add }).Select(row => row.Rater));
        Assert.Contains(warning, Assert.Single(warnings));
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

    [Fact]
    public void Reviews_titles_are_not_taken_for_the_products_even_if_no_product_recurs_for_a_long_way()
    {
        var rows = Enumerable.Range(0, 1001).Select(row => $"r{row},p{row % 1000},5,Review {row}\n");
        var text = $"user,item,rating,title\n{string.Concat(rows)}";
        var named = new Dictionary<ColumnRole, string> { [ColumnRole.Title] = "title" };

        using var guessed = RatingFile.Read(Saved.Text(text), RatingScale.FiveStars);
        using var told = RatingFile.Read(Saved.Text(text, new() { Columns = named }), RatingScale.FiveStars);

        Assert.Empty(guessed.Titles);
        Assert.Equal("Review 0", told.Titles["p0"]);
    }

    [Theory]
    [InlineData("4 stars")]
    [InlineData("4.0 out of 5 stars")]
    [InlineData("4/5")]
    [InlineData("★★★★")]
    [InlineData("★★★★☆")]
    public void A_rating_may_be_written_as_a_page_shows_it(string rating) =>
        Assert.Equal(4, Assert.Single(Saved.Ratings($"rater,product,rating\nann,up,{rating}\n")).Rating);

    [Theory]
    [InlineData("4/10")]
    [InlineData("★★☆")]
    [InlineData("★★½")]
    public void A_written_rating_of_another_scale_is_a_bad_row(string rating) =>
        Assert.Contains($"line 2: the rating '{rating}'", Saved.Refusal(() => Saved.Ratings($"rater,product,rating\nann,up,{rating}\n")));

    [Theory]
    [InlineData("1.23457E+11,p,4,1700000000", "rounded some raters")]
    [InlineData("ann,p,4,1.70671E+12", "rounded some times")]
    public void Long_numbers_that_a_spreadsheet_has_rounded_are_mentioned(string row, string warning)
    {
        var warnings = new List<string>();

        Saved.Ratings(row, new() { Warn = warnings.Add });

        Assert.Contains(warning, Assert.Single(warnings));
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
