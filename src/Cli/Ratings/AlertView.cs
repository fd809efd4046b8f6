using Ogive.Cli.Terminal;
using Ogive.V1;

namespace Ogive.Cli.Ratings;

/// <summary>Shows burst alerts and their ratings as tables.</summary>
internal static class AlertView
{
    public static void Print(List<Alert> alerts)
    {
        if (alerts.Count == 0 && !CsvOutput.IsOn)
        {
            Output.Line("No alerts.");
            return;
        }

        var table = new TextTable("alert", "product", "from (UTC)", "to", "ratings", "their mean", "count as", "state")
        {
            Name = "alert",
        };
        foreach (var alert in alerts)
        {
            table.Add(
                alert.Id,
                alert.Product,
                Figure.Minute(alert.StartTime),
                Figure.Minute(alert.EndTime),
                alert.Count,
                alert.HasMeanRating ? alert.MeanRating : null,
                alert.CountsAs,
                alert.State.Spelled());
        }

        table.Print();
    }

    public static void Print(List<AlertRating> ratings)
    {
        var table = new TextTable("rater", "rating", "time (UTC)", "other ratings") { Name = "ratings" };
        ratings.ForEach(rating =>
            table.Add(rating.Rater, Figure.Exact(rating.Rating), Figure.Minute(rating.Time), rating.OtherRatingCount));
        table.Print();
    }
}
