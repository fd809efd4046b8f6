using Ogive.Estimation.Items;
using Ogive.Estimation.Responses;

namespace Ogive.Estimation.Tests.Reference;

/// <summary>The worked example of both Cai and Thissen's chapter and Mislevy's paper: 1,490 persons' answers to five items.</summary>
internal static class SocialLifeFeelings
{
    /// <summary>The estimates of an independent program.</summary>
    public static ItemBank Estimates { get; } =
        Bank(slopes: [1.1966, 0.7144, 1.5301, 2.5486, 0.9225], intercepts: [-2.3534, 0.7964, 0.9918, -0.6690, -1.0969]);

    public static ItemBank Bank(double[] slopes, double[] intercepts) =>
        new(slopes.Select((slope, index) => new Item($"item{index + 1}", ItemModel.TwoParameter, [slope], [intercepts[index]])));

    public static ResponseData Patterns()
    {
        var rows = ReferenceFiles.Csv("irt/social-life-feelings.csv");
        var builder = new ResponseDataBuilder();
        Array.ForEach(rows[0][..^1], id => builder.Item(id));
        foreach (var row in rows.Skip(1).Select(row => Array.ConvertAll(row, int.Parse)))
        {
            builder.AddRow(row.AsSpan(..^1), weight: row[^1]);
        }

        return builder.Build();
    }
}
