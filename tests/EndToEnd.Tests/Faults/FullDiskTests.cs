using Grpc.Core;
using Ogive.Client;
using Ogive.Estimation.Ratings;
using Ogive.Storage.Databases;
using Ogive.V1;

namespace Ogive.EndToEnd.Tests.Faults;

public sealed class FullDiskTests
{
    private const int BatchSize = 200;
    private const int MaxBatches = 100;

    [Theory, EachStore]
    public async Task A_full_disk_refuses_writes_acknowledges_none_falsely_and_needs_no_restart(Store store)
    {
        await using var disk = await SmallDisk.MountAsync();
        await using var postgres = store == Store.Postgres ? await PostgresServer.StartAsync() : null;
        string[] where = postgres is null ? ["--data", Path.Combine(disk.Path, "data")] : ["--postgres", await DatabaseOnAsync(postgres, disk)];
        await using var server = await ServerProcess.StartAsync(["serve", .. where]);
        using var client = OgiveClient.Connect($"{server.GrpcAddress}", server.Key, RetryPolicy.None);
        await client.Pools.CreatePoolAsync(new() { Pool = new() { Name = "teas" } });
        await client.Banks.CreateBankAsync(new() { Bank = new() { Name = "maths" } });
        await Task.WhenAll(RateAsync(0), RespondAsync(0));

        disk.Fill();
        var (rated, responded) = (await SendUntilRefusedAsync(RateAsync), await SendUntilRefusedAsync(RespondAsync));
        var backup = await Tool.RunAsync(["backup", Path.Combine(disk.Path, "local.ogive"), .. where]);

        Assert.Equal(rated * BatchSize, (await client.Pools.GetPoolAsync(new() { Pool = "teas" })).RatingCount);
        Assert.Equal(responded * BatchSize, (await client.Banks.GetBankAsync(new() { Bank = "maths" })).ResponseCount);
        Assert.True(backup.ExitCode == 1 && backup.Error.Contains("No space left", StringComparison.Ordinal), backup.Error);
        Assert.Empty(Directory.GetFiles(disk.Path, "local.ogive*"));

        disk.Free();

        Assert.Equal((BatchSize, BatchSize), ((await RateAsync(rated)).Accepted, (await RespondAsync(responded)).Accepted));
        var twin = new RatingPool();
        Enumerable.Range(0, rated + 1).SelectMany(RatingsOf).ToList().ForEach(rating => twin.Rate(rating.Rater, rating.Product, rating.Rating));
        Assert.Equal(
            twin.Product("p1").Quality.Mean, (await client.Products.GetProductAsync(new() { Pool = "teas", Product = "p1" })).Quality.Mean, 1e-9);
        await Tool.JsonAsync(["verify", .. server.Flags]);

        Task<SubmissionSummary> RateAsync(int batch) => client.SubmitRatingsAsync("teas", RatingsOf(batch));

        Task<SubmissionSummary> RespondAsync(int batch) => client.SubmitResponsesAsync("maths", RatingsOf(batch).Select(rating =>
            new ResponseEvent { EventId = rating.EventId, Examinee = rating.Rater, Item = rating.Product, Response = rating.Rating > 2 ? 1 : 0 }));
    }

    private static IEnumerable<RatingEvent> RatingsOf(int batch) => Enumerable.Range(batch * BatchSize, BatchSize).Select(index =>
        new RatingEvent { EventId = $"{index}", Rater = $"r{index / 10}", Product = $"p{index % 10}", Rating = 1 + (index % 7 % 5) });

    /// <summary>Files have some room left in their last pages. Returns the number of the first batch that did not fit.</summary>
    private static async Task<int> SendUntilRefusedAsync(Func<int, Task<SubmissionSummary>> send)
    {
        for (var batch = 1; ; batch++)
        {
            Assert.True(batch < MaxBatches, "The disk never filled.");
            if (await Record.ExceptionAsync(() => send(batch)) is { } refusal)
            {
                Assert.Equal(StatusCode.Unavailable, Assert.IsType<RpcException>(refusal).StatusCode);
                return batch;
            }
        }
    }

    /// <summary>Only the tables go on the disk. A PostgreSQL whose write-ahead log is full stops, which is as if it were killed.</summary>
    private static async Task<string> DatabaseOnAsync(PostgresServer postgres, SmallDisk disk)
    {
        var connection = await postgres.CreateDatabaseAsync();
        await using var plain = new PostgresDatabase(connection);
        await plain.ReadAsync(open => open.ExecuteAsync($"CREATE TABLESPACE small LOCATION '{disk.Path}'"));
        await using var onDisk = new PostgresDatabase($"{connection};Options=-c default_tablespace=small");
        await Schema.MigrateAsync(onDisk);
        return connection;
    }
}
