using Ogive.Contracts.Events;
using Ogive.Estimation.Ratings;
using Ogive.Service.Tests.Catalogue;
using Ogive.Service.Tests.Ratings;
using Ogive.Storage.Databases;
using Ogive.V1;
using static Ogive.Service.Tests.Ratings.TwinPool;

namespace Ogive.Service.Tests.Alerts;

/// <summary>
/// The service and the library must find the same bursts and weigh them alike, whatever else happens.
/// </summary>
public sealed class AlertReplayTests
{
    private const long Day = 86_400_000;

    [Theory]
    [InlineData(Store.Sqlite, 1)]
    [InlineData(Store.Sqlite, 2)]
    [InlineData(Store.Sqlite, 3)]
    [InlineData(Store.Postgres, 4)]
    public async Task Any_mix_of_bursts_verdicts_resends_and_moderation_gives_the_librarys_estimates(
        Store store, int seed)
    {
        var (pool, random) = (await CreateAsync(store), new Random(seed));
        var (now, verdicts) = (1_700_000_000_001, 0);
        List<RatingEvent> sent = [];
        await SendAsync(100, Day / 2, () => (random.Next(3), random.Next(4, 6)));
        for (var step = 1; step <= 100; step++)
        {
            var (recent, target) = (sent[^random.Next(1, 40)], random.Next(3));
            var rater = recent.Rater;
            await (random.Next(14) switch
            {
                0 or 1 => SendAsync(random.Next(3, 15), 60_000, () => (target, 1)),
                2 or 3 or 4 when pool.Twin.Alerts is [_, ..] alerts => JudgeAsync(alerts.TakeLast(3).ToList()),
                5 => BothAsync(pool.ExcludeAsync(rater), () => pool.Twin.Exclude(rater)),
                6 => ReinstateAllAsync(),
                7 => pool.RetractAsync(recent),
                8 => pool.RateAsync(Near(recent, rater, recent.Rating), Near(recent, rater, random.Next(1, 6))),
                9 => pool.RateAsync(Near(recent, $"r{random.Next(400)}", random.Next(1, 6))),
                10 => pool.RefineAsync(),
                _ => SendAsync(random.Next(10, 60), Day / 2, () => (random.Next(3), random.Next(4, 6))),
            });
            if (step % 10 == 0)
            {
                await AssertSameAlertsAsync(pool);
                await pool.AssertAgreesAsync();
            }
        }

        Assert.InRange(verdicts, 5, 100);

        RatingEvent Near(RatingEvent other, string rater, double value) =>
            Event(rater, other.Product, value, other.Time.ToUnixMilliseconds() + random.Next(-90_000, 90_000));

        async Task SendAsync(int count, long gap, Func<(int Product, int Value)> draw)
        {
            var ratings = Enumerable.Range(0, count).Select(_ => draw())
                .Select(drawn => Event($"r{random.Next(400)}", $"p{drawn.Product}", drawn.Value, now += gap))
                .ToArray();
            sent.AddRange(ratings);
            foreach (var batch in ratings.Chunk(random.Next(2, 30)))
            {
                await pool.RateAsync(batch);
            }
        }

        async Task ReinstateAllAsync()
        {
            foreach (var excluded in (await pool.RatersAsync()).Where(each => each.Excluded))
            {
                await BothAsync(pool.ReinstateAsync(excluded.Id), () => pool.Twin.Reinstate(excluded.Id));
            }
        }

        async Task JudgeAsync(List<BurstAlert> alerts)
        {
            var request = new JudgeAlertRequest { Pool = Name, Alert = alerts[random.Next(alerts.Count)].Id };
            var verdict = (BurstState)random.Next(1, 4);
            await (verdict switch
            {
                BurstState.Dismissed => pool.Client.Alerts.DismissAlertAsync(request),
                BurstState.Upheld => pool.Client.Alerts.UpholdAlertAsync(request),
                _ => pool.Client.Alerts.ReopenAlertAsync(request),
            });
            pool.Twin.Judge(request.Alert, verdict);
            verdicts++;
        }
    }

    [Fact]
    public async Task A_burst_goes_on_after_a_restart_as_if_there_had_been_none()
    {
        using var folder = new TemporaryFolder();
        await using var database = await SqliteDatabase.OpenAsync(folder.Path);
        TwinPool pool = null;
        RatingEvent[][] parts =
            [[.. Bursts.History("kettle", 60), .. Bursts.Ones("kettle", 3)],
                Bursts.Ones("kettle", 9, 3), Bursts.Ones("kettle", 8, 12)];
        foreach (var part in parts)
        {
            await using var host = await TestHost.StartAsync(database);
            pool ??= await CreateAsync(await host.NewTenantAsync());
            pool.Tenant = pool.Tenant with { Host = host };
            await pool.RateAsync(part);
            await AssertSameAlertsAsync(pool);
            await pool.AssertAgreesAsync();
        }

        Assert.Equal(20, Assert.Single(pool.Twin.Alerts).Count);
    }

    [Fact]
    public async Task A_batch_that_is_tried_again_for_a_taken_event_id_raises_its_alert_once()
    {
        var pool = await CreateAsync();
        await pool.RateAsync(Bursts.History("kettle", 60));

        var outcomes = await pool.SendAsync(
            [.. Bursts.Ones("kettle", 20), Event("ann", "mug", 3, id: "kettle buyer 1")]);

        pool.TellTwin(Bursts.Ones("kettle", 20));
        Assert.Equal(EventStatus.Conflict, outcomes[^1].Status);
        await AssertSameAlertsAsync(pool);
        await pool.AssertAgreesAsync();
    }

    [Fact]
    public async Task Ratings_without_times_are_dated_by_their_arrival_so_that_a_burst_of_them_is_found()
    {
        var pool = await CreateAsync();
        await pool.SendAsync(Bursts.History("kettle", 60));
        var today = DateTime.UtcNow.Date;

        await pool.SendAsync(Bursts.Ones("kettle", 20).Select(one => new RatingEvent(one) { Time = null }));
        await pool.Client.Alerts.UpholdAlertAsync(new() { Pool = Name, Alert = 1 });
        var alert = await pool.Client.Alerts.ReopenAlertAsync(new() { Pool = Name, Alert = 1 });
        await pool.RefineAloneAsync();

        Assert.Equal(20, alert.Count);
        Assert.InRange(alert.StartTime.ToDateTime(), today, DateTime.UtcNow.Date);
        Assert.Equal(alert, await pool.Client.Alerts.GetAlertAsync(new() { Pool = Name, Alert = 1 }));
    }

    private static async Task BothAsync(Task call, Action tellTwin)
    {
        await call;
        tellTwin();
    }

    private static async Task AssertSameAlertsAsync(TwinPool pool)
    {
        var listed = await pool.Client.Alerts.ListAlertsAsync(new() { Pool = Name, PageSize = 1_000 });
        Assert.Equal(
            pool.Twin.Alerts.Select(alert =>
                $"{alert.Id} {alert.Product} {alert.From} {alert.To} {alert.Count} {alert.State}"),
            listed.Alerts.Reverse().Select(alert =>
                $"{alert.Id} {alert.Product} "
                + $"{alert.StartTime.ToUnixMilliseconds()} {alert.EndTime.ToUnixMilliseconds()} "
                + $"{alert.Count} {alert.State}"));
    }
}
