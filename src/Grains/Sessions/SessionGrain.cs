using Google.Protobuf.WellKnownTypes;
using Microsoft.Extensions.Logging;
using Ogive.Contracts.Sessions;
using Ogive.Estimation.Adaptive;
using Ogive.Storage.Sessions;
using Ogive.V1;
using StopReason = Ogive.V1.StopReason;

namespace Ogive.Grains.Sessions;

/// <summary>An answer and the question that follows it are stored in one write, so a session always resumes on the item it last gave.</summary>
[GrainType("session")]
internal sealed partial class SessionGrain(
    [PersistentState(SessionState.Name)] IPersistentState<SessionState> state,
    AdaptiveTests tests,
    SessionIndex index,
    TimeProvider clock,
    ILogger<SessionGrain> log) : Grain, ISessionGrain
{
    /// <summary>The stored steps, replayed. Null until needed, and while a step is on its way to the store.</summary>
    private TestSession? running;

    private TestKey Key => TestKey.Parse(this.GetPrimaryKeyString());

    private string Id => this.GetPrimaryKeyString().Split('/')[3];

    private ITestGrain Test => field ??= GrainFactory.Test(Key);

    public async Task<Session> GetAsync() => await KeepUpAsync(await CurrentAsync());

    public async Task<Session?> SummarizeAsync()
    {
        var summary = state.State.Session is null ? null : (await GetAsync()).Clone();
        summary?.Steps.Clear();
        summary?.Plan = null;
        return summary;
    }

    public async Task<Session> AnswerAsync(string item, int? response)
    {
        var current = await CurrentAsync();
        if (current.Question?.Item != item)
        {
            return current.Steps.FirstOrDefault(step => step.Item == item) switch
            {
                { } earlier when earlier.ResponseOrSkip() != response => throw SessionRefusals.AnsweredOtherwise(earlier),
                null when current.StopReason != StopReason.TimeLimit => throw SessionRefusals.NotTheQuestion(current, item),
                _ => await KeepUpAsync(current),
            };
        }

        var (session, run) = (current.Clone(), await RunningAsync());
        session.Record(run, item, response);
        running = null;
        await AskNextAsync(session, run);
        return await StoreAsync(state.State with { Session = session }, run);
    }

    public async Task<Session> FinishAsync()
    {
        if (await CurrentAsync() is { EndTime: null } open)
        {
            await EndAsync(open, StopReason.EndedEarly, clock.GetUtcNow().ToTimestamp());
        }

        return await GetAsync();
    }

    public async Task<Session> UploadAsync(UploadPathRequest request)
    {
        var current = await CurrentAsync() is { Offline: true } offline ? offline : throw SessionRefusals.NotOffline(state.State.Session!);
        var path = request.Answers.Select(answer => (answer.Item, Response: answer.ResponseOrSkip())).ToList();
        if (current.EndTime is not null)
        {
            var isResent = path.SequenceEqual(current.Steps.Select(step => (step.Item, step.ResponseOrSkip())));
            return isResent ? await KeepUpAsync(current) : throw SessionRefusals.Ended(current);
        }

        var test = (await RunningAsync()).Test;
        var reason = new Estimation.Adaptive.OfflinePlan(test, state.State.Seed).Check(path).StopReason;
        var (session, run) = (current.Clone(), test.Start(state.State.Seed));
        path.ForEach(step => session.Record(run, step.Item, step.Response));
        session.End(reason is null ? StopReason.EndedEarly : reason.ToMessage(), clock.GetUtcNow().ToTimestamp());
        await Test.CountAsync([.. path.Select(step => step.Item)]);
        return await StoreAsync(state.State with { Session = session }, run);
    }

    public async Task DeleteAsync()
    {
        StopFollowUp();
        if (state.RecordExists)
        {
            await Gone.IgnoreAsync(FeedAsync());
            await state.ClearStateAsync();
        }

        running = null;
        await index.RemoveAsync(Key.AddressOf(Id));
        DeactivateOnIdle();
    }

    /// <summary>As <see cref="ExposureLedger.Next"/>, with the ledger in the test's grain.</summary>
    private async Task AskNextAsync(Session session, TestSession run)
    {
        var cap = run.Test.Design.MaxExposure;
        var ranked = run.Rank(cap is null ? 1 : ExposureLedger.ShortList);
        if (ranked.Length == 0)
        {
            session.End(run.StopReason.ToMessage(), clock.GetUtcNow().ToTimestamp());
            return;
        }

        var place = await ClaimAsync(insist: cap is null);
        if (place < 0)
        {
            ranked = run.Rank(ExposureLedger.LongList);
            place = await ClaimAsync(insist: true);
        }

        session.Ask(run, ranked[place]);

        Task<int> ClaimAsync(bool insist) => Test.ClaimAsync(Array.ConvertAll(ranked, item => item.Id), cap ?? 1, insist);
    }

    /// <summary>The session, ended first if its time is up.</summary>
    private async Task<Session> CurrentAsync()
    {
        if (state.State.Session is not { } session)
        {
            DeactivateOnIdle();
            throw SessionRefusals.NotFound(Key, Id);
        }

        return session.EndTime is null && clock.GetUtcNow() >= session.ExpireTime.ToDateTimeOffset()
            ? await EndAsync(session, state.State.ExpiryReason, session.ExpireTime)
            : session;
    }

    private async Task<Session> EndAsync(Session open, StopReason reason, Timestamp time)
    {
        var ended = open.Clone();
        ended.End(reason, time);
        state.State = state.State with { Session = ended };
        await state.WriteStateAsync();
        return ended;
    }

    private async Task<Session> StoreAsync(SessionState next, TestSession run)
    {
        state.State = next;
        await state.WriteStateAsync();
        running = run;
        return await KeepUpAsync(next.Session!);
    }

    private async ValueTask<TestSession> RunningAsync()
    {
        if (running is null)
        {
            var session = state.State.Session!;
            var (test, _) = await tests.GetAsync(Key.Bank, session.BankVersion, await Test.GetDesignAsync(session.TestRevision));
            var replayed = test.Start(state.State.Seed);
            foreach (var step in session.Steps)
            {
                replayed.Record(test.ItemOf(step.Item), step.ResponseOrSkip());
            }

            running = replayed;
        }

        return running;
    }
}
