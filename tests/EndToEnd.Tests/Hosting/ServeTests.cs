using System.Text.Json;

namespace Ogive.EndToEnd.Tests.Hosting;

public sealed class ServeTests
{
    [Fact]
    public async Task A_folder_is_served_once_prints_its_key_once_and_takes_commands_meanwhile()
    {
        using var folder = new TemporaryFolder();
        await using var server = await ServerProcess.StartAsync("serve", "--data", folder.Path);
        var key = server.Key;

        var second = await Tool.RunAsync("serve", "--data", folder.Path);
        var tenant = await Tool.JsonAsync("tenant", "create", "acme", "--data", folder.Path);
        var keys = await Tool.JsonAsync("key", "list", "--server", server.GrpcAddress.Authority, "--key", tenant.GetProperty("key").GetString());
        await Tool.JsonAsync("pools", "create", "--pool", "teas", "--data", folder.Path);

        Assert.Equal(2, second.ExitCode);
        Assert.Contains("Another ogive process", second.Error);
        Assert.Equal("admin", Assert.Single(keys.GetProperty("keys").EnumerateArray()).GetProperty("role").GetString());
        Assert.Equal(0, await server.StopAsync());

        // Whether Orleans warns that the machine is slow is not up to the server.
        Assert.All(
            server.Log.Split('\n', StringSplitOptions.RemoveEmptyEntries), line => Assert.Matches("WorkItemGroup|LocalSiloHealthMonitor", line));
        Assert.All(Directory.GetFiles(folder.Path), file => Assert.DoesNotContain(key[^32..], File.ReadAllText(file)));

        await server.RestartAsync();
        Assert.Equal(key, server.Key);
        Assert.Contains("teas", $"{await Tool.JsonAsync(["pools", "list", .. server.Flags])}");
    }

    [Fact]
    public async Task On_postgres_it_asks_for_a_migration_logs_no_secret_and_comes_back_on_other_ports_after_a_kill()
    {
        var connection = $"{await PostgresServer.NewDatabaseAsync()};Password=hunter2";
        var unprepared = await Tool.RunAsync("serve", "--postgres", connection);
        Assert.Equal(2, unprepared.ExitCode);
        Assert.Contains("ogive migrate", unprepared.Error);
        await Tool.JsonAsync("migrate", "--postgres", connection);

        await using var first = await ServerProcess.StartAsync("serve", "--postgres", connection, "--log-level", "debug", "--log-format", "json");
        var made = (await Tool.JsonAsync(["key", "create", "--role", "admin", .. first.Flags])).GetProperty("key").GetString();
        await first.KillAsync();
        await using var second = await ServerProcess.StartAsync("serve", "--postgres", connection);

        Assert.Null(second.Key);
        second.Key = made;
        var audit = await Tool.JsonAsync(["audit", .. second.Flags]);
        Assert.Equal(["ListAuditEntries", "CreateKey", "CreateTenant"], audit.GetProperty("entries").EnumerateArray().Select(ActionOf));
        Assert.Contains("ended without leaving the cluster", second.Log);
        Assert.Contains("\"LogLevel\":\"Debug\"", first.Log);
        Assert.All(["hunter2", first.Key[^32..], made[^32..]], secret => Assert.DoesNotContain(secret, first.Log));
    }

    [Theory]
    [InlineData("serve --grpc-port 70000", "--grpc-port: \"70000\" cannot be used")]
    [InlineData("serve --postgres Host=127.0.0.1", "--data and --postgres are both given")]
    [InlineData("serve --grpc-port 0 --http-port 0 --tls-key key.pem", "--tls-certificate is missing")]
    [InlineData("serve --grpc-port 0 --http-port 0 --oidc-issuer http://issuer.example", "Give the https URL")]
    [InlineData("tenant create a/b", "cannot be a name")]
    public async Task A_bad_setting_is_named(string command, string message)
    {
        using var folder = new TemporaryFolder();

        var result = await Tool.RunAsync([.. command.Split(' '), "--data", folder.Path]);

        Assert.Equal((2, ""), (result.ExitCode, result.Output));
        Assert.Contains(message, result.Error);
    }

    [Fact]
    public async Task Every_setting_of_a_server_is_in_the_manual()
    {
        var manual = await File.ReadAllTextAsync(Repository.PathOf("docs/settings.md"));

        var flags = (await Tool.RunAsync("serve", "--help")).Output.Split().Where(word => word.StartsWith("--", StringComparison.Ordinal)).ToList();

        Assert.Contains("--postgres", flags);
        Assert.All(flags.Except(["--help"]), flag => Assert.Contains($"`{flag}", manual));
    }

    private static string ActionOf(JsonElement entry) => entry.GetProperty("action").GetString();
}
