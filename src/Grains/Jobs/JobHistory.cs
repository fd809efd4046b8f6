using Google.Protobuf.WellKnownTypes;
using Ogive.Contracts.Jobs;
using Ogive.V1;

namespace Ogive.Grains.Jobs;

/// <summary>The stored state of a job grain.</summary>
internal sealed class JobHistory
{
    public int LastNumber { get; set; }

    /// <summary>Oldest first.</summary>
    public List<JobRecord> Jobs { get; set; } = [];
}

internal sealed class JobRecord
{
    public int Number { get; init; }

    public string Parameters { get; init; } = "";

    public JobState State { get; set; } = JobState.Queued;

    public int Attempts { get; set; }

    public string Message { get; set; } = "";

    public int? Version { get; set; }

    public DateTimeOffset Created { get; init; }

    public DateTimeOffset? Ended { get; set; }

    public Job ToMessage(JobKind kind, string resource, double progress)
    {
        var job = new Job
        {
            Id = new JobId(kind, resource, Number).ToString(),
            Kind = kind,
            Resource = resource,
            State = State,
            Progress = State == JobState.Succeeded ? 1 : progress,
            Message = Message,
            Attempts = Attempts,
            CreateTime = Created.ToTimestamp(),
            EndTime = Ended?.ToTimestamp(),
        };
        if (Version is { } version)
        {
            job.Version = version;
        }

        return job;
    }
}
