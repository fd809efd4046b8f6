using Ogive.Files;

namespace Ogive.EndToEnd.Tests.Terminal;

public sealed class NearestTests
{
    [Theory]
    [InlineData("Shop", "shop films", "'shop'")]
    [InlineData("shpo", "films shop", "'shop'")]
    [InlineData("shops", "shop films", "'shop'")]
    [InlineData("furnitrue-shp", "furniture_shop films", "'furniture_shop'")]
    [InlineData("7", "007 70 8", "'007'")]
    [InlineData("q1", "q01 q10 q11", "'q01'")]
    [InlineData("Q12", "q11 q13 q14 q12", "'q12'")]
    [InlineData("shop", "shop1 shop2 films", "'shop1' or 'shop2'")]
    public void A_near_name_is_suggested(string typed, string real, string meant) =>
        Assert.Equal($" Did you mean {meant}?", Nearest.Hint(typed, real.Split(' ')));

    [Theory]
    [InlineData("books", "shop films")]
    [InlineData("ship", "chop")]
    [InlineData("q9", "q1")]
    [InlineData("100", "1")]
    [InlineData("r104", "r101 r102 r103")]
    [InlineData("shop", "Shop shop")]
    [InlineData("", "a")]
    public void A_name_that_is_far_or_real_or_one_of_a_series_gets_no_suggestion(string typed, string real) =>
        Assert.Equal("", Nearest.Hint(typed, real.Split(' ')));
}
