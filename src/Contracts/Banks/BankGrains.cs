using Ogive.Contracts.Examinees;

namespace Ogive.Contracts.Banks;

public static class BankGrains
{
    public static IBankGrain Bank(this IGrainFactory grains, ResourceKey bank) => grains.GetGrain<IBankGrain>(bank.ToString());

    public static IBankReaderGrain BankReader(this IGrainFactory grains, string tenant) => grains.GetGrain<IBankReaderGrain>(tenant);

    public static IExamineeGrain Examinee(this IGrainFactory grains, ResourceKey bank, string examinee) =>
        grains.GetGrain<IExamineeGrain>(bank.Member(examinee));
}
