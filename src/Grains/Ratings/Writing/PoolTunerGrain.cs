using System.Text.Json;
using Ogive.Estimation.Ratings;
using Orleans.Concurrency;

namespace Ogive.Grains.Ratings.Writing;

/// <summary>Recomputes one pool's cutpoints, priors and drift whenever its log falls due. Its key is the pool's.</summary>
[Alias("ogive.PoolTuner")]
internal interface IPoolTunerGrain : IGrainWithStringKey
{
    /// <summary>Takes saved <see cref="TuningEvidence"/>, and returns the next <see cref="RatingModel"/> as JSON.</summary>
    [Alias("Tune")]
    Task<string> TuneAsync([Immutable] byte[] evidence);
}

/// <summary>It needs no state: the evidence is committed with the pool, and gives the same model whenever it is sent again.</summary>
[GrainType("pool-tuner")]
[Reentrant]
[Orleans.Placement.PreferLocalPlacement]
internal sealed class PoolTunerGrain : Grain, IPoolTunerGrain
{
    public Task<string> TuneAsync(byte[] evidence) => Task.Run(() => JsonSerializer.Serialize(Tuner.Tune(TuningEvidence.Load(evidence))));
}
