using System.Data.Common;
using Google.Protobuf.WellKnownTypes;
using Google.Rpc;
using Microsoft.AspNetCore.Http;
using Microsoft.Extensions.Logging;
using Ogive.Contracts;
using Ogive.Gateway.Security;

namespace Ogive.Gateway.Errors;

/// <summary>The one place where an exception becomes a status.</summary>
internal sealed partial class Failures(ILogger<Failures> logger)
{
    /// <summary>A status travels in headers, which clients limit to 8 KB, and holds its message up to three times, escaped.</summary>
    private const int MaxMessageBytes = 1_000;

    private static readonly TimeSpan RetryDelay = TimeSpan.FromMilliseconds(500);

    public static Status StatusOf(ServiceException refusal) => StatusOf((Code)refusal.Code, refusal.Message, refusal.RetryDelay, refusal.Field);

    public Status Explain(Exception failure, HttpContext http)
    {
        var causes = failure.AndCauses().ToList();
        if (causes.OfType<ServiceException>().FirstOrDefault() is { } refusal)
        {
            return StatusOf(refusal);
        }

        if (failure is BadHttpRequestException)
        {
            return StatusOf(Code.InvalidArgument, $"The request could not be read: {failure.Message}");
        }

        if (causes.Exists(cause => cause is LimitExceededException or GatewayTooBusyException))
        {
            return StatusOf(Code.ResourceExhausted, "Too many calls are waiting. Send again shortly.", RetryDelay);
        }

        var endpoint = http.GetEndpoint()?.DisplayName;
        if (causes.Exists(IsPassing))
        {
            LogInterrupted(endpoint, causes[^1].Message);
            return StatusOf(Code.Unavailable, "A silo or the database did not answer. The call may have run; try it again.", RetryDelay);
        }

        LogFailed(failure, endpoint, http.TraceIdentifier);
        return StatusOf(
            Code.Internal,
            http.Features.Get<Caller>()?.Actor == Caller.Operator
                ? $"The call failed: {causes[^1].Message}"
                : $"The call failed. The server's log has the cause, under {http.TraceIdentifier}.");
    }

    private static bool IsPassing(Exception cause) =>
        cause is DbException { IsTransient: true } or TimeoutException or OperationCanceledException or SiloUnavailableException
            or OrleansMessageRejectionException or Orleans.Storage.InconsistentStateException or OrleansException { InnerException: null }
            or IOException or System.Net.Sockets.SocketException;

    private static Status StatusOf(Code code, string message, TimeSpan? retryDelay = null, string? field = null)
    {
        var status = new Status { Code = (int)code, Message = Shorten(message) };
        if (field is not null)
        {
            var violation = new BadRequest.Types.FieldViolation { Field = Shorten(field), Description = status.Message };
            status.Details.Add(Any.Pack(new BadRequest { FieldViolations = { violation } }));
        }

        if (retryDelay is { } delay)
        {
            status.Details.Add(Any.Pack(new RetryInfo { RetryDelay = delay.ToDuration() }));
        }

        return status;
    }

    private static string Shorten(string message)
    {
        System.Text.Unicode.Utf8.FromUtf16(message, stackalloc byte[MaxMessageBytes], out var fitting, out _);
        return fitting == message.Length ? message : $"{message[..fitting]}…";
    }

    [LoggerMessage(LogLevel.Information, "{Endpoint} was interrupted: {Cause}")]
    private partial void LogInterrupted(string? endpoint, string cause);

    [LoggerMessage(LogLevel.Error, "{Endpoint} failed, as {Call}.")]
    private partial void LogFailed(Exception failure, string? endpoint, string call);
}
