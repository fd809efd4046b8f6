using Grpc.Core;
using Ogive.Contracts.Banks;
using Ogive.Contracts.Events;
using Ogive.Contracts.Examinees;
using Ogive.Gateway.Banks;
using Ogive.Gateway.Security;
using Ogive.V1;

namespace Ogive.Gateway.Examinees;

internal sealed class ExamineeHandler(IGrainFactory grains) : ExamineeService.ExamineeServiceBase
{
    private const int MaxPredictions = 1_000;

    /// <summary>Well within a grain call's time limit.</summary>
    private static readonly TimeSpan LongestWait = TimeSpan.FromSeconds(10);

    [Requires(Role.Read)]
    public override Task<Examinee> GetExaminee(GetExamineeRequest request, ServerCallContext context) =>
        Grain(request.Bank, request.Examinee, context).GetAsync();

    /// <summary>The stream ends when an examinee that it has sent is erased.</summary>
    [Requires(Role.Read)]
    public override async Task WatchExaminee(
        GetExamineeRequest request, IServerStreamWriter<Examinee> responseStream, ServerCallContext context)
    {
        var examinee = Grain(request.Bank, request.Examinee, context);
        for (Examinee? sent = null; ;)
        {
            var now = await examinee.WatchAsync(sent, LongestWait).WaitAsync(context.CancellationToken);
            if (now is null && sent is not null)
            {
                return;
            }

            if (now is not null && !now.Equals(sent))
            {
                await responseStream.WriteAsync(sent = now, context.CancellationToken);
            }
        }
    }

    [Requires(Role.Read)]
    public override Task<ListExamineesResponse> ListExaminees(ListExamineesRequest request, ServerCallContext context) =>
        grains.BankReader(request.Bank, context).ListExamineesAsync(request);

    [Requires(Role.Read)]
    public override Task<ExamineeScore> ScoreExaminee(ScoreExamineeRequest request, ServerCallContext context) =>
        Grain(request.Bank, request.Examinee, context).ScoreAsync(request);

    [Requires(Role.Read)]
    public override Task<PredictResponsesResponse> PredictResponses(PredictResponsesRequest request, ServerCallContext context)
    {
        EventFields.RequireAtMost("items", request.Items.Count, MaxPredictions);
        return Grain(request.Bank, request.Examinee, context)
            .PredictAsync([.. request.Items.Select(item => EventFields.RequireId("items", item))]);
    }

    [Requires(Role.Write)]
    public override async Task<SetExamineeGroupsResponse> SetExamineeGroups(SetExamineeGroupsRequest request, ServerCallContext context)
    {
        EventFields.RequireAtMost("labels", request.Labels.Count);
        foreach (var (index, label) in request.Labels.Index())
        {
            (EventFields.CheckId($"labels[{index}].examinee", label.Examinee)
                ?? EventFields.CheckText($"labels[{index}].group", label.Group)).OrRefuse();
        }

        context.Admit(request.Labels.Count);
        return new() { ChangedCount = await grains.BankWriter(request.Bank, context).SetGroupsAsync(request) };
    }

    [Requires(Role.Admin)]
    public override async Task<EraseExamineeResponse> EraseExaminee(EraseExamineeRequest request, ServerCallContext context) =>
        new() { ResponseCount = await grains.BankWriter(request.Bank, context).EraseAsync(EventFields.RequireId("examinee", request.Examinee)) };

    private IExamineeGrain Grain(string bank, string examinee, ServerCallContext context) =>
        grains.Examinee(context.Key(bank, "bank"), EventFields.RequireId("examinee", examinee));
}
