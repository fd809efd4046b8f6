using Ogive.Storage.Sessions;

namespace Ogive.Storage.Tests.Sessions;

public sealed class SessionIndexTests
{
    private static readonly DateTimeOffset Noon = new(2030, 1, 1, 12, 0, 0, TimeSpan.Zero);
    private static readonly SessionAddress Start = new("acme", "maths", "entry", "");

    [Theory, EachStore]
    public async Task Sessions_are_found_by_test_and_by_examinee_within_their_tenant(Store store)
    {
        await using var test = await TestDatabase.OpenAsync(store);
        var index = new SessionIndex(test.Database);
        var (exit, foreign) = (Named("a") with { Test = "exit" }, Named("a") with { Tenant = "other" });
        foreach (var (session, examinee) in new[] { (Named("a"), "7"), (Named("B"), "007"), (Named("c"), "7"), (exit, "7"), (foreign, "7") })
        {
            await index.AddAsync(session, examinee, Noon);
        }

        Assert.Equal([Named("B"), Named("a")], await index.ListAsync(Start, examinee: null, limit: 2));
        Assert.Equal([Named("c")], await index.ListAsync(Named("a"), examinee: null, limit: 2));
        Assert.Equal([Named("B")], await index.ListAsync(Start, "007", limit: 9));

        await index.RemoveAsync(Named("c"));
        Assert.Equivalent(new[] { Named("a"), exit }, await index.OfExamineeAsync("acme", "maths", "7", limit: 9), strict: true);
    }

    [Theory, EachStore]
    public async Task A_due_session_is_taken_once_and_comes_back_until_it_is_settled(Store store)
    {
        await using var test = await TestDatabase.OpenAsync(store);
        var index = new SessionIndex(test.Database);
        await index.AddAsync(Named("later"), "x", Noon);
        await index.AddAsync(Named("sooner"), "x", Noon.AddMinutes(-1));
        await index.AddAsync(Named("postponed"), "x", Noon.AddMinutes(-2));
        await index.PostponeAsync(Named("postponed"), Noon.AddDays(1));
        var retry = Noon.AddMinutes(1);

        Assert.Equal([Named("sooner")], await index.TakeDueAsync(Noon, retry, limit: 1));
        Assert.Equal([Named("later")], await index.TakeDueAsync(Noon, retry, limit: 9));
        Assert.Empty(await index.TakeDueAsync(Noon, retry, limit: 9));

        await index.SettleAsync(Named("sooner"));
        Assert.Equal([Named("later")], await index.TakeDueAsync(retry, retry.AddMinutes(1), limit: 9));
    }

    private static SessionAddress Named(string session) => Start with { Session = session };
}
