using CsCheck;
using Ogive.Grains.Events;

namespace Ogive.Service.Tests.Events;

public sealed class PosteriorCacheTests
{
    [Fact]
    public void Whatever_is_evicted_no_stamp_precedes_the_last_change_and_no_state_is_stale() =>
        Gen.Select(Gen.Int[0, 19], Gen.Int[0, 5]).Array[5_000].Sample(
            steps =>
            {
                var cache = new PosteriorCache<long>(sequence: 0, generationStep: 1);
                var lastChange = new long[20];
                foreach (var (index, (id, kind)) in steps.Index())
                {
                    var sequence = lastChange[id] = index + 1;
                    if (kind == 0)
                    {
                        cache.Remove($"{id}", sequence);
                    }
                    else
                    {
                        cache.Set($"{id}", sequence, sequence);
                    }

                    for (var other = 0; other < 20; other++)
                    {
                        Assert.InRange(cache.StampOf($"{other}"), lastChange[other], sequence);
                        Assert.True(!cache.TryGet($"{other}", out var state) || state == lastChange[other]);
                    }
                }
            },
            seed: "0000000000a1",
            iter: 1);
}
