using Ogive.Client;
using Ogive.V1;

namespace Ogive.EndToEnd.Tests.Hosting;

public sealed class ClusterTests
{
    [Fact]
    public async Task Silos_and_a_gateway_set_up_by_variables_meet_over_mutual_tls_and_outlive_a_killed_silo()
    {
        using var authority = new TestAuthority();
        var connection = await ServerProcess.NewPostgresAsync();
        ServerProcess Launch(string role)
        {
            var server = new ServerProcess(role);
            var variables = server.StartInfo.Environment;
            (variables["OGIVE_POSTGRES"], variables["OGIVE_CLUSTER_CA"], variables["OGIVE_ADVERTISE"]) = (connection, authority.Path, "127.0.0.1");
            (variables["OGIVE_CLUSTER_CERTIFICATE"], variables["OGIVE_CLUSTER_KEY"]) = authority.Issue($"{role}{server.HttpAddress.Port}");
            server.Launch();
            return server;
        }

        await using var gateway = Launch("gateway");
        var key = (await Tool.JsonAsync("tenant", "create", "acme", "--postgres", connection)).GetProperty("key").GetString();
        await Wait.UntilAsync(() => gateway.AnswersAsync("/health/live"));
        Assert.False(await gateway.AnswersAsync("/health/ready"));

        await using var first = Launch("silo");
        await Wait.UntilAsync(() => gateway.AnswersAsync("/health/ready"));
        using var client = OgiveClient.Connect($"{gateway.GrpcAddress}", key);
        await client.Pools.CreatePoolAsync(new() { Pool = new() { Name = "teas" } });
        await using var second = Launch("silo");
        await Wait.UntilAsync(() => second.AnswersAsync("/health/ready"));

        await first.KillAsync();
        var rating = new RatingEvent { EventId = "1", Rater = "ann", Product = "assam", Rating = 4 };
        await client.Ratings.SubmitRatingsAsync(new() { Pool = "teas", Ratings = { rating } });

        Assert.Equal(1, (await client.Pools.GetPoolAsync(new() { Pool = "teas" })).RatingCount);
        Assert.Equal((0, 0), (await gateway.StopAsync(), await second.StopAsync()));
    }
}
