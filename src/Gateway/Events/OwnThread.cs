namespace Ogive.Gateway.Events;

/// <summary>Parsing a file keeps a thread busy for seconds, which the pool's threads must not be.</summary>
internal static class OwnThread
{
    public static Task<T> RunAsync<T>(Func<T> work, CancellationToken cancellation) =>
        Task.Factory.StartNew(work, cancellation, TaskCreationOptions.LongRunning, TaskScheduler.Default);
}
