using Ogive.Cli.Terminal;

namespace Ogive.EndToEnd.Tests.Terminal;

public sealed class TextTableTests
{
    [Fact]
    public void Without_a_width_a_table_is_whole() => Assert.Equal(
        """
        product                                    stars    ratings
        A very long title of an oak bookcase [p1]  4.250  1,234,567
        日本語のとても長い商品の名前です [p2]      3.000          8

        """,
        Written(Products(), width: null));

    [Fact]
    public void A_title_gives_way_and_keeps_its_id() => Assert.Equal(
        """
        product               stars    ratings
        A very long ti… [p1]  4.250  1,234,567
        日本語のとても… [p2]  3.000          8

        """,
        Written(Products(), width: 38));

    [Fact]
    public void Numbers_that_do_not_fit_go_below_and_an_error_stays_with_its_estimate()
    {
        var table = new TextTable("item", "a", "se", "d", "se");
        table.Add("q1", 1.5, 0.25, -2.0, 0.125);

        Assert.Equal(
            """
            item      a     se
            q1    1.500  0.250

            item       d     se
            q1    -2.000  0.125

            """,
            Written(table, width: 28));
    }

    [Fact]
    public void An_empty_column_gives_way_before_anything_else()
    {
        var table = new TextTable("key", "revoked", "role");
        table.Add("k1", null, "admin");

        Assert.Equal("key  role\nk1   admin\n", Written(table, width: 12));
    }

    [Fact]
    public void A_long_header_and_a_long_id_of_digits_give_way_like_other_text()
    {
        var table = new TextTable("person", "How often do you feel at ease with people?");
        table.Add("123456789012345678901234567890", 4);

        Assert.Equal(
            """
            person             How often do you…
            12345678…34567890                  4

            """,
            Written(table, width: 36));
    }

    [Fact]
    public void No_width_loses_a_number_and_lines_fit_wherever_a_name_and_a_number_do()
    {
        for (var width = 1; width < 70; width++)
        {
            var text = Written(Products(), width);

            Assert.All(["4.250", "1,234,567", "3.000"], number => Assert.Contains(number, text));
            Assert.All(text.Split('\n'), line =>
                Assert.InRange(line.Sum(letter => letter >= '\u3000' ? 2 : 1), 0, Math.Max(width, 27)));
        }
    }

    [Theory]
    [InlineData("customer-0000012345", 11, "custo…12345")]
    [InlineData("Log loss fell to 0.98765 today", 21, "Log loss fell to…")]
    [InlineData("Lamp [B00012345678901234]", 12, "[B000…01234]")]
    [InlineData("e\u0301e\u0301e\u0301 e\u0301e\u0301", 3, "e\u0301e\u0301…")]
    public void Text_is_cut_where_it_misleads_least(string text, int width, string shortened) =>
        Assert.Equal(shortened, Ellipsis.Shorten(text, width));

    [Fact]
    public async Task The_tool_fits_a_table_to_COLUMNS_and_leaves_a_pipe_whole()
    {
        string[] arguments = ["cat", "simulate", "--bank", Repository.PathOf("samples/bank.csv"), "--length", "5"];
        var narrow = Tool.StartInfo(arguments);
        narrow.Environment["COLUMNS"] = "40";

        var (fitted, piped) = (await Tool.RunAsync(narrow), await Tool.RunAsync(arguments));

        Assert.Matches("^true ability .* mean length\n", piped.Output);
        Assert.Contains("mean length", fitted.Output);
        Assert.All(
            fitted.Output.Split('\n').TakeWhile(line => !line.StartsWith("Exposure", StringComparison.Ordinal)),
            line => Assert.InRange(line.Length, 0, 40));
    }

    private static TextTable Products()
    {
        var table = new TextTable("product", "stars", "ratings");
        table.Add("A very long title of an oak bookcase [p1]", 4.25, 1_234_567);
        table.Add("日本語のとても長い商品の名前です [p2]", 3.0, 8);
        return table;
    }

    private static string Written(TextTable table, int? width)
    {
        using var text = new StringWriter { NewLine = "\n" };
        table.Write(text, width);
        return text.ToString();
    }
}
