using Ogive.Contracts;
using Ogive.Estimation.Ratings;
using Ogive.Grains.Jobs;
using Ogive.Grains.Ratings.Writing;
using Ogive.Storage.Ratings;
using Ogive.V1;

namespace Ogive.Grains.Ratings.Refinement;

/// <summary>Refines a pool as it stood at one position of its log, while its writer goes on, and then has the writer swap the result in.</summary>
internal sealed class RefinementRunner(RatingStore store, IGrainFactory grains, TimeProvider clock) : IJobRunner
{
    /// <summary>The most work that a restart repeats, beside reading the log and one sweep.</summary>
    public static readonly TimeSpan CheckpointInterval = TimeSpan.FromSeconds(20);

    private const double ReadingShare = 0.25;
    private const double SweepingShare = 0.7;

    public JobKind Kind => JobKind.Refinement;

    public async Task<JobResult> RunAsync(JobContext job)
    {
        var pool = await store.Pools.RequireAsync(job.Resource);
        var message = "Refined.";
        try
        {
            if (PoolOptions.Of(pool).LastRefinement != job.Id)
            {
                message = await StageAsync(job, pool);
            }

            job.Cancellation.ThrowIfCancellationRequested();
        }
        catch (OperationCanceledException) when (job.IsCancelledForGood)
        {
            await store.Refinements.ClearAsync(pool.Scope);
            throw;
        }
        catch (RefinementRefusedException refusal)
        {
            await store.Refinements.ClearAsync(pool.Scope);
            throw new ServiceException(ErrorCode.FailedPrecondition, refusal.Message);
        }

        return new JobResult(message, await grains.GetGrain<IPoolWriter>(job.Resource.ToString()).SwapInAsync(job.Id));
    }

    private async Task<string> StageAsync(JobContext job, PoolRecord pool)
    {
        var checkpointName = $"{job.Id}/checkpoint";
        using var checkpoint = await store.Refinements.ReadAsync(pool.Scope, checkpointName) is { } saved ? new BinaryReader(saved) : null;
        var (through, savedEngine) = checkpoint is null ? (pool.Sequence, pool.Engine) : (checkpoint.ReadInt64(), checkpoint.ReadCounted());
        var engine = PoolEngine.Load(savedEngine);
        var history = await CountedRatings.ReadAsync(
            store.Log, pool.Scope, engine.Settings, through, read => job.Report(ReadingShare * read), job.Cancellation);
        var stored = await store.Alerts.ReadAllAsync(pool.Scope);
        var alerts = new AlertBook(stored.Select(record => record.Alert), lastId: 0);
        var refiner = await job.ComputeAsync(() => Resume(engine, history, alerts, checkpoint?.BaseStream));

        while (!await job.ComputeAsync(() => SweepAWhile(refiner, job)))
        {
            await WriteAsync(checkpointName, blob =>
            {
                var writer = new BinaryWriter(blob);
                writer.Write(through);
                writer.WriteCounted(savedEngine);
                refiner.Save(blob);
            });
        }

        var result = await job.ComputeAsync(() => refiner.Finish(job.Cancellation));
        await WriteAsync(
            StagedRefinement.BlobOf(job.Id), blob => StagedRefinement.Write(blob, through, history, result));
        return $"Refined {history.Ratings.Length:N0} ratings in {result.Summary.Sweeps} sweeps.";

        async Task WriteAsync(string name, Action<Stream> write)
        {
            using var blob = new MemoryStream();
            write(blob);
            if (!await store.Refinements.WriteAsync(pool, through, name, new ArraySegment<byte>(blob.GetBuffer(), 0, (int)blob.Length)))
            {
                throw RefinementSwap.Outdated();
            }
        }
    }

    private static Refiner Resume(PoolEngine engine, RatingHistory history, AlertBook alerts, Stream? checkpoint)
    {
        var refiner = new Refiner(engine.Settings, engine.Model, history.Ratings, alerts.JudgedWindows(history));
        try
        {
            if (checkpoint is not null)
            {
                refiner.Restore(checkpoint);
            }

            return refiner;
        }
        catch (InvalidDataException)
        {
            // Written by another release. Starting again costs only time.
            return Resume(engine, history, alerts, checkpoint: null);
        }
    }

    /// <summary>Sweeps until a checkpoint is due, and tells whether the estimates have settled.</summary>
    private bool SweepAWhile(Refiner refiner, JobContext job)
    {
        var start = clock.GetTimestamp();
        while (!refiner.IsConverged)
        {
            refiner.Sweep(job.Cancellation);
            job.Report(ReadingShare + (SweepingShare * refiner.Progress));
            if (clock.GetElapsedTime(start) >= CheckpointInterval)
            {
                break;
            }
        }

        return refiner.IsConverged;
    }
}
