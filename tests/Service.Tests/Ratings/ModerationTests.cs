using System.Text;
using Grpc.Core;
using Ogive.Storage.Databases;
using Ogive.V1;
using static Ogive.Service.Tests.Ratings.TwinPool;

namespace Ogive.Service.Tests.Ratings;

public sealed class ModerationTests
{
    [Theory]
    [EachStore]
    public async Task A_forgotten_rater_is_in_no_table_and_no_list(Store store)
    {
        var (pool, rater) = (await CreateAsync(store), $"forget-{Guid.NewGuid():N}");
        await pool.RateAsync([.. Simulated(300), Event(rater, "p1", 5, 9), Event(rater, "p1", 1, 2), Event(rater, "p2", 5), Event(rater, "p3", 5)]);
        await pool.RefineAsync();
        await pool.RetractAsync(Event(rater, "p3", 5));
        Assert.Equal(2, (await pool.Client.Raters.GetRaterAsync(new() { Pool = Name, Rater = rater })).Count);
        Assert.Equal(["raters", "rating_log"], await TablesWithAsync(pool.Tenant.Database, rater));

        var change = await pool.Client.Raters.ForgetRaterAsync(new() { Pool = Name, Rater = rater });
        pool.Twin.Forget(rater);

        Assert.Equal(2, change.RatingCount);
        Assert.Empty(await TablesWithAsync(pool.Tenant.Database, rater));
        await Refused.WithAsync(StatusCode.NotFound, pool.Client.Raters.GetRaterAsync(new() { Pool = Name, Rater = rater }));
        await pool.AssertAgreesAsync();
    }

    [Fact]
    public async Task A_forgotten_rater_is_in_none_of_the_data_folders_bytes()
    {
        using var folder = new TemporaryFolder();
        await using var database = await SqliteDatabase.OpenAsync(folder.Path);
        await using var host = await TestHost.StartAsync(database);
        var pool = await CreateAsync(await host.NewTenantAsync());
        foreach (var (index, some) in Simulated(2_000).Chunk(50).Index())
        {
            await pool.RateAsync([.. some, Event("r5-to-be-forgotten", $"p{index}", 5)]);
        }

        await pool.RefineAsync();
        await pool.Client.Raters.ForgetRaterAsync(new() { Pool = Name, Rater = "r5-to-be-forgotten" });

        // Closing a file drops every lock that its process holds on it, so another process reads this one.
        var search = await Tool.RunAsync(new System.Diagnostics.ProcessStartInfo("grep", ["-rl", "to-be-forgotten", folder.Path]));
        Assert.Equal((1, ""), (search.ExitCode, search.Output));
    }

    [Fact]
    public async Task An_excluded_rater_counts_for_nothing_until_reinstated_and_then_as_if_never_excluded()
    {
        var (pool, untouched) = (await CreateAsync(), await CreateAsync());
        RatingEvent[] later = [Event("r1", "new", 5)];
        await pool.RateAsync(Simulated(500));
        await untouched.RateAsync([.. Simulated(500), .. later]);
        var count = pool.Twin.Rater("r1").Count;

        var excluded = await pool.Client.Raters.ExcludeRaterAsync(new() { Pool = Name, Rater = "r1" });
        await pool.SendAsync(later);

        Assert.Equal((count, 500 - count), (excluded.RatingCount, (await pool.GetAsync()).RatingCount));
        Assert.True((await pool.Client.Raters.GetRaterAsync(new() { Pool = Name, Rater = "r1" })).Excluded);

        await pool.Client.Raters.ReinstateRaterAsync(new() { Pool = Name, Rater = "r1" });
        await pool.RefineAsync();
        await untouched.RefineAsync();

        Assert.Equal((await untouched.ProductsAsync()).Select(product => product.Quality), (await pool.ProductsAsync()).Select(product => product.Quality));
    }

    [Fact]
    public async Task Fake_ratings_that_are_retracted_and_refined_away_leave_no_mark()
    {
        var (attacked, spared) = (await CreateAsync(), await CreateAsync());
        RatingEvent[] fakes = [.. Enumerable.Range(0, 200).Select(index => Event($"fake{index}", "p7", 5))];
        await spared.RateAsync(Simulated(3_000));
        await attacked.RateAsync([.. Simulated(3_000), .. fakes]);
        var honest = (await spared.ProductAsync("p7")).Quality.Mean;
        var shift = (await attacked.ProductAsync("p7")).Quality.Mean - honest;

        await attacked.RetractAsync(fakes);

        Assert.InRange(Math.Abs((await attacked.ProductAsync("p7")).Quality.Mean - honest), 0, 0.1 * shift);

        await attacked.RefineAsync();
        await spared.RefineAsync();

        Assert.Equal((await spared.ProductsAsync()).Select(product => product.Quality), (await attacked.ProductsAsync()).Select(product => product.Quality));
        Assert.Equal(await spared.RatersAsync(), await attacked.RatersAsync());
    }

    internal static Task<List<string>> TablesWithAsync(
        Database database, string text) => database.ReadAsync(async connection =>
    {
        var tables = await connection.QueryAsync(
            database is SqliteDatabase
                ? "SELECT name FROM sqlite_schema WHERE type = 'table' ORDER BY name"
                : "SELECT tablename::text FROM pg_tables WHERE schemaname = current_schema() ORDER BY tablename",
            row => row.GetString(0));
        List<string> found = [];
        foreach (var table in tables)
        {
            var rows = await connection.QueryAsync($"SELECT * FROM \"{table}\"", row => Enumerable.Range(0, row.FieldCount).Select(row.GetValue)
                .Any(value => (value is byte[] bytes ? Encoding.UTF8.GetString(bytes) : value as string)?.Contains(text) == true));
            found.AddRange(rows.Contains(true) ? [table] : []);
        }

        return found;
    });
}
