using Microsoft.Extensions.Logging;
using Ogive.Contracts;
using Ogive.Contracts.Banks;
using Ogive.V1;

namespace Ogive.Grains.Sessions;

// The stored session is the outbox of its answers. A timer empties it, and where a crash takes the timer, the sweeper does.
internal sealed partial class SessionGrain
{
    /// <summary>Answers that come within this time of each other reach the bank together, and none waits for it but the last.</summary>
    private static readonly TimeSpan FollowUpDelay = TimeSpan.FromSeconds(1);

    /// <summary>The sweeper first comes this long after the start, and then each time the session's age has doubled.</summary>
    private static readonly TimeSpan FirstVisit = TimeSpan.FromMinutes(5);

    private IGrainTimer? followUp;

    public async Task VisitAsync()
    {
        try
        {
            var session = await CurrentAsync();
            await FollowUpAsync();
            await (session.EndTime is null ? index.PostponeAsync(Key.AddressOf(Id), NextVisit(session)) : Task.CompletedTask);
        }
        catch (ServiceException refusal) when (refusal.IsGone())
        {
            // Its start was cut short, or its test or bank has been deleted.
            await DeleteAsync();
        }
    }

    /// <summary>Whoever sees that a session has ended can count on the bank having its answers.</summary>
    private async Task<Session> KeepUpAsync(Session session)
    {
        var hasEnded = session.EndTime is not null;
        if (hasEnded ? !state.State.IsSettled : state.State.StepsFed < session.Steps.Count)
        {
            followUp ??= this.RegisterGrainTimer(TryFollowUpAsync, FollowUpDelay, Timeout.InfiniteTimeSpan);
        }

        await (hasEnded ? FeedAsync() : Task.CompletedTask);
        return session;
    }

    private async Task TryFollowUpAsync()
    {
        try
        {
            await (followUp is null ? Task.CompletedTask : FollowUpAsync());
        }
        catch (Exception failure)
        {
            LogPutOff(failure.Message);
        }
    }

    private async Task FollowUpAsync()
    {
        StopFollowUp();
        await FeedAsync();
        if (state.State.Session!.EndTime is not null)
        {
            state.State = state.State with { IsSettled = true };
            await state.WriteStateAsync();
            await index.SettleAsync(Key.AddressOf(Id));
            DeactivateOnIdle();
        }
    }

    /// <summary>The count of steps fed is stored with the next write. If it is lost, they are sent again, which changes nothing.</summary>
    private async Task FeedAsync()
    {
        var steps = state.State.Session!.Steps.Count;
        if (state.State.StepsFed < steps)
        {
            if (await AnswerFeed.SendAsync(GrainFactory.Bank(Key.Bank), state.State, await RunningAsync()) is [var reason, ..] refused)
            {
                LogRefused(Key.Bank, refused.Length, reason);
            }

            state.State = state.State with { StepsFed = steps };
        }
    }

    private DateTimeOffset NextVisit(Session session)
    {
        var (now, expiry) = (clock.GetUtcNow(), session.ExpireTime.ToDateTimeOffset());
        var age = now - session.StartTime.ToDateTimeOffset();
        var visit = now + (age > FirstVisit ? age : FirstVisit);
        return visit < expiry ? visit : expiry;
    }

    private void StopFollowUp()
    {
        followUp?.Dispose();
        followUp = null;
    }

    [LoggerMessage(LogLevel.Information, "A session's answers will reach its bank later. {Cause}")]
    private partial void LogPutOff(string cause);

    [LoggerMessage(LogLevel.Warning, "Bank {Bank} will not take {Count} answers of a session, which keeps them. {Reason}")]
    private partial void LogRefused(ResourceKey bank, int count, string reason);
}
