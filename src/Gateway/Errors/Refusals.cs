using Google.Protobuf;
using Google.Protobuf.Reflection;
using Google.Rpc;
using Grpc.Core;
using Microsoft.AspNetCore.Http;
using Ogive.Contracts;
using HttpRequest = Microsoft.AspNetCore.Http.HttpRequest;
using HttpResponse = Microsoft.AspNetCore.Http.HttpResponse;
using Status = Google.Rpc.Status;

namespace Ogive.Gateway.Errors;

/// <summary>Puts a status on the wire, with the headers that gRPC's and HTTP's own retry logic look for.</summary>
internal static class Refusals
{
    public static readonly TypeRegistry DetailTypes = TypeRegistry.FromMessages(BadRequest.Descriptor, RetryInfo.Descriptor);

    private const string Pushback = "grpc-retry-pushback-ms";

    private static readonly JsonFormatter Json = new(JsonFormatter.Settings.Default.WithTypeRegistry(DetailTypes).WithFormatDefaultValues(true));

    public static bool IsGrpc(this HttpRequest request) =>
        request.ContentType?.StartsWith("application/grpc", StringComparison.OrdinalIgnoreCase) == true;

    /// <summary>What a handler throws to end its call so.</summary>
    public static RpcException ExceptionOf(HttpContext http, Status status)
    {
        if (!http.Request.IsGrpc() && !http.Response.HasStarted)
        {
            AddHttpHeaders(http.Response, status);
        }

        return ExceptionOf(status);
    }

    /// <summary>What is thrown to refuse a gRPC message while it is being read.</summary>
    public static RpcException ExceptionOf(ServiceException refusal) => ExceptionOf(Failures.StatusOf(refusal));

    /// <summary>Answers a call that no handler will see.</summary>
    public static Task WriteAsync(HttpContext http, Status status)
    {
        var response = http.Response;
        if (!http.Request.IsGrpc())
        {
            response.StatusCode = HttpStatusOf(status);
            response.ContentType = "application/json; charset=utf-8";
            AddHttpHeaders(response, status);
            return response.WriteAsync(Json.Format(status));
        }

        response.ContentType = "application/grpc";
        response.Headers.GrpcStatus = $"{status.Code}";
        response.Headers.GrpcMessage = Uri.EscapeDataString(status.Message).Replace("%20", " ", StringComparison.Ordinal);
        response.Headers["grpc-status-details-bin"] = Convert.ToBase64String(status.ToByteArray());
        response.Headers[Pushback] = PushbackOf(status);
        return Task.CompletedTask;
    }

    private static RpcException ExceptionOf(Status status)
    {
        var failure = status.ToRpcException();
        if (PushbackOf(status) is { } milliseconds)
        {
            failure.Trailers.Add(Pushback, milliseconds);
        }

        return failure;
    }

    // A refusal that waiting will not mend, such as a size quota's, tells gRPC's retry policy to stop.
    private static string? PushbackOf(Status status) =>
        DelayOf(status) is { } delay ? $"{Math.Ceiling(delay.TotalMilliseconds)}" : status.Code == (int)Code.ResourceExhausted ? "-1" : null;

    private static TimeSpan? DelayOf(Status status) => status.GetDetail<RetryInfo>()?.RetryDelay.ToTimeSpan();

    private static void AddHttpHeaders(HttpResponse response, Status status)
    {
        if (DelayOf(status) is { } delay)
        {
            response.Headers.RetryAfter = $"{Math.Ceiling(delay.TotalSeconds)}";
        }

        if (status.Code == (int)Code.Unauthenticated)
        {
            response.Headers.WWWAuthenticate = "Bearer";
        }
    }

    private static int HttpStatusOf(Status status) => (Code)status.Code switch
    {
        Code.InvalidArgument => StatusCodes.Status400BadRequest,
        Code.Unauthenticated => StatusCodes.Status401Unauthorized,
        Code.PermissionDenied => StatusCodes.Status403Forbidden,
        Code.NotFound => StatusCodes.Status404NotFound,

        // Before a handler runs, only a request's size is beyond mending by a wait.
        Code.ResourceExhausted when DelayOf(status) is null => StatusCodes.Status413PayloadTooLarge,
        Code.ResourceExhausted => StatusCodes.Status429TooManyRequests,
        Code.Unavailable => StatusCodes.Status503ServiceUnavailable,
        _ => StatusCodes.Status500InternalServerError,
    };
}
