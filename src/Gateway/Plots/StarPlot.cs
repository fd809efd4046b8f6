using System.Xml.Linq;
using Ogive.Estimation.Ratings;
using Ogive.V1;

namespace Ogive.Gateway.Plots;

/// <summary>Ho and Quinn's model-based star plot, with each product's interval and plain mean beside its stars.</summary>
internal sealed class StarPlot
{
    private const int Margin = 20;
    private const int RowHeight = 34;
    private const int HeadHeight = 92;
    private const int NameWidth = 270;
    private const int NameLetters = 32;
    private const int AxisWidth = 220;
    private const int MostTicks = 6;

    private readonly string title;
    private readonly IReadOnlyList<Product> products;
    private readonly Palette palette;
    private readonly RatingScale scale;
    private readonly StarRow stars;

    public StarPlot(Pool pool, IReadOnlyList<Product> products, Palette palette)
    {
        (title, this.products, this.palette) = (pool.DisplayName.Length > 0 ? pool.DisplayName : pool.Name, products, palette);
        scale = new RatingScale(pool.Scale.Lowest, pool.Scale.Highest, pool.Scale.Step);
        stars = new StarRow(scale);
    }

    private int ValueRight => Margin + NameWidth + stars.Width + 56;

    private int AxisLeft => ValueRight + 28;

    private int MeanRight => AxisLeft + AxisWidth + 96;

    private int CountRight => MeanRight + 76;

    public XElement Bare() => Picture(stars.Width, Math.Max(products.Count, 1) * StarRow.Size)
        .With(products.Select((product, row) => stars.Draw(product.StarProbabilities, 0, row * StarRow.Size, palette.Star)));

    public XElement Labelled()
    {
        var (width, bottom) = (CountRight + Margin, HeadHeight + (products.Count * RowHeight));
        var heading = Svg.Text(Margin, 32, Svg.Fit(title, 2 * NameLetters), palette.Ink);
        heading.Add(new XAttribute("font-size", 17), new XAttribute("font-weight", 600));
        return Picture(width, bottom + Margin).With(
            Svg.Element("rect", ("width", width), ("height", bottom + Margin), ("fill", palette.Paper)),
            heading,
            Svg.Text(
                Margin, 52,
                "Each star is shaded by the chance that a typical reviewer gives that rating. Bars are 95% intervals.",
                palette.Soft),
            Headings(bottom),
            products.Select((product, row) => Row(product, HeadHeight + (row * RowHeight))));
    }

    private XElement Picture(int width, int height) => Svg.Element(
        "svg", ("viewBox", $"0 0 {width} {height}"), ("width", width), ("height", height), ("role", "img"),
        ("font-family", "system-ui, sans-serif"), ("font-size", 13)).With(Svg.Title($"Star plot of {title}"));

    private double Along(double rating) => AxisLeft + (AxisWidth * (rating - scale.Lowest) / (scale.Highest - scale.Lowest));

    private IEnumerable<XElement> Headings(int bottom)
    {
        const int baseline = HeadHeight - 9;
        yield return Svg.Text(Margin, baseline, "Product", palette.Soft);
        yield return Svg.Text(ValueRight, baseline, "Stars", palette.Soft, "end");
        yield return Svg.Text(MeanRight, baseline, "◇ Mean", palette.Soft, "end");
        yield return Svg.Text(CountRight, baseline, "Ratings", palette.Soft, "end");
        for (var level = scale.Levels - 1; level >= 0; level -= (scale.Levels + MostTicks - 1) / MostTicks)
        {
            var x = Along(scale.ValueOf(level));
            yield return Svg.Text(x, baseline, $"{scale.ValueOf(level)}", palette.Soft, "middle");
            yield return Svg.Element("path", ("d", $"M{x:0.#} {HeadHeight}V{bottom}"), ("stroke", palette.Line));
        }
    }

    private XElement Row(Product product, int top)
    {
        var (middle, baseline) = (top + (RowHeight / 2), top + (RowHeight / 2) + 4.5);
        var name = product.Title.Length > 0 ? product.Title : product.Id;
        return Svg.Element("g").With(
            Svg.Title(name),
            Svg.Element("path", ("d", $"M{Margin} {top}H{CountRight}"), ("stroke", palette.Line)),
            Svg.Text(Margin, baseline, Svg.Fit(name, NameLetters), palette.Ink),
            stars.Draw(product.StarProbabilities, Margin + NameWidth, middle - (StarRow.Size / 2), palette.Star),
            Svg.Text(ValueRight, baseline, product.Count > 0 ? $"{product.Stars:0.00}" : "–", palette.Ink, "end"),
            product.Count > 0 ? Marks(product, middle) : null,
            Svg.Text(MeanRight, baseline, product.HasMeanRating ? $"{product.MeanRating:0.00}" : "–", palette.Ink, "end"),
            Svg.Text(CountRight, baseline, $"{product.Count:N0}", palette.Ink, "end"));
    }

    private XElement[] Marks(Product product, int middle) =>
    [
        Svg.Element(
            "path",
            ("d", $"M{Along(product.StarsInterval.Lower):0.#} {middle}H{Along(product.StarsInterval.Upper):0.#}"),
            ("stroke", palette.Estimate), ("stroke-width", 7), ("stroke-opacity", 0.3), ("stroke-linecap", "round")),
        Svg.Element(
            "path", ("d", $"M{Along(product.MeanRating):0.#} {middle - 5}l5 5l-5 5l-5-5z"),
            ("fill", palette.Paper), ("stroke", palette.Plain), ("stroke-width", 1.6)),
        Svg.Element("circle", ("cx", Along(product.Stars)), ("cy", middle), ("r", 3.5), ("fill", palette.Estimate)),
    ];
}
