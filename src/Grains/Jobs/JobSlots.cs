using Ogive.V1;

namespace Ogive.Grains.Jobs;

/// <summary>Lets a silo's jobs take at most half of its cores, one core each, so that they never starve live traffic.</summary>
internal sealed class JobSlots(IEnumerable<IJobRunner> runners) : IDisposable
{
    private readonly SemaphoreSlim free = new(Math.Max(1, Environment.ProcessorCount / 2));

    /// <summary>Waits for a slot, calls <paramref name="starting"/> on the caller's scheduler, and then runs the job off it.</summary>
    public async Task<JobResult> RunAsync(JobKind kind, JobContext job, Func<Task> starting)
    {
        await free.WaitAsync(job.Cancellation);
        try
        {
            await starting();
            return await Task.Run(() => runners.Last(runner => runner.Kind == kind).RunAsync(job));
        }
        finally
        {
            free.Release();
        }
    }

    public void Dispose() => free.Dispose();
}
