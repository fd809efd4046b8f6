using System.Text.Json;
using Grpc.Core;
using Ogive.Client;
using Ogive.Estimation.Ratings;

namespace Ogive.EndToEnd.Tests.Ratings;

/// <summary>The main job on real data, through the built tool, against the library alone.</summary>
public sealed class MovieLensTests
{
    private static readonly Lazy<RatingPool> Library = new(() =>
    {
        var pool = new RatingPool();
        foreach (var row in File.ReadLines(Path).Select(line => line.Split('\t')).OrderBy(row => long.Parse(row[3], null)))
        {
            pool.Rate(row[0], row[1], double.Parse(row[2], null), 1_000 * long.Parse(row[3], null));
        }

        return pool;
    });

    private static string Path => ReferenceData.PathOf("ratings/movielens-100k.tsv");

    [Fact]
    public async Task An_embedded_import_gives_the_librarys_estimates_and_a_second_changes_nothing()
    {
        using var folder = new TemporaryFolder();
        string[] where = ["--pool", "movies", "--data", folder.Path];

        var first = await Tool.JsonAsync(["ratings", "import", Path, "--no-refine", .. where]);
        var second = await Tool.JsonAsync(["ratings", "import", Path, .. where]);

        Assert.Equal(((100_000, 0, 0), (0, 100_000, 0)), (CountsOf(first), CountsOf(second)));
        Assert.Equal(Library.Value.LogLoss, first.GetProperty("logLoss").GetDouble(), 1e-9);
        Assert.InRange(Library.Value.LogLoss, 1, 1.265);
        await AssertLibrarysEstimatesAsync(where);
    }

    [Theory]
    [EachStore]
    public async Task A_server_killed_in_mid_import_keeps_what_it_acknowledged_and_ends_with_the_librarys_estimates(Store store)
    {
        using var folder = new TemporaryFolder();
        string[] import = ["ratings", "import", Path, "--no-refine"];
        await using var server = await ServerProcess.StartAsync(
            store == Store.Sqlite ? ["serve", "--data", folder.Path] : ["serve", "--postgres", await ServerProcess.NewPostgresAsync()]);
        string[] where = ["--pool", "movies", .. server.Flags];
        var seen = 0L;
        using (var importing = System.Diagnostics.Process.Start(Tool.StartInfo([.. import, .. where])))
        using (var client = OgiveClient.Connect($"{server.GrpcAddress}", server.Key))
        {
            await client.Pools.ListPoolsAsync(new());
            await Wait.UntilAsync(async () => (seen = await CountAsync(client)) >= 10_000);
            await server.KillAsync();
            importing.Kill();
            await importing.WaitForExitAsync();
        }

        await server.RestartAsync();
        var (accepted, duplicates, rejected) = CountsOf(await Tool.JsonAsync([.. import, .. where]));

        Assert.InRange(duplicates, seen, 99_999);
        Assert.Equal((100_000, 0), (accepted + duplicates, rejected));
        await AssertLibrarysEstimatesAsync(where);
    }

    private static async Task<long> CountAsync(OgiveClient client)
    {
        try
        {
            return (await client.Pools.GetPoolAsync(new() { Pool = "movies" })).RatingCount;
        }
        catch (RpcException missing) when (missing.StatusCode == StatusCode.NotFound)
        {
            return 0;
        }
    }

    private static (int Accepted, int Duplicates, int Rejected) CountsOf(JsonElement import) =>
        (import.GetProperty("accepted").GetInt32(), import.GetProperty("duplicates").GetInt32(), import.GetProperty("rejected").GetInt32());

    private static async Task AssertLibrarysEstimatesAsync(string[] where)
    {
        var top = await Tool.JsonAsync(["ratings", "top", "--limit", "1200", .. where]);

        Exports.AssertEqual(Library.Value, await Tool.JsonAsync(["ratings", "export", .. where]));
        Assert.Equal(
            Library.Value.Products.Select(product => product.Quality.Mean).OrderDescending().Take(1_200),
            top.GetProperty("products").EnumerateArray().Select(product => product.GetProperty("quality").GetProperty("mean").GetDouble()));
    }
}
