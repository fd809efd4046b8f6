using Grpc.Core;
using Ogive.Contracts;
using Ogive.Contracts.Events;
using Ogive.Contracts.Sessions;
using Ogive.Gateway.Security;
using Ogive.V1;

namespace Ogive.Gateway.Sessions;

internal sealed class SessionHandler(IGrainFactory grains) : SessionService.SessionServiceBase
{
    [Requires(Role.Write)]
    public override Task<Session> StartSession(StartSessionRequest request, ServerCallContext context)
    {
        var session = Find(request.Bank, request.Test, request.Session.Length > 0 ? request.Session : EventFields.NewEventId(), context);
        EventFields.RequireId("examinee", request.Examinee);
        EventFields.CheckText("group", request.Group).OrRefuse();
        context.Admit(1);
        return session.StartAsync(request);
    }

    [Requires(Role.Read)]
    public override Task<Session> GetSession(GetSessionRequest request, ServerCallContext context) =>
        Find(request.Bank, request.Test, request.Session, context).GetAsync();

    [Requires(Role.Read)]
    public override Task<ListSessionsResponse> ListSessions(ListSessionsRequest request, ServerCallContext context)
    {
        EventFields.CheckText("examinee", request.Examinee).OrRefuse();
        return grains.BankTests(context.TestKey(request.Bank, request.Test).Bank).ListSessionsAsync(request);
    }

    [Requires(Role.Write)]
    public override Task<Session> AnswerQuestion(AnswerQuestionRequest request, ServerCallContext context) => AnswerAsync(
        Find(request.Bank, request.Test, request.Session, context),
        request.Item,
        request.HasResponse
            ? request.Response
            : throw ServiceException.Invalid("response", "It is missing. Give one of the question's codes, or skip it."),
        context);

    [Requires(Role.Write)]
    public override Task<Session> SkipQuestion(SkipQuestionRequest request, ServerCallContext context) =>
        AnswerAsync(Find(request.Bank, request.Test, request.Session, context), request.Item, response: null, context);

    [Requires(Role.Write)]
    public override Task<Session> FinishSession(FinishSessionRequest request, ServerCallContext context) =>
        Find(request.Bank, request.Test, request.Session, context).FinishAsync();

    [Requires(Role.Write)]
    public override Task<Session> UploadPath(UploadPathRequest request, ServerCallContext context)
    {
        var session = Find(request.Bank, request.Test, request.Session, context);
        context.Admit("answers", request.Answers.Count);
        return session.UploadAsync(request);
    }

    private static Task<Session> AnswerAsync(ISessionGrain session, string item, int? response, ServerCallContext context)
    {
        EventFields.RequireId("item", item);
        context.Admit(1);
        return session.AnswerAsync(item, response);
    }

    private ISessionGrain Find(string bank, string test, string session, ServerCallContext context) =>
        grains.Session(context.TestKey(bank, test), Names.Require(session, "session"));
}
