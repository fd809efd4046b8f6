using Grpc.Core;
using Ogive.Contracts.Events;
using Ogive.Gateway.Security;
using Ogive.V1;

namespace Ogive.Gateway.Ratings;

internal sealed class AlertHandler(IGrainFactory grains) : AlertService.AlertServiceBase
{
    [Requires(Role.Read)]
    public override Task<ListAlertsResponse> ListAlerts(ListAlertsRequest request, ServerCallContext context)
    {
        EventFields.CheckText("product", request.Product).OrRefuse();
        return grains.PoolReader(request.Pool, context).ListAlertsAsync(request);
    }

    [Requires(Role.Read)]
    public override Task<Alert> GetAlert(GetAlertRequest request, ServerCallContext context) =>
        grains.PoolReader(request.Pool, context).GetAlertAsync(request);

    [Requires(Role.Read)]
    public override Task<ListAlertRatingsResponse> ListAlertRatings(
        ListAlertRatingsRequest request, ServerCallContext context) =>
        grains.PoolReader(request.Pool, context).ListAlertRatingsAsync(request);

    [Requires(Role.Read)]
    public override async Task WatchAlerts(
        WatchAlertsRequest request, IServerStreamWriter<AlertChanges> responseStream, ServerCallContext context)
    {
        var reader = grains.PoolReader(request.Pool, context);
        for (var isFirst = true; ; isFirst = false)
        {
            var page = await reader.ListAlertChangesAsync(request, wait: !isFirst).WaitAsync(context.CancellationToken);
            if (isFirst || page.Alerts.Count > 0)
            {
                await responseStream.WriteAsync(page, context.CancellationToken);
            }

            request = new(request) { Token = page.NextToken };
        }
    }

    [Requires(Role.Admin)]
    public override Task<Alert> DismissAlert(JudgeAlertRequest request, ServerCallContext context) =>
        JudgeAsync(request, AlertState.Dismissed, context);

    [Requires(Role.Admin)]
    public override Task<Alert> UpholdAlert(JudgeAlertRequest request, ServerCallContext context) =>
        JudgeAsync(request, AlertState.Upheld, context);

    [Requires(Role.Admin)]
    public override Task<Alert> ReopenAlert(JudgeAlertRequest request, ServerCallContext context) =>
        JudgeAsync(request, AlertState.Open, context);

    private Task<Alert> JudgeAsync(JudgeAlertRequest request, AlertState verdict, ServerCallContext context) =>
        grains.PoolWriter(request.Pool, context).JudgeAlertAsync(request.Alert, verdict);
}
