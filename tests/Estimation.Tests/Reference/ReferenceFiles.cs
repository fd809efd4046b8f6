using System.Globalization;
using System.Text.Json;

namespace Ogive.Estimation.Tests.Reference;

/// <summary>Reads the reference data plainly, without the product's readers. A test skips where its file is absent.</summary>
internal static class ReferenceFiles
{
    public static JsonElement Json(string path) => JsonSerializer.Deserialize<JsonElement>(File.ReadAllText(ReferenceData.PathOf(path)));

    public static string[][] Csv(string path, char separator = ',') =>
        [.. File.ReadLines(ReferenceData.PathOf(path)).Select(line => line.Split(separator))];

    public static double Number(string text) => double.Parse(text, CultureInfo.InvariantCulture);
}
