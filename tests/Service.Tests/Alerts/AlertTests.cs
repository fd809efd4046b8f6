using Google.Protobuf.WellKnownTypes;
using Grpc.Core;
using Ogive.Service.Tests.Catalogue;
using Ogive.Service.Tests.Ratings;
using Ogive.V1;
using static Ogive.Service.Tests.Ratings.TwinPool;

namespace Ogive.Service.Tests.Alerts;

public sealed class AlertTests
{
    private const string Kettle = "kettle";

    private static readonly JudgeAlertRequest First = new() { Pool = Name, Alert = 1 };

    [Theory, EachStore]
    public async Task A_burst_raises_an_alert_that_shows_its_window_and_accounts_and_leaves_the_stars(Store store)
    {
        var pool = await CalmPoolAsync(store);
        var before = await pool.ProductAsync(Kettle);
        await pool.RateAsync(Event("kettle account 0", "mug", 3));

        await pool.RateAsync(Bursts.Ones(Kettle, 20));

        var alert = Assert.Single(await ListAsync(pool));
        var request = new ListAlertRatingsRequest { Pool = Name, Alert = 1, PageSize = 15 };
        var page = await pool.Client.Alerts.ListAlertRatingsAsync(request);
        var rest = await pool.Client.Alerts.ListAlertRatingsAsync(new(request) { PageToken = page.NextPageToken });
        Assert.Equal(
            (1, Kettle, 20, 1.0, AlertState.Open, AlertDirection.Below),
            (alert.Id, alert.Product, alert.Count, alert.MeanRating, alert.State, alert.Direction));
        Assert.Equal(
            (Bursts.Start, Bursts.Start.AddMinutes(19)),
            (alert.StartTime.ToDateTime(), alert.EndTime.ToDateTime()));
        Assert.Equal(20 / 41.0, alert.CountsAs, 1e-9);
        Assert.Equal(
            Bursts.Ones(Kettle, 20).Select((one, index) => (one.Rater, one.Time, index == 0 ? 1L : 0)),
            page.Ratings.Concat(rest.Ratings).Select(rating => (rating.Rater, rating.Time, rating.OtherRatingCount)));
        Assert.Equal(("", 1), (rest.NextPageToken, (await pool.GetAsync()).OpenAlertCount));
        Assert.Equal(before.Stars, (await pool.ProductAsync(Kettle)).Stars, 0.08);
        await pool.AssertVerifiesAsync();
    }

    [Theory, EachStore]
    public async Task Each_verdict_takes_effect_can_be_undone_and_is_logged_and_audited(Store store)
    {
        var pool = await BurstPoolAsync(store);
        var open = await pool.ProductAsync(Kettle);
        var token = (await pool.ChangesAsync()).NextToken;

        var dismissal = await pool.Client.Alerts.DismissAlertAsync(First);
        var dismissed = await pool.ProductAsync(Kettle);
        var fed = (await pool.ChangesAsync(token)).Changes;
        var again = await pool.Client.Alerts.DismissAlertAsync(First);
        await pool.Client.Alerts.UpholdAlertAsync(First);
        var upheld = await pool.ProductAsync(Kettle);
        await pool.Client.Alerts.ReopenAlertAsync(First);
        var reopened = await pool.ProductAsync(Kettle);

        Assert.Equal((AlertState.Dismissed, 20.0, dismissal), (dismissal.State, dismissal.CountsAs, again));
        Assert.NotNull(dismissal.JudgeTime);
        Assert.Equal(dismissed.MeanRating, dismissed.Stars, 0.35);
        Assert.Contains(fed, change => dismissed.Equals(change.Product));
        Assert.Equal((60, 80), (upheld.Count, reopened.Count));
        Assert.Equal(open.Stars, upheld.Stars, 0.08);
        Assert.Equal(open.Stars, reopened.Stars, 0.03);

        var history = await pool.Client.Products.GetProductHistoryAsync(new() { Pool = Name, Product = Kettle });
        var audit = (await pool.Tenant.Admin.ListAuditEntriesAsync(new())).Entries;
        Assert.All(history.Steps.TakeLast(3 * 20), step => Assert.Equal(StepCause.Alert, step.Cause));
        Assert.Equal(4, audit.Count(entry => entry.Resource == $"pool:{Name} alert:1"));
        await pool.AssertVerifiesAsync();
    }

    [Fact]
    public async Task The_stream_sends_each_change_and_goes_on_from_a_token()
    {
        var pool = await CalmPoolAsync(Store.Sqlite);
        using var watch = pool.Client.Alerts.WatchAlerts(new() { Pool = Name });
        Assert.Empty((await NextAsync(watch)).Alerts);

        await pool.RateAsync(Bursts.Ones(Kettle, 20));
        var raised = await NextAsync(watch);
        await pool.Client.Alerts.UpholdAlertAsync(First);
        using var resumed = pool.Client.Alerts.WatchAlerts(new() { Pool = Name, Token = raised.NextToken });
        using var wrong = pool.Client.Alerts.WatchAlerts(new() { Pool = Name, Token = "nonsense" });

        Assert.Equal((AlertState.Open, 20), (Assert.Single(raised.Alerts).State, raised.Alerts[0].Count));
        Assert.Equal(AlertState.Upheld, Assert.Single((await NextAsync(watch)).Alerts).State);
        Assert.Equal(AlertState.Upheld, Assert.Single((await NextAsync(resumed)).Alerts).State);
        Assert.Equal(
            StatusCode.InvalidArgument, (await Assert.ThrowsAsync<RpcException>(() => NextAsync(wrong))).StatusCode);

        static async Task<AlertChanges> NextAsync(AsyncServerStreamingCall<AlertChanges> call)
        {
            Assert.True(await call.ResponseStream.MoveNext().WaitAsync(Wait.Patience));
            return call.ResponseStream.Current;
        }
    }

    [Fact]
    public async Task An_unknown_or_lapsed_alert_takes_no_verdict()
    {
        var pool = await BurstPoolAsync(Store.Sqlite);
        await pool.RetractAsync(Bursts.Ones(Kettle, 20));
        await pool.RefineAsync();

        await Refused.WithAsync(StatusCode.NotFound, pool.Client.Alerts.UpholdAlertAsync(new(First) { Alert = 2 }));
        await Refused.WithAsync(StatusCode.FailedPrecondition, pool.Client.Alerts.UpholdAlertAsync(First));
        Assert.Empty(await ListAsync(pool));
        Assert.Single(await ListAsync(pool, AlertState.Lapsed));
    }

    [Theory, EachStore]
    public async Task A_merge_of_products_cannot_make_a_burst_count(Store store)
    {
        var pool = await BurstPoolAsync(store);
        await pool.SendAsync(Bursts.History("other", 10));

        await Refused.WithAsync(StatusCode.FailedPrecondition, pool.MergeAsync(Kettle, "other"));
        await pool.Client.Alerts.UpholdAlertAsync(First);
        await pool.MergeAsync(Kettle, "other");
        await pool.RefineAloneAsync();

        Assert.Equal(70, (await pool.ProductAsync("other")).Count);
        Assert.Empty(await ListAsync(pool));
        await pool.AssertVerifiesAsync();
    }

    [Fact]
    public async Task A_merged_accounts_rating_stays_in_its_window_and_a_deleted_product_takes_its_alerts_along()
    {
        var pool = await BurstPoolAsync(Store.Sqlite);
        await pool.SendAsync(Event("ann", "mug", 3));
        await pool.Client.Alerts.UpholdAlertAsync(First);

        await pool.MergeRatersAsync("kettle account 3", "ann");
        Assert.Equal(60, (await pool.ProductAsync(Kettle)).Count);
        await pool.Client.Alerts.DismissAlertAsync(First);
        Assert.Equal((80, 2), ((await pool.ProductAsync(Kettle)).Count, (await pool.RaterAsync("ann")).Count));

        await pool.Client.Alerts.UpholdAlertAsync(First);
        Assert.Equal(80, (await pool.DeleteAsync(Kettle)).RatingCount);
        Assert.Empty(await ListAsync(pool));
        await pool.AssertVerifiesAsync();
    }

    [Fact]
    public async Task A_pool_that_trusts_its_raters_raises_none_until_its_bounds_are_on_and_it_is_refined()
    {
        var pool = await CreateAsync(pool: new Pool { TrustsRaters = true });
        await pool.SendAsync([.. Bursts.History(Kettle, 60), .. Bursts.Ones(Kettle, 20)]);
        Assert.Empty(await ListAsync(pool));

        await pool.Client.Pools.UpdatePoolAsync(
            new() { Pool = new() { Name = Name }, UpdateMask = new FieldMask { Paths = { "trusts_raters" } } });
        await pool.RefineAloneAsync();

        Assert.Equal(20, Assert.Single(await ListAsync(pool)).Count);
    }

    private static async Task<TwinPool> CalmPoolAsync(Store store)
    {
        var pool = await CreateAsync(store);
        await pool.RateAsync([.. Simulated(1_000), .. Bursts.History(Kettle, 60)]);
        return pool;
    }

    private static async Task<TwinPool> BurstPoolAsync(Store store)
    {
        var pool = await CalmPoolAsync(store);
        await pool.RateAsync(Bursts.Ones(Kettle, 20));
        return pool;
    }

    private static async Task<IList<Alert>> ListAsync(TwinPool pool, AlertState state = AlertState.Unspecified) =>
        (await pool.Client.Alerts.ListAlertsAsync(new() { Pool = Name, State = state })).Alerts;
}
