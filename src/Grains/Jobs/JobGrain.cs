using System.Diagnostics.CodeAnalysis;
using Microsoft.Extensions.Logging;
using Ogive.Contracts;
using Ogive.Contracts.Jobs;
using Ogive.Estimation;
using Ogive.Grains.Events;
using Ogive.V1;

namespace Ogive.Grains.Jobs;

/// <summary>
/// Keeps a queue of jobs durable and works through it. Any activation carries on where the last one stopped;
/// the reminder only makes sure that there is one.
/// </summary>
[GrainType("job")]
[SuppressMessage("Design", "CA1001", Justification = "Neither the semaphore nor the token sources take a handle or a timer.")]
internal sealed partial class JobGrain(
    [PersistentState("job")] IPersistentState<JobHistory> history, JobSlots slots, JobAges ages, TimeProvider clock, ILogger<JobGrain> log)
    : Grain, IJobGrain, IRemindable
{
    private const int MaxRemembered = 20;
    private const int MaxUnfinished = 8;
    private const int MaxAttempts = 12;
    private const string Reminder = "work";
    private static readonly TimeSpan ReminderPeriod = TimeSpan.FromMinutes(1);
    private static readonly TimeSpan LongestRetryDelay = TimeSpan.FromSeconds(30);

    // The worker's writes interleave with those of requests, and the store takes one at a time.
    private readonly SemaphoreSlim saving = new(1);
    private readonly CancellationTokenSource deactivating = new();
    private readonly Signal ended = new();
    private (JobRecord Job, JobContext Context, CancellationTokenSource Stop)? running;
    private Task worker = Task.CompletedTask;

    private ResourceKey Resource => ResourceKey.Parse(this.GetPrimaryKeyString());

    private JobKind Kind => Enum.Parse<JobKind>(ResourceKey.ParseMember(this.GetPrimaryKeyString()));

    private List<JobRecord> Jobs => history.State.Jobs;

    public override Task OnActivateAsync(CancellationToken cancellationToken)
    {
        Work();
        return Task.CompletedTask;
    }

    public override Task OnDeactivateAsync(DeactivationReason reason, CancellationToken cancellationToken) => deactivating.CancelAsync();

    public async Task<Job> StartAsync(string parameters)
    {
        var job = Jobs.Find(job => job.State == JobState.Queued && job.Parameters == parameters);
        if (job is null)
        {
            if (Jobs.Count(job => job.Ended is null) >= MaxUnfinished)
            {
                throw new ServiceException(
                    ErrorCode.ResourceExhausted, $"'{Resource.Name}' already has {MaxUnfinished} such jobs waiting. Wait for one, or cancel one.");
            }

            await this.RegisterOrUpdateReminder(Reminder, ReminderPeriod, ReminderPeriod);
            Jobs.Add(job = new JobRecord { Number = ++history.State.LastNumber, Parameters = parameters, Created = clock.GetUtcNow() });
            if (Jobs.Count > MaxRemembered)
            {
                Jobs.Remove(Jobs.First(old => old.Ended is not null));
            }

            await SaveAsync();
        }

        Work();
        return Describe(job);
    }

    public async Task<Job> WaitAsync(int number, TimeSpan timeout)
    {
        var job = Find(number);
        await ended.WaitUntilAsync(() => job.Ended is not null, timeout, clock);
        return Describe(job);
    }

    public Task<Job[]> ListAsync() => Task.FromResult(Jobs.Select(Describe).Reverse().ToArray());

    public async Task<Job> CancelAsync(int number)
    {
        var job = Find(number);
        if (job.Ended is null)
        {
            Stop(job);
            await EndAsync(job, JobState.Cancelled, new JobResult("Cancelled on request."));
        }

        return Describe(job);
    }

    public async Task ClearAsync()
    {
        Jobs.ForEach(Stop);
        Jobs.Clear();
        await SaveAsync();
        await this.DropReminderAsync(Reminder);
    }

    public Task ReceiveReminder(string reminderName, TickStatus status)
    {
        Work();
        return worker.IsCompleted ? this.DropReminderAsync(Reminder) : Task.CompletedTask;
    }

    private void Work()
    {
        if (worker.IsCompleted)
        {
            worker = WorkAsync();
        }
    }

    private async Task WorkAsync()
    {
        try
        {
            while (!deactivating.IsCancellationRequested && Jobs.Find(job => job.Ended is null) is { } job)
            {
                using var stop = CancellationTokenSource.CreateLinkedTokenSource(deactivating.Token);
                using var aging = ages.Track(Kind, job.Created);
                var context = new JobContext(Resource, Describe(job).Id, job.Parameters, stop.Token);
                running = (job, context, stop);
                await AttemptAsync(job, context);
                running = null;
            }
        }
        catch (Exception failure)
        {
            running = null;
            LogInterrupted(failure, Kind, Resource);
        }
    }

    private async Task AttemptAsync(JobRecord job, JobContext context)
    {
        JobResult result;
        try
        {
            result = job.Attempts < MaxAttempts
                ? await slots.RunAsync(Kind, context, () => BeginAsync(job))
                : throw new ServiceException(ErrorCode.FailedPrecondition, $"Gave up after {MaxAttempts} attempts. {job.Message}");
        }
        catch (Exception) when (context.Cancellation.IsCancellationRequested)
        {
            return;
        }
        catch (Exception refusal) when (refusal is InvalidInputException or ServiceException { Code: not (ErrorCode.Unavailable or ErrorCode.Aborted) })
        {
            await EndAsync(job, JobState.Failed, new JobResult(refusal.Message));
            return;
        }
        catch (Exception fault)
        {
            LogInterrupted(fault, Kind, Resource);
            job.Message = fault is ServiceException ? fault.Message : "The last attempt was interrupted; the server's log has the cause.";
            var delay = TimeSpan.FromSeconds(Math.Min(0.25 * Math.Pow(2, job.Attempts), LongestRetryDelay.TotalSeconds));
            await Task.Delay(delay, clock, context.Cancellation)
                .ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing | ConfigureAwaitOptions.ContinueOnCapturedContext);
            return;
        }

        await EndAsync(job, JobState.Succeeded, result);
    }

    private Task BeginAsync(JobRecord job)
    {
        running?.Stop.Token.ThrowIfCancellationRequested();
        job.State = JobState.Running;
        job.Attempts++;
        return SaveAsync();
    }

    private async Task EndAsync(JobRecord job, JobState state, JobResult result)
    {
        (job.State, job.Message, job.Version, job.Ended) = (state, result.Message, result.Version, clock.GetUtcNow());
        await SaveAsync();
        ended.Raise();
    }

    private void Stop(JobRecord job)
    {
        if (running is { } now && now.Job == job)
        {
            now.Context.IsCancelledForGood = true;
            now.Stop.Cancel();
        }
    }

    private async Task SaveAsync()
    {
        await saving.WaitAsync();
        try
        {
            await history.WriteStateAsync();
        }
        catch
        {
            // Whether the write landed is unknown. The next activation reads what did.
            DeactivateOnIdle();
            throw;
        }
        finally
        {
            saving.Release();
        }
    }

    private JobRecord Find(int number) =>
        Jobs.Find(job => job.Number == number)
        ?? throw new ServiceException(ErrorCode.NotFound, $"There is no job '{new JobId(Kind, Resource.Name, number)}'. List the jobs to see the latest.");

    private Job Describe(JobRecord job) => job.ToMessage(Kind, Resource.Name, running is { } now && now.Job == job ? now.Context.Progress : 0);

    [LoggerMessage(LogLevel.Warning, "A {Kind} job on {Resource} was interrupted and will run again")]
    private partial void LogInterrupted(Exception failure, JobKind kind, ResourceKey resource);
}
