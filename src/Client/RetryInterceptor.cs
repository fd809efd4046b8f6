using Grpc.Core;
using Grpc.Core.Interceptors;

namespace Ogive.Client;

/// <summary>Applies a <see cref="RetryPolicy"/> to every call that has one request and one response.</summary>
internal sealed class RetryInterceptor(RetryPolicy policy) : Interceptor
{
    public override AsyncUnaryCall<TResponse> AsyncUnaryCall<TRequest, TResponse>(
        TRequest request, ClientInterceptorContext<TRequest, TResponse> context, AsyncUnaryCallContinuation<TRequest, TResponse> continuation)
    {
        AsyncUnaryCall<TResponse> latest = null!;
        var response = policy.RunAsync(() => (latest = continuation(request, context)).ResponseAsync, context.Options.CancellationToken);
        return new AsyncUnaryCall<TResponse>(response, HeadersAsync(), () => latest.GetStatus(), () => latest.GetTrailers(), () => latest.Dispose());

        async Task<Metadata> HeadersAsync()
        {
            await ((Task)response).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
            return response.IsCompletedSuccessfully ? await latest.ResponseHeadersAsync.ConfigureAwait(false) : [];
        }
    }

    public override TResponse BlockingUnaryCall<TRequest, TResponse>(
        TRequest request, ClientInterceptorContext<TRequest, TResponse> context, BlockingUnaryCallContinuation<TRequest, TResponse> continuation) =>
        policy.RunAsync(() => Task.FromResult(continuation(request, context)), context.Options.CancellationToken).GetAwaiter().GetResult();
}
