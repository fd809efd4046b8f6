using System.CommandLine;
using Ogive.Cli.Hosting;
using Ogive.Estimation;

namespace Ogive.Cli.Api;

/// <summary>Where a command runs: embedded on a data folder, or against a server.</summary>
internal static class ConnectionOptions
{
    public static Setting Server { get; } = new("--server", "URL", "The gRPC address of a running server, in place of a data folder.");

    public static Setting Key { get; } = new("--key", "KEY", "The API key or OIDC token for --server.");

    public static Setting Authority { get; } = new("--ca-file", "FILE", "The authority of an https server, in PEM. By default the system's.");

    public static void AddTo(Command command) => Setting.AddTo(command, StoreOptions.Data, Server, Key, Authority);

    /// <summary>Whether the command line or the environment names a server, and no flag names a data folder.</summary>
    public static bool WantsServer(ParseResult parsed)
    {
        var remote = Setting.OneOf(parsed, StoreOptions.Data, Server) == Server;
        return remote || !Key.IsFlagged(parsed)
            ? remote
            : throw new InvalidInputException("--key is given without --server. Name the server, or leave the key out to work on a data folder.");
    }

    public static Uri AddressOf(ParseResult parsed)
    {
        var text = Server.Required(parsed);
        return Uri.TryCreate(text.Contains("://", StringComparison.Ordinal) ? text : $"http://{text}", UriKind.Absolute, out var address)
            && address is { Scheme: "http" or "https", AbsolutePath: "/" }
                ? address
                : throw Server.Refusal(parsed, $"Give the server's gRPC address, such as http://127.0.0.1:{ServerOptions.DefaultGrpcPort}.");
    }

    public static string KeyOf(ParseResult parsed)
    {
        var key = Key.Required(parsed).Trim();
        return key.AsSpan().ContainsAnyExceptInRange('!', '~')
            ? throw new InvalidInputException($"{Key.Source(parsed)} holds a space or a character that no key has. Copy the key again.")
            : key;
    }
}
