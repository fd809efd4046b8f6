using System.Xml.Linq;
using Ogive.Estimation.Ratings;

namespace Ogive.Gateway.Plots;

/// <summary>A row of stars, in which each level's share is shaded by its chance. A long scale shares five stars: half stars are halves.</summary>
internal sealed class StarRow
{
    public const int Size = 24;

    private const int MostWholeStars = 7;
    private const string Star = "m12 1.5l3.1 6.9l7.4.8l-5.5 5l1.5 7.3l-6.5-3.7l-6.5 3.7l1.5-7.3l-5.5-5l7.4-.8z";

    private readonly RatingScale scale;
    private readonly string outline;
    private readonly int skipped;

    public StarRow(RatingScale scale)
    {
        this.scale = scale;
        var stars = scale.Levels <= MostWholeStars ? scale.Levels : 5;
        Width = stars * Size;
        outline = string.Concat(Enumerable.Range(0, stars).Select(star => $"M{star * Size} 0{Star}"));

        // One to five in halves has no half star, and starts with the second half of the first.
        skipped = scale is { Levels: 9, Step: 0.5 } ? 1 : 0;
    }

    public int Width { get; }

    public XElement Draw(IReadOnlyList<double> chances, double left, double top, string colour)
    {
        var strip = (double)Width / (scale.Levels + skipped);
        var description = string.Join("; ", chances.Select((chance, level) => $"{scale.ValueOf(level)}, {100 * chance:0}%"));
        return Svg.Element("g", ("transform", $"translate({left} {top})"), ("fill", colour)).With(
            Svg.Title(chances.Count == 0 ? "No ratings" : $"Chance of each rating: {description}"),
            chances.Select((chance, level) =>
                Svg.Element(
                    "svg", ("x", (level + skipped) * strip), ("width", strip), ("height", Size),
                    ("viewBox", $"{(level + skipped) * strip:0.###} 0 {strip:0.###} {Size}"))
                    .With(Svg.Element("path", ("d", outline), ("fill-opacity", Shade(chance))))),
            Svg.Element("path", ("d", outline), ("fill", "none"), ("stroke", colour), ("stroke-opacity", 0.75), ("stroke-linejoin", "round")));
    }

    // Rises from 0 to 1, and gives an even spread about the same shade on any scale. The chance itself would leave every star pale.
    private double Shade(double chance) => 1 - Math.Pow(1 - Math.Min(chance, 1), scale.Levels / 2.0);
}
