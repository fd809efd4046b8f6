using System.CommandLine;
using Grpc.Core;
using Ogive.Estimation;

namespace Ogive.Cli.Api;

/// <summary>A command that works through the API, embedded or against a server.</summary>
internal static class ApiCommand
{
    /// <param name="check">Refuses what it can from the flags alone, before any server is started or called.</param>
    public static Command Calls(this Command command, Func<ApiCall, Task> action, Action<ParseResult>? check = null)
    {
        ConnectionOptions.AddTo(command);
        command.SetAction(async (parsed, cancellation) =>
        {
            check?.Invoke(parsed);
            await using var connection = await Connection.OpenAsync(parsed, cancellation);
            using var client = await connection.ClientAsync(cancellation);
            var call = new ApiCall(parsed, client, cancellation);
            try
            {
                await action(call);
            }
            catch (RpcException refusal) when (refusal.StatusCode == StatusCode.NotFound)
            {
                throw new InvalidInputException(refusal.Status.Detail + await call.HintAsync(refusal), refusal);
            }
        });
        return command;
    }

    /// <summary>The answer, or null where the call is refused with the status that the caller foresees.</summary>
    public static async Task<T?> UnlessAsync<T>(this AsyncUnaryCall<T> call, StatusCode foreseen)
        where T : class
    {
        try
        {
            return await call;
        }
        catch (RpcException refusal) when (refusal.StatusCode == foreseen)
        {
            return null;
        }
    }
}
