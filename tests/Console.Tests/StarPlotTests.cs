using System.Net;
using System.Xml.Linq;

namespace Ogive.ConsoleTests;

public sealed class StarPlotTests(Site site)
{
    [Fact]
    public async Task The_likelier_a_level_the_darker_its_star()
    {
        using var http = site.Http(site.Key);
        var product = await site.Client.Products.GetProductAsync(new() { Pool = Samples.Films, Product = "f3" });

        var answer = await http.GetAsync($"v1/pools/{Samples.Films}/products:plot?products=f3&bare=true");

        var shades = XElement.Parse(await answer.Content.ReadAsStringAsync()).Descendants().Attributes("fill-opacity")
            .Select(shade => (double)shade).ToList();
        Assert.Equal("image/svg+xml", answer.Content.Headers.ContentType.MediaType);
        Assert.Equal(5, shades.Count);
        Assert.Equal(
            Enumerable.Range(0, 5).OrderBy(level => product.StarProbabilities[level]),
            Enumerable.Range(0, 5).OrderBy(level => shades[level]));
    }

    [Theory]
    [InlineData("products=nobody", HttpStatusCode.NotFound)]
    [InlineData("limit=201", HttpStatusCode.BadRequest)]
    public async Task An_unknown_product_and_too_many_are_refused(string query, HttpStatusCode status)
    {
        using var http = site.Http(site.Key);

        Assert.Equal(status, (await http.GetAsync($"v1/pools/{Samples.Films}/products:plot?{query}")).StatusCode);
    }

    [Fact]
    public async Task Odd_titles_stay_text_in_the_commands_plot_and_table()
    {
        var plot = await Tool.RunAsync(["ratings", "plot", "--pool", Samples.Odd, .. site.Server.Flags]);
        var table = await Tool.RunAsync(["ratings", "top", "--pool", Samples.Odd, .. site.Server.Flags]);

        var svg = XElement.Parse(plot.Output);
        Assert.All(
            Samples.OddTexts,
            text => Assert.Contains(text.Replace('\u001b', '\uFFFD'), svg.Descendants().Select(element => element.Value)));
        Assert.DoesNotContain(svg.Descendants(), element => element.Name.LocalName is "script" or "image");
        Assert.All(Samples.OddTexts, text => Assert.Contains(text.Replace("\u001b", "\\x1b"), table.Output));
    }
}
