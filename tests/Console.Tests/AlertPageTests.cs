using Ogive.V1;

namespace Ogive.ConsoleTests;

public sealed class AlertPageTests(Site site)
{
    private const string Markup = "<b>kettle</b> & co";

    private readonly string pool = $"shop-{Guid.NewGuid():N}"[..12];

    [Fact]
    public async Task A_burst_shows_at_once_and_a_moderator_sees_its_accounts_and_gives_and_undoes_a_verdict()
    {
        await site.Client.Pools.CreatePoolAsync(new() { Pool = new() { Name = pool } });
        await site.Client.SubmitRatingsAsync(pool, Bursts.History(Markup, 90));
        await using var visit = await site.SignInAsync();
        await visit.OpenAsync($"pools/{pool}");
        await Expect(visit.Main).ToContainTextAsync("Raters overlap too little");

        await site.Client.SubmitRatingsAsync(pool, Bursts.Ones(Markup, 20));
        await visit.Link("1 open alert").ClickAsync();
        await visit.Link("Alert 1").ClickAsync();

        await Expect(visit.Link(Markup)).ToBeVisibleAsync();
        await Expect(visit.Figure("Ratings in the window")).ToHaveTextAsync("20");
        await Expect(visit.Rows("Accounts").First).ToContainTextAsync($"{Markup} account 0");
        await Expect(visit.Figure("Product’s plain mean")).ToHaveTextAsync("4.00");

        await visit.Button("Uphold: leave them out").ClickAsync();
        await Expect(visit.Figure("Product’s plain mean")).ToHaveTextAsync("4.67");
        await visit.Button("Reopen").ClickAsync();
        await Expect(visit.Main.Locator(".badge")).ToContainTextAsync("open");
        await visit.Button("Dismiss: count them in full").ClickAsync();
        await Expect(visit.Main.Locator(".badge")).ToContainTextAsync("dismissed");

        var alert = await site.Client.Alerts.GetAlertAsync(new() { Pool = pool, Alert = 1 });
        Assert.Equal(AlertState.Dismissed, alert.State);
    }

    [Fact]
    public async Task A_reader_sees_an_alert_but_is_offered_no_verdict()
    {
        await using var visit = await site.SignInAsync(await site.NewKeyAsync("ROLE_READ"));

        await visit.OpenAsync($"pools/{Samples.Shop}/alert?id=1");

        await Expect(visit.Rows("Accounts")).ToHaveCountAsync(10);
        await Expect(visit.Button("Uphold: leave them out")).ToHaveCountAsync(0);
    }
}
