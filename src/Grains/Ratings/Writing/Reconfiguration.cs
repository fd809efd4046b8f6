using Ogive.Grains.Ratings.Catalogue;
using Ogive.Grains.Ratings.Messages;
using Ogive.V1;

namespace Ogive.Grains.Ratings.Writing;

/// <summary>Changes a pool's settings. A change that bears on its estimates enters the log as a model version.</summary>
internal static class Reconfiguration
{
    public static async Task ApplyAsync(PoolChange change, UpdatePoolRequest request)
    {
        var shown = change.Pool.ToMessage(model: null);
        var wanted = shown.Updated(request);
        var options = wanted.ToOptions() with { LastRefinement = PoolOptions.Of(change.Pool).LastRefinement };
        var (asked, current) = (wanted.ToSettings(), change.Engine.Settings);
        var settings = current with
        {
            AnchorProduct = asked.AnchorProduct,
            TuningPaused = asked.TuningPaused,
            TrustsRaters = asked.TrustsRaters,

            // Variances do not survive the trip through standard deviations to the last bit.
            Pins = shown.Pins.Equals(wanted.Pins) ? current.Pins : asked.Pins,
        };

        if (settings.AnchorProduct is { } chosen && chosen != current.AnchorProduct)
        {
            change.RequirePresent((await change.RowsAsync([chosen]))[chosen]);
        }

        if (settings != current)
        {
            change.Engine.Reconfigure(settings);
            change.LogModel(ModelCause.Settings);
            if (settings.AnchorProduct is { } anchor)
            {
                change.Engine.Orient((await change.Store.Products.FindAsync(change.Pool.Scope, [anchor])).FirstOrDefault()?.State ?? default);
            }
        }

        await change.CommitAsync(commit => commit with { After = commit.After with { Options = options.ToJson() } });
    }
}
