using Google.Protobuf.WellKnownTypes;
using Ogive.Contracts;
using Ogive.Contracts.Banks;
using Ogive.Estimation;
using Ogive.Estimation.Adaptive;
using Ogive.V1;
using StopReason = Ogive.V1.StopReason;

namespace Ogive.Grains.Sessions;

// A session pins the bank's version and the test's revision when it starts.
internal sealed partial class SessionGrain
{
    public async Task<Session> StartAsync(StartSessionRequest request)
    {
        if (state.State.Session is { } started)
        {
            return (started.Examinee, started.Offline) == (request.Examinee, request.Offline)
                ? await GetAsync()
                : throw SessionRefusals.IdTaken(started);
        }

        var (fresh, run) = await PrepareAsync(request, await Test.GetAsync());
        var session = fresh.Session!;

        // The index comes first, so that deleting the test or erasing the examinee finds a session that is still starting.
        await index.AddAsync(Key.AddressOf(Id), session.Examinee, NextVisit(session));
        try
        {
            await EnrolAsync(session, request.Group);
            await (session.Offline ? Task.CompletedTask : AskNextAsync(session, run));
        }
        catch (ServiceException refusal) when (refusal.IsGone())
        {
            await DeleteAsync();
            throw;
        }

        return await StoreAsync(fresh, run);
    }

    private async Task<(SessionState State, TestSession Run)> PrepareAsync(StartSessionRequest request, Test terms)
    {
        var (test, version) = await LayOutAsync(terms);
        var (now, seed, lifetime) = (clock.GetUtcNow(), Random.Shared.NextInt64(), terms.SessionLifetime.ToTimeSpan());
        var (time, reason) = test.Design.Stop.TimeLimit is { } limit && limit <= lifetime
            ? (limit, StopReason.TimeLimit)
            : (lifetime, StopReason.Expired);
        var run = test.Start(seed);
        var session = new Session
        {
            Id = Id,
            Examinee = request.Examinee,
            BankVersion = version,
            TestRevision = terms.Revision,
            Result = run.Result.ToMessage(),
            Offline = request.Offline,
            Plan = request.Offline ? new Estimation.Adaptive.OfflinePlan(test, seed).ToMessage(test.Design) : null,
            StartTime = now.ToTimestamp(),
            ExpireTime = (now + time).ToTimestamp(),
            MaxQuestions = test.MaxQuestions,
        };
        return (new SessionState { Session = session, Seed = seed, EventPrefix = $"{Guid.CreateVersion7(now):N}", ExpiryReason = reason }, run);
    }

    private async Task<(AdaptiveTest Test, int Version)> LayOutAsync(Test terms)
    {
        try
        {
            return await tests.GetAsync(Key.Bank, terms.BankVersion, terms.Design);
        }
        catch (InvalidInputException misfit)
        {
            throw SessionRefusals.DesignDoesNotFit(Key, misfit.Message);
        }
    }

    private async Task EnrolAsync(Session session, string group)
    {
        await Test.AdmitAsync();
        if (group.Length > 0)
        {
            var label = new GroupLabel { Examinee = session.Examinee, Group = group };
            await GrainFactory.Bank(Key.Bank).SetGroupsAsync(new SetExamineeGroupsRequest { Bank = Key.Bank.Name, Labels = { label } });
        }
    }
}
