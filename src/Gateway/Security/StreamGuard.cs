using Grpc.Core;
using Ogive.Contracts;
using Ogive.Gateway.Operations;

namespace Ogive.Gateway.Security;

/// <summary>
/// Holds an open stream to its credential: no message passes on a revoked one, and a quiet stream is ended too.
/// It also ends the stream when the gateway stops. The handler sees an ending as its call's cancellation.
/// </summary>
internal sealed class StreamGuard : IDisposable
{
    private static readonly TimeSpan CheckPeriod = TimeSpan.FromSeconds(1);

    private readonly Caller caller;
    private readonly CancellationTokenSource ending;
    private readonly CancellationToken ended;
    private readonly CancellationTokenRegistration onClosing;
    private readonly PeriodicTimer checks;
    private Exception? reason;

    public StreamGuard(ServerCallContext context, Serving serving, TimeProvider time)
    {
        var http = context.GetHttpContext();
        caller = context.Caller();
        ending = CancellationTokenSource.CreateLinkedTokenSource(http.RequestAborted, context.CancellationToken);
        ended = ending.Token;
        onClosing = serving.Closing.Register(() => End(new ServiceException(ErrorCode.Unavailable, "This gateway is stopping. Call again.")));
        checks = new PeriodicTimer(CheckPeriod, time);
        Context = new GuardedContext(context, ended);
        _ = WatchAsync();
    }

    /// <summary>The context to give the handler.</summary>
    public ServerCallContext Context { get; }

    /// <summary>Runs the handler, and fails with the reason for ending the stream where there was one.</summary>
    public async Task<T> RunAsync<T>(Func<Task<T>> handler)
    {
        try
        {
            var result = await handler();
            return reason is null ? result : throw reason;
        }
        catch when (reason is not null)
        {
            throw reason;
        }
    }

    public IAsyncStreamReader<T> Guard<T>(IAsyncStreamReader<T> requests) => new Reader<T>(this, requests);

    public IServerStreamWriter<T> Guard<T>(IServerStreamWriter<T> responses) => new Writer<T>(this, responses);

    public void Dispose()
    {
        checks.Dispose();
        onClosing.Dispose();
        lock (checks)
        {
            reason ??= new ObjectDisposedException(nameof(StreamGuard));
            ending.Dispose();
        }
    }

    private async Task WatchAsync()
    {
        try
        {
            while (await checks.WaitForNextTickAsync(CancellationToken.None))
            {
                await caller.ConfirmAsync();
            }
        }
        catch (Exception refusal)
        {
            End(refusal);
        }
    }

    private void End(Exception cause)
    {
        lock (checks)
        {
            if (reason is null)
            {
                reason = cause;
                _ = ending.CancelAsync();
            }
        }
    }

    private sealed class Reader<T>(StreamGuard guard, IAsyncStreamReader<T> requests) : IAsyncStreamReader<T>
    {
        private bool charged = true;

        public T Current => requests.Current;

        public async Task<bool> MoveNext(CancellationToken cancellationToken)
        {
            using var either = CancellationTokenSource.CreateLinkedTokenSource(cancellationToken, guard.ended);
            if (!await requests.MoveNext(either.Token))
            {
                return false;
            }

            await guard.caller.ConfirmAsync();

            // Opening the stream paid for its first message.
            if (!charged)
            {
                guard.caller.Tenant.AdmitRequest();
            }

            charged = false;
            return true;
        }
    }

    private sealed class Writer<T>(StreamGuard guard, IServerStreamWriter<T> responses) : IServerStreamWriter<T>
    {
        public WriteOptions? WriteOptions
        {
            get => responses.WriteOptions;
            set => responses.WriteOptions = value;
        }

        // A write that is cancelled resets the stream, and the caller would not hear why it ended.
        public Task WriteAsync(T message, CancellationToken cancellationToken) =>
            cancellationToken.IsCancellationRequested ? Task.FromCanceled(cancellationToken) : WriteAsync(message);

        public async Task WriteAsync(T message)
        {
            await guard.caller.ConfirmAsync();
            await responses.WriteAsync(message);
        }
    }
}
