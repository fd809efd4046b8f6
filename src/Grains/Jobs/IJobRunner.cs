using Ogive.Contracts;
using Ogive.V1;

namespace Ogive.Grains.Jobs;

/// <summary>
/// Does the work of one kind of job, outside any grain's turn. Register it as a singleton. After a crash or a passing
/// fault the same job runs again, perhaps beside its first run for a moment, so its effect must be safe to repeat.
/// </summary>
internal interface IJobRunner
{
    JobKind Kind { get; }

    Task<JobResult> RunAsync(JobContext job);
}

/// <param name="Message">What the job achieved, for people.</param>
/// <param name="Version">The model or bank version it made, if any.</param>
internal sealed record JobResult(string Message, int? Version = null);

/// <summary>One run of a job.</summary>
internal sealed class JobContext(ResourceKey resource, string id, string parameters, CancellationToken cancellation) : IProgress<double>
{
    private double progress;

    /// <summary>The pool or bank to work on.</summary>
    public ResourceKey Resource => resource;

    /// <summary>The job's public id, which is the same in every attempt.</summary>
    public string Id => id;

    public string Parameters => parameters;

    public CancellationToken Cancellation => cancellation;

    /// <summary>Whether <see cref="Cancellation"/> came from a user. Otherwise the silo is stopping, and the job goes on elsewhere.</summary>
    public bool IsCancelledForGood { get; set; }

    public double Progress => Volatile.Read(ref progress);

    /// <summary>Records the fraction done, from 0 to 1. Any thread may call it.</summary>
    public void Report(double value) => Volatile.Write(ref progress, double.IsNaN(value) ? 0 : Math.Clamp(value, 0, 1));

    /// <summary>Runs a long computation on a thread of its own, which leaves the thread pool to live traffic.</summary>
    public Task<T> ComputeAsync<T>(Func<T> computation) =>
        Task.Factory.StartNew(computation, cancellation, TaskCreationOptions.LongRunning, TaskScheduler.Default);
}
