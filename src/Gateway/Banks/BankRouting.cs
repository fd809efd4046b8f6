using Grpc.Core;
using Ogive.Contracts.Banks;
using Ogive.Gateway.Security;

namespace Ogive.Gateway.Banks;

/// <summary>Finds the grains of the caller's own bank of a given name.</summary>
internal static class BankRouting
{
    public static IBankGrain BankWriter(this IGrainFactory grains, string bank, ServerCallContext context) =>
        grains.Bank(context.Key(bank, "bank"));

    public static IBankReaderGrain BankReader(this IGrainFactory grains, string bank, ServerCallContext context) =>
        grains.BankReader(context.Key(bank, "bank").Tenant);
}
