using Grpc.Core;
using Ogive.Service.Tests.Ratings;
using Ogive.Storage.Backups;
using Ogive.Storage.Databases;
using Ogive.V1;
using static Ogive.Service.Tests.Ratings.TwinPool;

namespace Ogive.Service.Tests.Catalogue;

/// <summary>The catalogue and the feed where nothing is left in memory.</summary>
public sealed class RecoveryTests
{
    private static readonly RatingEvent[] File =
    [
        Event("ann", "copy", 1, time: 2), Event("ann", "tea", 5, time: 1), Event("bobby", "tea", 4),
        Event("bob", "mug", 2), Event("cy", "gone", 1), Event("cy", "secret", 3),
    ];

    [Theory, EachStore]
    public async Task A_token_and_the_merged_ids_outlast_a_restart(Store store)
    {
        using var folder = new TemporaryFolder();
        await using Database database =
            store == Store.Sqlite ? await SqliteDatabase.OpenAsync(folder.Path) : await TestHost.NewPostgresAsync();
        TwinPool pool;
        string token;
        await using (var first = await TestHost.StartAsync(database))
        {
            pool = await CreateAsync(await first.NewTenantAsync());
            await EditAsync(pool);
            token = (await pool.ChangesAsync()).NextToken;
            await pool.TitleAsync("mug", "Mug");
        }

        await using var second = await TestHost.StartAsync(database);
        pool.Tenant = pool.Tenant with { Host = second };

        Assert.Equal("Mug", Assert.Single((await pool.ChangesAsync(token)).Changes).Product.Title);
        await AssertEditedAsync(pool);
    }

    [Theory, EachStore]
    public async Task A_backup_takes_the_catalogue_to_the_other_engine_where_old_tokens_are_refused(Store store)
    {
        var pool = await CreateAsync(store);
        await EditAsync(pool);
        var token = (await pool.ChangesAsync()).NextToken;
        using var file = new MemoryStream();
        await TenantBackup.WriteAsync(pool.Tenant.Database, pool.Tenant.Name, file);
        file.Position = 0;

        var other = await TestHost.SharedAsync(store == Store.Sqlite ? Store.Postgres : Store.Sqlite);
        await new TenantRestore(new BackupReader(file, "The backup"), pool.Tenant.Name).RunAsync(other.Database);
        pool.Tenant = pool.Tenant with { Host = other };

        await Refused.WithAsync(StatusCode.InvalidArgument, pool.ChangesAsync(token));
        await AssertEditedAsync(pool);
    }

    private static async Task EditAsync(TwinPool pool)
    {
        await pool.SendAsync([.. Simulated(300), .. File]);
        await pool.CategorizeAsync("copy", "teas");
        await pool.MergeAsync("copy", "tea");
        await pool.MergeRatersAsync("bobby", "bob");
        await pool.DeleteAsync("gone");
        await pool.HideAsync("secret");
    }

    private static async Task AssertEditedAsync(TwinPool pool)
    {
        Assert.All(await pool.SendAsync(File), outcome => Assert.Equal(EventStatus.Duplicate, outcome.Status));
        await pool.SendAsync(Event("bobby", "copy", 2));
        await pool.AssertVerifiesAsync();
        await pool.RefineAloneAsync();
        await pool.AssertVerifiesAsync();

        var teas = await pool.Client.Products.ListTopProductsAsync(new() { Pool = Name, Category = "teas" });
        var removed = (await pool.ChangesAsync()).Changes.Where(change => change.Product is null);
        Assert.Equal([("tea", 2L, 1.5)], teas.Products.Select(each => (each.Id, each.Count, each.MeanRating)));
        Assert.Equal(
            [("copy", Removal.Merged), ("gone", Removal.Deleted), ("secret", Removal.Hidden)],
            removed.Select(change => (change.Id, change.Removal)));
    }
}
