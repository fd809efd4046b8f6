using Ogive.V1;

namespace Ogive.Contracts.Jobs;

/// <summary>Runs the jobs of one kind on one pool or bank, one at a time, and remembers the latest. See <see cref="JobId"/> for its key.</summary>
[Alias("ogive.Job")]
public interface IJobGrain : IGrainWithStringKey
{
    /// <summary>Queues a job, unless one with the same parameters is still waiting to start, which is then returned.</summary>
    /// <param name="parameters">Text for the job's runner, such as a request in JSON.</param>
    [Alias("Start")]
    Task<Job> StartAsync(string parameters = "");

    /// <summary>Returns the job once it has ended, or as it stands after <paramref name="timeout"/>.</summary>
    [Alias("Wait")]
    [Orleans.Concurrency.AlwaysInterleave]
    Task<Job> WaitAsync(int number, TimeSpan timeout);

    [Alias("List")]
    Task<Job[]> ListAsync();

    [Alias("Cancel")]
    Task<Job> CancelAsync(int number);

    /// <summary>Stops and forgets every job, when their pool or bank is deleted.</summary>
    [Alias("Clear")]
    Task ClearAsync();
}
