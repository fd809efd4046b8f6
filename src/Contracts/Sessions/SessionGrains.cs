namespace Ogive.Contracts.Sessions;

public static class SessionGrains
{
    public static IBankTestsGrain BankTests(this IGrainFactory grains, ResourceKey bank) => grains.GetGrain<IBankTestsGrain>(bank.ToString());

    public static ITestGrain Test(this IGrainFactory grains, TestKey test) => grains.GetGrain<ITestGrain>(test.ToString());

    public static ISessionGrain Session(this IGrainFactory grains, TestKey test, string session) =>
        grains.GetGrain<ISessionGrain>($"{test}/{session}");
}
