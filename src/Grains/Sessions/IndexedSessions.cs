using Ogive.Contracts;
using Ogive.Contracts.Sessions;
using Ogive.Storage.Sessions;

namespace Ogive.Grains.Sessions;

/// <summary>The way between the session index and the grains that it lists.</summary>
internal static class IndexedSessions
{
    /// <summary>How many sessions are visited or deleted side by side. It leaves most of the database's connections to live ones.</summary>
    public const int BatchSize = 32;

    public static SessionAddress AddressOf(this TestKey test, string session) => new(test.Bank.Tenant, test.Bank.Name, test.Name, session);

    public static ISessionGrain Session(this IGrainFactory grains, SessionAddress address) =>
        grains.Session(new TestKey(new ResourceKey(address.Tenant, address.Bank), address.Test), address.Session);

    /// <summary>Deletes sessions until <paramref name="find"/>, which is given a limit, finds no more.</summary>
    public static async Task DeleteSessionsAsync(this IGrainFactory grains, Func<int, Task<List<SessionAddress>>> find)
    {
        while (await find(BatchSize) is { Count: > 0 } found)
        {
            await Task.WhenAll(found.Select(address => grains.Session(address).DeleteAsync()));
        }
    }
}
