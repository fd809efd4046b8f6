using System.CommandLine;
using Grpc.Core;
using Ogive.Cli.Api;
using Ogive.Cli.Terminal;
using Ogive.V1;

namespace Ogive.Cli.Ratings;

/// <summary>The pool that <c>--pool</c> names.</summary>
internal static class NamedPool
{
    public static Option<string> Name { get; } = Flag.Required<string>("--pool", "P", "The pool's name.");

    public static string Pool(this ApiCall call) => call.Required(Name);

    public static AsyncUnaryCall<Pool> GetPoolAsync(this ApiCall call) =>
        call.Client.Pools.GetPoolAsync(new() { Pool = call.Pool() }, call.Options);
}
