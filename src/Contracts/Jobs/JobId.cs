using System.Text.RegularExpressions;
using Ogive.V1;

namespace Ogive.Contracts.Jobs;

/// <summary>A job's public id, such as <c>refinement.movies.3</c>.</summary>
public readonly partial record struct JobId(JobKind Kind, string Resource, int Number)
{
    public static JobId Parse(string id) =>
        Pattern().Match(id) is { Success: true } match && Enum.TryParse<JobKind>(match.Groups[1].Value, ignoreCase: true, out var kind)
            ? new JobId(kind, match.Groups[2].Value, int.Parse(match.Groups[3].Value, null))
            : throw ServiceException.Invalid("job", "This is not a job id. Use one from the list of jobs, such as refinement.movies.3.");

    public override string ToString() => $"{Kind.ToString().ToLowerInvariant()}.{Resource}.{Number}";

    [GeneratedRegex(@"^([a-z]+)\.([A-Za-z0-9_.-]{1,64})\.([0-9]{1,9})\z")]
    private static partial Regex Pattern();
}

public static class JobGrains
{
    public static IJobGrain Jobs(this IGrainFactory grains, ResourceKey resource, JobKind kind) =>
        grains.GetGrain<IJobGrain>(resource.Member(kind.ToString()));
}
