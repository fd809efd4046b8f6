using Grpc.Core;
using Ogive.Contracts;
using Ogive.Contracts.Jobs;
using Ogive.Gateway.Security;
using Ogive.V1;

namespace Ogive.Gateway.Jobs;

internal sealed class JobHandler(IGrainFactory grains) : JobService.JobServiceBase
{
    /// <summary>Well within the time that a grain call may take.</summary>
    private const int MaxWaitSeconds = 15;

    [Requires(Role.Read)]
    public override Task<Job> GetJob(GetJobRequest request, ServerCallContext context) =>
        OnJob(request.Job, context, (jobs, number) => jobs.WaitAsync(number, TimeSpan.Zero));

    [Requires(Role.Read)]
    public override Task<Job> WaitJob(WaitJobRequest request, ServerCallContext context)
    {
        var seconds = request.Timeout is { } timeout ? Math.Clamp(timeout.Seconds + (timeout.Nanos / 1e9), 0, MaxWaitSeconds) : MaxWaitSeconds;
        return OnJob(request.Job, context, (jobs, number) => jobs.WaitAsync(number, TimeSpan.FromSeconds(seconds)));
    }

    [Requires(Role.Write)]
    public override Task<Job> CancelJob(CancelJobRequest request, ServerCallContext context) =>
        OnJob(request.Job, context, (jobs, number) => jobs.CancelAsync(number));

    [Requires(Role.Read)]
    public override async Task<ListJobsResponse> ListJobs(ListJobsRequest request, ServerCallContext context)
    {
        (ResourceKey Resource, JobKind[] Kinds) subject = request.ResourceCase switch
        {
            ListJobsRequest.ResourceOneofCase.Pool => (context.Key(request.Pool, "pool"), [JobKind.Refinement]),
            ListJobsRequest.ResourceOneofCase.Bank => (context.Key(request.Bank, "bank"), [JobKind.Recalibration, JobKind.Population]),
            _ => throw ServiceException.Invalid("pool", "Name the pool or the bank whose jobs to list."),
        };
        var lists = await Task.WhenAll(subject.Kinds.Select(kind => grains.Jobs(subject.Resource, kind).ListAsync()));
        return new ListJobsResponse { Jobs = { lists.SelectMany(jobs => jobs).OrderByDescending(job => job.CreateTime) } };
    }

    private Task<Job> OnJob(string id, ServerCallContext context, Func<IJobGrain, int, Task<Job>> call)
    {
        var job = JobId.Parse(id);
        return call(grains.Jobs(context.Key(job.Resource, "job"), job.Kind), job.Number);
    }
}
