using System.CommandLine;
using Grpc.Core;
using Ogive.Cli.Api;
using Ogive.Cli.Terminal;
using Ogive.Estimation;
using Ogive.V1;

namespace Ogive.Cli.Jobs;

internal static class JobCommands
{
    public static Command Create() => new("jobs", "Follow and cancel refinements, recalibrations and population estimates.")
    {
        List(),
        OnJob("show", "Show a job.", GetAsync),
        OnJob("wait", "Wait for a job to end.", async (call, id) => await call.FollowAsync(await GetAsync(call, id))),
        OnJob("cancel", "Cancel a job.", (call, id) => call.Client.Jobs.CancelJobAsync(new() { Job = id }, call.Options).ResponseAsync),
    };

    /// <summary>Waits for a job under a progress bar, and fails the command unless the job succeeds.</summary>
    public static async Task<Job> FollowAsync(this ApiCall call, Job job)
    {
        var ended = await ProgressBar.RunAsync(job.Id, report => call.Client.WaitForJobAsync(job, now => report(now.Progress), call.Cancellation));
        return ended.State == JobState.Succeeded
            ? ended
            : throw new InvalidOperationException($"Job {ended.Id} {ended.State.Spelled()}. {ended.Message}");
    }

    private static Task<Job> GetAsync(ApiCall call, string id) => call.Client.Jobs.GetJobAsync(new() { Job = id }, call.Options).ResponseAsync;

    private static Command List()
    {
        var pool = Flag.Of<string>("--pool", "P", "The pool whose jobs to list.");
        var bank = Flag.Of<string>("--bank", "B", "The bank whose jobs to list.");
        return new Command("list", "List the latest jobs of a pool or a bank.") { pool, bank }.Calls(async call =>
        {
            ListJobsRequest request = (call.Value(pool), call.Value(bank)) switch
            {
                ({ } name, null) => new() { Pool = name },
                (null, { } name) => new() { Bank = name },
                _ => throw new InvalidInputException("Give either --pool or --bank."),
            };
            var list = await call.Client.Jobs.ListJobsAsync(request, call.Options);
            if (list.Jobs.Count == 0)
            {
                await WarnIfUnknownAsync(call, request);
            }

            call.Result(list, () => Print(list.Jobs));
        });
    }

    /// <summary>The server lists jobs under any name, so a mistyped one would look like an idle pool or bank.</summary>
    private static async Task WarnIfUnknownAsync(ApiCall call, ListJobsRequest request)
    {
        try
        {
            await (request.Pool.Length > 0
                ? (Task)call.Client.Pools.GetPoolAsync(new() { Pool = request.Pool }, call.Options).ResponseAsync
                : call.Client.Banks.GetBankAsync(new() { Bank = request.Bank }, call.Options).ResponseAsync);
        }
        catch (RpcException refusal) when (refusal.StatusCode == StatusCode.NotFound)
        {
            Output.Warn(refusal.Status.Detail);
        }
    }

    private static Command OnJob(string name, string description, Func<ApiCall, string, Task<Job>> send)
    {
        var id = new Argument<string>("JOB") { Description = "The job's id, as `ogive jobs list` shows it." };
        return new Command(name, description) { id }.Calls(async call =>
        {
            var job = await send(call, call.Required(id));
            call.Result(job, () => Print([job], wholeMessage: true));
        });
    }

    /// <param name="wholeMessage">For one job, whose message may be why it failed.</param>
    private static void Print(IEnumerable<Job> jobs, bool wholeMessage = false)
    {
        var table = new TextTable("job", "state", "done", "created", "message");
        foreach (var job in jobs)
        {
            var done = new Figure($"{job.Progress:0%}", job.Progress);
            object message = wholeMessage ? new Figure(job.Message, job.Message) : job.Message;
            table.Add(job.Id, job.State.Spelled(), done, Figure.Second(job.CreateTime), message);
        }

        table.Print();
    }
}
