using System.CommandLine;
using Ogive.Cli.Plots;

namespace Ogive.Cli.Ratings;

internal static class RatingCommands
{
    public static Command Create() => new("ratings", "Import star ratings, and read product quality corrected for the raters.")
    {
        RatingImport.Create(), RankingCommands.Top(), RankingCommands.Export(), PlotCommand.Create(),
        ProductCommands.Show(), ProductCommands.Watch(), PairCommands.Predict(), PairCommands.Retract(), PoolCommands.Refine(),
        RaterCommands.Exclude(), RaterCommands.Reinstate(), RaterCommands.Forget(),
        AlertCommands.List(), AlertCommands.Show(),
        AlertCommands.Dismiss(), AlertCommands.Uphold(), AlertCommands.Reopen(),
        CategoryCommands.Set(), CategoryCommands.List(), CatalogueCommands.Hide(), CatalogueCommands.Unhide(),
        CatalogueCommands.Delete(), CatalogueCommands.MergeProducts(), CatalogueCommands.MergeRaters(),
        FeedCommands.Changes(), FeedCommands.Table(),
    };
}
