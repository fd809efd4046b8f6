using System.Text.Json;
using Ogive.Storage.Ratings;

namespace Ogive.Grains.Ratings;

/// <summary>What is stored about a pool but plays no part in its estimates.</summary>
/// <param name="RefineAfterQuiet">Zero means never.</param>
/// <param name="LastRefinement">The id of the last job whose result was put in place, so that a job run twice lands once.</param>
internal sealed record PoolOptions(string DisplayName, TimeSpan RefineAfterQuiet, string? LastRefinement = null)
{
    public static PoolOptions Of(PoolRecord pool) => JsonSerializer.Deserialize<PoolOptions>(pool.Options)!;

    public string ToJson() => JsonSerializer.Serialize(this);
}
