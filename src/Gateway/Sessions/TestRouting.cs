using Grpc.Core;
using Ogive.Contracts;
using Ogive.Contracts.Sessions;
using Ogive.Gateway.Security;

namespace Ogive.Gateway.Sessions;

internal static class TestRouting
{
    /// <summary>The caller's own test of this name.</summary>
    public static TestKey TestKey(this ServerCallContext context, string bank, string test) =>
        new(context.Key(bank, "bank"), Names.Require(test, "test"));
}
