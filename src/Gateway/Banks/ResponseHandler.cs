using System.Diagnostics.Metrics;
using Grpc.Core;
using Ogive.Contracts;
using Ogive.Contracts.Banks;
using Ogive.Contracts.Events;
using Ogive.Gateway.Events;
using Ogive.Gateway.Security;
using Ogive.V1;

namespace Ogive.Gateway.Banks;

internal sealed class ResponseHandler(IGrainFactory grains, IMeterFactory meters) : ResponseService.ResponseServiceBase
{
    private readonly EventIntake<ResponseEvent> intake =
        new("responses", meters, ResponseEvents.Check, (bank, responses) => grains.Bank(bank).SubmitAsync(responses));

    [Requires(Role.Write)]
    public override async Task<SubmitResponsesResponse> SubmitResponses(SubmitResponsesRequest request, ServerCallContext context) =>
        new() { Outcomes = { await intake.SubmitAsync(Admit(request, context), request.Responses) } };

    [Requires(Role.Write)]
    public override Task StreamResponses(
        IAsyncStreamReader<SubmitResponsesRequest> requestStream,
        IServerStreamWriter<SubmitResponsesResponse> responseStream,
        ServerCallContext context) =>
        intake.StreamAsync(
            requestStream,
            request => (Admit(request, context), request.Responses),
            outcomes => responseStream.WriteAsync(new SubmitResponsesResponse { Outcomes = { outcomes } }),
            context.CancellationToken);

    [Requires(Role.Read)]
    public override Task<ListResponsesResponse> ListResponses(ListResponsesRequest request, ServerCallContext context)
    {
        EventFields.CheckText("examinee", request.Examinee).OrRefuse();
        return grains.BankReader(request.Bank, context).ListResponsesAsync(request);
    }

    private static ResourceKey Admit(SubmitResponsesRequest request, ServerCallContext context)
    {
        var bank = context.Key(request.Bank, "bank");
        context.Admit("responses", request.Responses.Count);
        return bank;
    }
}
