using System.Globalization;
using System.Text;
using System.Xml.Linq;

namespace Ogive.Gateway.Plots;

/// <summary>SVG built as XML, so that users' text is always escaped.</summary>
internal static class Svg
{
    private static readonly XNamespace Namespace = "http://www.w3.org/2000/svg";

    public static XElement Element(string name, params (string Name, object Value)[] attributes) => new(
        Namespace + name,
        attributes.Select(
            attribute => new XAttribute(attribute.Name, attribute.Value is double number ? Math.Round(number, 3) : attribute.Value)));

    public static XElement With(this XElement element, params object?[] content)
    {
        element.Add(content);
        return element;
    }

    public static XElement Title(string text) => Element("title").With(Legal(text));

    public static XElement Text(double x, double y, string text, string colour, string anchor = "start") =>
        Element("text", ("x", x), ("y", y), ("fill", colour), ("text-anchor", anchor)).With(Legal(text));

    /// <summary>Cuts text to about the width of so many Latin letters.</summary>
    public static string Fit(string text, int letters)
    {
        var kept = new StringBuilder();
        for (var elements = StringInfo.GetTextElementEnumerator(text); elements.MoveNext();)
        {
            var element = elements.GetTextElement();
            if ((letters -= element[0] < '\u2E80' ? 1 : 2) < 0)
            {
                return $"{kept}…";
            }

            kept.Append(element);
        }

        return text;
    }

    // XML cannot hold most control characters, even escaped.
    private static string Legal(string text) =>
        string.Concat(text.EnumerateRunes().Select(rune => Rune.IsControl(rune) || rune.Value is 0xFFFE or 0xFFFF ? Rune.ReplacementChar : rune));
}
