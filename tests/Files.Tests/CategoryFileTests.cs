using Ogive.Files.Ratings;

namespace Ogive.Files.Tests;

public sealed class CategoryFileTests
{
    [Theory]
    [InlineData("product,category\n007,teas\n007,gifts\n7,\n007,teas\n")]
    [InlineData("movieId,title,genres\n007,\"Tea, for two\",teas | gifts\n7,Other,NA\n")]
    [InlineData("Tags;ID\nteas|gifts|;007\n;7\n")]
    [InlineData("product,category\n007,teas|gifts\n7,N/A\n7,null\n7,(no genres listed)\n")]
    [InlineData("asin,categories\n007,\"[['teas', 'gifts']]\"\n7,[]\n")]
    [InlineData("""
        {"product": "007", "categories": ["te\u0061s", "gifts"]}
        {"product": "7", "categories": []}
        """)]
    public void A_products_categories_come_from_all_its_rows_and_cells(string text) =>
        Assert.Equal(["007: teas, gifts", "7: "], Read(text));

    [Theory]
    [InlineData("[new] teas", "[new] teas")]
    [InlineData("[sale]", "[sale]")]
    [InlineData("""['Kid\'s', "Men's", 'a, b']""", "Kid's, Men's, a, b")]
    public void Only_quoted_names_in_brackets_are_a_list(string cell, string expected) =>
        Assert.Equal([$"a: {expected}"], Read($"product\tcategory\na\t{cell}\n"));

    [Fact]
    public void A_comma_is_part_of_a_name_with_a_warning_unless_it_is_given_as_a_separator()
    {
        const string Text = "product,category\na,\"teas, gifts\"\n";
        List<string> warnings = [];
        var options = new ReadOptions { Warn = warnings.Add };

        Assert.Equal(["teas", "gifts"], CategoryFile.Read(Saved.Text(Text, options), null, ["|", ","], 3)["a"]);
        Assert.Empty(warnings);
        Assert.Equal(["teas, gifts"], CategoryFile.Read(Saved.Text(Text, options), null, ["|"], 3)["a"]);
        Assert.Contains("--category-separator ','", Assert.Single(warnings));
    }

    [Fact]
    public void Columns_with_other_names_or_none_are_read_when_pointed_to()
    {
        const string Text = "sku,price,aisle\na,3,teas\n";

        Assert.Contains("--category-column", Saved.Refusal(() => Read(Text)));
        Assert.Equal(["a: teas"], Read(Text, column: "aisle"));
        Assert.Equal(["a: teas", "b: cups"], Read("a,teas\nb,cups\n", options: new() { HeaderLine = 0 }));
    }

    [Theory]
    [InlineData("a,one|two\na,three|four", "line 3: the product 'a' has over 3 categories")]
    [InlineData("a,one\n,two", "line 3: the product is missing")]
    [InlineData("a,one\nb", "line 3: the row has 1 cell")]
    public void A_bad_row_is_refused_with_its_line(string rows, string expected) =>
        Assert.Contains(expected, Saved.Refusal(() => Read($"product,category\n{rows}\n")));

    private static List<string> Read(string text, string column = null, ReadOptions options = null) =>
    [
        .. CategoryFile.Read(Saved.Text(text, options), column, separators: ["|"], maxPerProduct: 3)
            .Select(product => $"{product.Key}: {string.Join(", ", product.Value)}"),
    ];
}
