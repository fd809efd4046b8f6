using Ogive.Contracts;
using Ogive.Contracts.Banks;
using Ogive.Estimation.Adaptive;
using Ogive.Estimation.Items;
using Ogive.Grains.Banks;

namespace Ogive.Grains.Sessions;

/// <summary>A silo's memory of designs laid over bank versions. Neither ever changes, so all its sessions share one copy of each.</summary>
internal sealed class AdaptiveTests(IGrainFactory grains, BankVersions versions)
{
    /// <summary>In items, each of which holds a kilobyte or two of tabulated curves once it has been given.</summary>
    private const int MaxCachedSize = 200_000;

    /// <summary>What a test costs beyond its items, in items.</summary>
    private const int Overhead = 50;

    private readonly SizedCache<(ItemBank Bank, V1.TestDesign Design), Lazy<AdaptiveTest>> cache = new(MaxCachedSize);

    /// <summary>Version zero stands for the published one.</summary>
    public async Task<(AdaptiveTest Test, int Version)> GetAsync(ResourceKey bank, int version, V1.TestDesign design)
    {
        var head = await grains.Bank(bank).HeadAsync();
        version = BankVersions.Resolve(bank, head, version);
        return (Find(await versions.GetAsync(bank, head.Id, version), design).Value, version);
    }

    private Lazy<AdaptiveTest> Find(ItemBank bank, V1.TestDesign design) => cache.TryGet((bank, design), out var known)
        ? known
        : cache.Add((bank, design), new(() => new AdaptiveTest(bank, design.ToDesign())), Overhead + bank.Count + (design.CalculateSize() / 100));
}
