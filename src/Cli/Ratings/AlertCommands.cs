using System.CommandLine;
using Grpc.Core;
using Ogive.Cli.Api;
using Ogive.Cli.Terminal;
using Ogive.Contracts;
using Ogive.V1;

namespace Ogive.Cli.Ratings;

/// <summary>The commands that show burst alerts and give verdicts on them.</summary>
internal static class AlertCommands
{
    private static readonly Option<long> Id = Flag.Required<long>("--alert", "N", "The alert's id.");

    public static Command List()
    {
        var state = Choices.Option<AlertState>("--state", "Keep the alerts in this state. Default: any but lapsed.");
        var product = Flag.Of<string>("--product", "ID", "Keep this product's alerts.");
        var follow = Flag.Switch("--follow", "Go on with each change until Ctrl+C. With --json, one object to a line.");
        var command = new Command("alerts", "List the bursts of ratings that were found, newest first.")
        {
            NamedPool.Name, state, product, follow,
        };
        return command.Calls(async call =>
        {
            var request = new ListAlertsRequest
            {
                Pool = call.Pool(),
                PageSize = Paging.MaxSize,
                State = call.Value(state).GetValueOrDefault(),
                Product = call.Value(product) ?? "",
            };
            if (request.Product.Length > 0)
            {
                await ProductCommands.WarnIfUnknownAsync(call, request.Product);
            }

            await (call.Value(follow) ? FollowAsync(call, request) : ListAsync(call, request));
        });
    }

    public static Command Show()
    {
        var command = new Command("alert", "Show one burst, with its ratings.") { NamedPool.Name, Id };
        return command.WithTables("ratings", "alert").Calls(async call =>
        {
            var (alerts, pool, id) = (call.Client.Alerts, call.Pool(), call.Required(Id));
            var alert = await alerts.GetAlertAsync(new() { Pool = pool, Alert = id }, call.Options);
            var request = new ListAlertRatingsRequest { Pool = pool, Alert = id, PageSize = Paging.MaxSize };
            var ratings = await call.ListAsync(
                token => alerts.ListAlertRatingsAsync(new(request) { PageToken = token }, call.Options),
                page => (page.Ratings, page.NextPageToken));
            call.Result(new { alert, ratings }, () =>
            {
                AlertView.Print([alert]);
                Output.Line();
                AlertView.Print(ratings);
            });
        });
    }

    public static Command Dismiss() => Judge(
        "dismiss",
        "Find a burst honest, so that its ratings count in full.",
        (call, request) => call.Client.Alerts.DismissAlertAsync(request, call.Options));

    public static Command Uphold() => Judge(
        "uphold",
        "Find a burst dishonest, so that its ratings are left out.",
        (call, request) => call.Client.Alerts.UpholdAlertAsync(request, call.Options));

    public static Command Reopen() => Judge(
        "reopen",
        "Take back the verdict on a burst, so that its ratings count for little.",
        (call, request) => call.Client.Alerts.ReopenAlertAsync(request, call.Options));

    private static Command Judge(
        string name, string description, Func<ApiCall, JudgeAlertRequest, AsyncUnaryCall<Alert>> send) =>
        new Command(name, description) { NamedPool.Name, Id }.Calls(async call =>
        {
            var alert = await send(call, new JudgeAlertRequest { Pool = call.Pool(), Alert = call.Required(Id) });
            call.Result(alert, () => AlertView.Print([alert]));
        });

    private static async Task ListAsync(ApiCall call, ListAlertsRequest request)
    {
        var alerts = await call.ListAsync(
            token => call.Client.Alerts.ListAlertsAsync(new(request) { PageToken = token }, call.Options),
            page => (page.Alerts, page.NextPageToken));
        call.Result(new { alerts }, () => AlertView.Print(alerts));
    }

    private static async Task FollowAsync(ApiCall call, ListAlertsRequest filter)
    {
        using var watch = call.Client.Alerts.WatchAlerts(new() { Pool = filter.Pool }, call.Options);
        try
        {
            await foreach (var page in watch.ResponseStream.ReadAllAsync(call.Cancellation))
            {
                List<Alert> alerts = [.. page.Alerts.Where(IsWanted)];
                if (alerts.Count > 0 || page.Alerts.Count == 0)
                {
                    call.Result(new { alerts }, () => AlertView.Print(alerts));
                }
            }
        }
        catch (RpcException) when (call.Cancellation.IsCancellationRequested)
        {
            // Ctrl+C is how it ends.
        }

        bool IsWanted(Alert alert) =>
            (filter.State == AlertState.Unspecified || alert.State == filter.State)
            && (filter.Product.Length == 0 || alert.Product == filter.Product);
    }
}
