using Grpc.Core;
using Ogive.Cli.Api;
using Ogive.Cli.Terminal;
using Ogive.Client;
using Ogive.V1;

namespace Ogive.Cli.Ratings;

/// <summary>
/// Ends a large import with a refinement, so that its result does not hang on the order of its rows.
/// The console's <c>upload/refinement.js</c> follows the same rule.
/// </summary>
internal static class ImportRefinement
{
    /// <summary>Of the pool's ratings after the import.</summary>
    private const double LargeShare = 0.2;

    /// <summary>The job that refined the pool, or null. The ratings are stored, so a failure only warns.</summary>
    public static async Task<Job?> RunAsync(ApiCall call, string pool, SubmissionSummary sent)
    {
        string cause;
        try
        {
            if (await StartAsync(call, pool, sent) is not { } started)
            {
                return null;
            }

            var ended = await ProgressBar.RunAsync(
                "Refining",
                report => call.Client.WaitForJobAsync(started, now => report(now.Progress), call.Cancellation));
            if (ended.State == JobState.Succeeded)
            {
                return ended;
            }

            cause = ended.Message;
        }
        catch (RpcException refusal) when (!call.Cancellation.IsCancellationRequested)
        {
            cause = refusal.Status.Detail;
        }

        Output.Warn($"The ratings are imported, but pool '{pool}' was not refined. {cause}");
        return null;
    }

    private static async Task<Job?> StartAsync(ApiCall call, string name, SubmissionSummary sent)
    {
        var pool = await call.Client.Pools.GetPoolAsync(new() { Pool = name }, call.Options);
        bool IsLarge(long count) => count > 0 && count >= LargeShare * pool.RatingCount;

        // The duplicates of a rerun are what an import that was cut off left unrefined.
        var isRerun = IsLarge(sent.Learned + sent.Duplicates) && IsLarge(pool.Sequence - pool.RefinedSequence);
        if (IsLarge(sent.Learned) || (isRerun && sent.Learned > 0))
        {
            return await call.Client.Pools.RefinePoolAsync(new() { Pool = name }, call.Options);
        }

        if (!isRerun)
        {
            return null;
        }

        // Importing a file again changes nothing, so it starts no job. It does wait for one that was left unfinished.
        var listed = await call.Client.Jobs.ListJobsAsync(new() { Pool = name }, call.Options);
        var unfinished = listed.Jobs.FirstOrDefault(job => job is { Kind: JobKind.Refinement, EndTime: null });
        if (unfinished is null)
        {
            Output.Warn($"Much of pool '{name}' is unrefined. To refine it, run: ogive ratings refine --pool {name}");
        }

        return unfinished;
    }
}
