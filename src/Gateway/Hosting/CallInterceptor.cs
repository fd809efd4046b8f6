using Grpc.Core;
using Grpc.Core.Interceptors;
using Ogive.Gateway.Errors;
using Ogive.Gateway.Operations;
using Ogive.Gateway.Security;

namespace Ogive.Gateway.Hosting;

/// <summary>Surrounds every handler of the API: audits it, guards its streams, and turns its failures into statuses.</summary>
internal sealed class CallInterceptor(
    Auditor auditor,
    Failures failures,
    NameSuggestions suggestions,
    Serving serving,
    CallMetrics metrics,
    TimeProvider time) : Interceptor
{
    public override Task<TResponse> UnaryServerHandler<TRequest, TResponse>(
        TRequest request, ServerCallContext context, UnaryServerMethod<TRequest, TResponse> continuation) =>
        RunAsync(context, request, () => continuation(request, context));

    public override Task<TResponse> ClientStreamingServerHandler<TRequest, TResponse>(
        IAsyncStreamReader<TRequest> requestStream, ServerCallContext context, ClientStreamingServerMethod<TRequest, TResponse> continuation) =>
        StreamAsync(context, null, guard => continuation(guard.Guard(requestStream), guard.Context));

    public override Task ServerStreamingServerHandler<TRequest, TResponse>(
        TRequest request,
        IServerStreamWriter<TResponse> responseStream,
        ServerCallContext context,
        ServerStreamingServerMethod<TRequest, TResponse> continuation) =>
        StreamAsync(context, request, guard => DoneAsync(continuation(request, guard.Guard(responseStream), guard.Context)));

    public override Task DuplexStreamingServerHandler<TRequest, TResponse>(
        IAsyncStreamReader<TRequest> requestStream,
        IServerStreamWriter<TResponse> responseStream,
        ServerCallContext context,
        DuplexStreamingServerMethod<TRequest, TResponse> continuation) =>
        StreamAsync(context, null, guard => DoneAsync(continuation(guard.Guard(requestStream), guard.Guard(responseStream), guard.Context)));

    private Task<T> StreamAsync<T>(ServerCallContext context, object? request, Func<StreamGuard, Task<T>> handler) =>
        RunAsync(context, request, async () =>
        {
            using var guard = new StreamGuard(context, serving, time);
            return await guard.RunAsync(() => handler(guard));
        });

    private async Task<T> RunAsync<T>(ServerCallContext context, object? request, Func<Task<T>> handler)
    {
        var (started, status) = (time.GetTimestamp(), StatusCode.OK);
        try
        {
            // The audit needs the handler's status, and can fail by itself.
            return await ExplainAsync(context, () => auditor.RunAsync(context, request, () => ExplainAsync(context, handler)));
        }
        catch (RpcException refusal)
        {
            status = refusal.StatusCode;
            if (status is StatusCode.ResourceExhausted or StatusCode.Unauthenticated)
            {
                metrics.Refused(context.Tenant(), status);
            }

            throw;
        }
        finally
        {
            metrics.Ended(context.MethodName(), status, time.GetElapsedTime(started));
        }
    }

    private async Task<T> ExplainAsync<T>(ServerCallContext context, Func<Task<T>> work)
    {
        try
        {
            return await work();
        }
        catch (Exception) when (context.CancellationToken.IsCancellationRequested)
        {
            throw new RpcException(Status.DefaultCancelled);
        }
        catch (Exception failure) when (failure is not RpcException)
        {
            var http = context.GetHttpContext();
            var refusal = await suggestions.AddToAsync(failure, context.Tenant());
            throw Refusals.ExceptionOf(http, failures.Explain(refusal, http));
        }
    }

    private static async Task<bool> DoneAsync(Task handler)
    {
        await handler;
        return true;
    }
}
