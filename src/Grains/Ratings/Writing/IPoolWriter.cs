using Ogive.Grains.Ratings.Reading;
using Orleans.Concurrency;

namespace Ogive.Grains.Ratings.Writing;

/// <summary>What a pool's writer does for other grains. Its reads are answered from memory, even while it is writing.</summary>
[Alias("ogive.PoolWriter")]
internal interface IPoolWriter : IGrainWithStringKey
{
    /// <summary>The pool as last committed, and for each id a position at or after its last change.</summary>
    [Alias("Look")]
    [AlwaysInterleave]
    Task<PoolGlance> LookAsync([Immutable] string[] raters, [Immutable] string[] products);

    /// <summary>Returns once the product may have changed after <paramref name="sequence"/>, or after some seconds.</summary>
    [Alias("WaitForProduct")]
    [AlwaysInterleave]
    Task<PoolGlance> WaitForProductAsync(string product, long sequence);

    /// <summary>Returns once the pool is past <paramref name="sequence"/>, or after some seconds.</summary>
    [Alias("WaitForChange")]
    [AlwaysInterleave]
    Task<PoolSight> WaitForChangeAsync(long sequence);

    /// <summary>Returns once an alert has changed after <paramref name="sequence"/>, or after some seconds.</summary>
    [Alias("WaitForAlerts")]
    [AlwaysInterleave]
    Task WaitForAlertsAsync(long sequence);

    /// <summary>Puts a job's stored result in place, with whatever has arrived since it began, and returns the new model's version.</summary>
    [Alias("SwapIn")]
    [ResponseTimeout("00:10:00")]
    Task<int> SwapInAsync(string job);
}
