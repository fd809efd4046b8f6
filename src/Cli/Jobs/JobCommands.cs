using System.CommandLine;
using Ogive.Cli.Terminal;
using Ogive.Client;
using Ogive.Estimation;
using Ogive.V1;

namespace Ogive.Cli.Jobs;

internal static class JobCommands
{
    public static Command Create() => new("jobs", "Follow and cancel refinements, recalibrations and population estimates.")
    {
        List(),
        OnJob("show", "Show a job.", (client, id, cancellation) => client.Jobs.GetJobAsync(new() { Job = id }, cancellationToken: cancellation).ResponseAsync),
        OnJob("wait", "Wait for a job to end.", async (client, id, cancellation) =>
            await FollowAsync(client, await client.Jobs.GetJobAsync(new() { Job = id }, cancellationToken: cancellation), cancellation)),
        OnJob("cancel", "Cancel a job.", (client, id, cancellation) =>
            client.Jobs.CancelJobAsync(new() { Job = id }, cancellationToken: cancellation).ResponseAsync),
    };

    /// <summary>Waits for a job under a progress bar, and fails the command unless the job succeeds.</summary>
    public static async Task<Job> FollowAsync(OgiveClient client, Job job, CancellationToken cancellation)
    {
        var ended = await ProgressBar.RunAsync(job.Id, report => client.WaitForJobAsync(job, now => report(now.Progress), cancellation));
        return ended.State == JobState.Succeeded ? ended : throw new InvalidOperationException($"Job {ended.Id} {ended.State.Spelled()}. {ended.Message}");
    }

    private static Command List()
    {
        var pool = new Option<string>("--pool") { Description = "The pool whose jobs to list.", HelpName = "P" };
        var bank = new Option<string>("--bank") { Description = "The bank whose jobs to list.", HelpName = "B" };
        return new Command("list", "List the latest jobs of a pool or a bank.") { pool, bank }.Calls(async (parsed, client, cancellation) =>
        {
            ListJobsRequest request = (parsed.GetValue(pool), parsed.GetValue(bank)) switch
            {
                ({ } name, null) => new() { Pool = name },
                (null, { } name) => new() { Bank = name },
                _ => throw new InvalidInputException("Give either --pool or --bank."),
            };
            var list = await client.Jobs.ListJobsAsync(request, cancellationToken: cancellation);
            Output.Result(parsed, list, () => Print(list.Jobs));
        });
    }

    private static Command OnJob(string name, string description, Func<OgiveClient, string, CancellationToken, Task<Job>> call)
    {
        var id = new Argument<string>("JOB") { Description = "The job's id, as `ogive jobs list` shows it." };
        return new Command(name, description) { id }.Calls(async (parsed, client, cancellation) =>
        {
            var job = await call(client, parsed.GetRequiredValue(id), cancellation);
            Output.Result(parsed, job, () => Print([job]));
        });
    }

    private static void Print(IEnumerable<Job> jobs)
    {
        var table = new TextTable("job", "state", "done", "created", "message");
        foreach (var job in jobs)
        {
            table.Add(job.Id, job.State.Spelled(), $"{job.Progress:0%}", $"{job.CreateTime.ToDateTime():u}", job.Message);
        }

        table.Print();
    }
}
