using System.CommandLine;
using Ogive.Cli.Hosting;
using Ogive.Client;

namespace Ogive.Cli.Terminal;

/// <summary>A command that works through the API, embedded or against a server.</summary>
internal static class ApiCommand
{
    /// <summary>Long enough for a silo to be replaced, and short enough for someone to wait.</summary>
    private static readonly RetryPolicy Retry = new() { Patience = TimeSpan.FromSeconds(15) };

    public static Command Calls(this Command command, Func<ParseResult, OgiveClient, CancellationToken, Task> action)
    {
        ConnectionOptions.AddTo(command);
        command.SetAction(async (parsed, cancellation) =>
        {
            await using var connection = await Connection.OpenAsync(parsed, cancellation);
            using var client = await ClientOfAsync(connection, cancellation);
            await action(parsed, client, cancellation);
        });
        return command;
    }

    public static async Task<OgiveClient> ClientOfAsync(Connection connection, CancellationToken cancellation)
    {
        // A server that was never there is most likely a wrong address, which no patience mends.
        await new V1.PoolService.PoolServiceClient(connection.Invoker).ListPoolsAsync(new() { PageSize = 1 }, cancellationToken: cancellation);
        return new OgiveClient(connection.Invoker, Retry);
    }

    public static Option<T> Required<T>(string name, string valueName, string description) =>
        new(name) { Description = description, HelpName = valueName, Required = true };

    /// <summary>A flag that takes a whole number from <paramref name="least"/> up.</summary>
    public static Option<int> Count(string name, string description, int byDefault, int least = 1)
    {
        var option = new Option<int>(name) { Description = description, HelpName = "N", DefaultValueFactory = _ => byDefault };
        option.Validators.Add(result =>
        {
            if (result.Tokens.Count > 0 && !(int.TryParse(result.Tokens[0].Value, out var count) && count >= least))
            {
                result.AddError($"{name} cannot be '{result.Tokens[0].Value}'. Give a whole number of at least {least}.");
            }
        });
        return option;
    }
}
