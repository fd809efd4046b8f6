using System.Diagnostics;
using Ogive.Storage.Databases;

namespace Ogive.EndToEnd.Tests.Backups;

public sealed class BackupCommandTests : IDisposable
{
    private const string Pipe = "\"$0\" backup - --data data | \"$0\" restore - --data copy";

    private readonly TemporaryFolder folder = new();

    private string Backup => folder.PathOf("local.ogive");

    private string[] Data => ["--data", folder.PathOf("data")];

    [Fact]
    public async Task A_served_folder_moves_to_a_served_postgres_under_a_new_name_and_goes_on_identically()
    {
        var (earlier, later) = (RatingsFile("earlier.csv", 0), RatingsFile("later.csv", 300));
        string[] postgres = ["--postgres", await ServerProcess.NewPostgresAsync()];
        await using var source = await ServerProcess.StartAsync(["serve", .. Data]);
        await using var target = await ServerProcess.StartAsync(["serve", .. postgres]);
        await Tool.JsonAsync(["ratings", "import", earlier, "--pool", "teas", .. source.Flags]);

        var written = await Tool.JsonAsync(["backup", Backup, .. Data]);
        await AssertRefusedAsync("already has a tenant local", ["restore", Backup, .. postgres]);
        target.Key = (await Tool.JsonAsync(["restore", Backup, "--as", "acme", .. postgres])).GetProperty("key").GetString();

        Assert.Equal(300, written.GetProperty("rows").GetProperty("rating_log").GetInt32());
        Assert.Equal(await ExportAsync(source), await ExportAsync(target));
        await Task.WhenAll(((ServerProcess[])[source, target])
            .Select(server => Tool.JsonAsync(["ratings", "import", later, "--pool", "teas", .. server.Flags])));
        Assert.Equal(await ExportAsync(source), await ExportAsync(target));

        await AssertRefusedAsync("Add --yes", ["tenant", "delete", "acme", .. postgres]);
        await Tool.JsonAsync(["tenant", "delete", "acme", "--yes", .. postgres]);
        Assert.Equal(1, (await Tool.RunAsync(["verify", .. target.Flags])).ExitCode);
    }

    [Fact]
    public async Task Verify_exits_with_1_and_names_a_posterior_that_the_log_does_not_lead_to()
    {
        await using var server = await ServerProcess.StartAsync(["serve", .. Data]);
        await Tool.JsonAsync(
            ["ratings", "import", RatingsFile("ratings.csv", 0), "--pool", "teas", "--no-refine", .. Data]);
        var sound = await Tool.JsonAsync(["verify", .. Data]);
        await using (var database = await SqliteDatabase.OpenBesideServerAsync(new DataFolder(Data[1])))
        {
            await database.WriteAsync(connection =>
                connection.ExecuteAsync("UPDATE products SET state = (SELECT state FROM products WHERE id = 'p2') WHERE id = 'p1'"));
        }

        var unsound = await Tool.RunAsync(["verify", "--pool", "teas", .. Data]);

        Assert.Equal((true, 300), (sound.GetProperty("sound").GetBoolean(), sound.GetProperty("pools")[0].GetProperty("replayed").GetInt32()));
        Assert.Equal(1, unsound.ExitCode);
        Assert.Contains("pool teas: Product 'p1'", unsound.Output);
        await AssertRefusedAsync("coffees", ["verify", "--pool", "coffees", .. Data]);
        await AssertRefusedAsync("holds no store", ["verify", "--data", folder.PathOf("mistyped")]);
    }

    [Fact]
    public async Task A_backup_replaces_no_file_unasked_and_is_for_its_owner_alone()
    {
        await Tool.JsonAsync(["tenant", "create", "local", .. Data]);
        folder.Write("local.ogive", "precious");

        await AssertRefusedAsync("add --overwrite", ["backup", Backup, .. Data]);
        await AssertRefusedAsync("There is no tenant acme", ["backup", Backup, "--overwrite", "--tenant", "acme", .. Data]);
        await AssertRefusedAsync("is not an Ogive backup", ["restore", Backup, "--data", folder.PathOf("never")]);
        Assert.Equal([Data[1], Backup], Directory.GetFileSystemEntries(folder.Path).Order());
        Assert.Equal("precious", File.ReadAllText(Backup));

        await Tool.JsonAsync(["backup", Backup, "--overwrite", .. Data]);
        Assert.True(OperatingSystem.IsWindows() || File.GetUnixFileMode(Backup) == (UnixFileMode.UserRead | UnixFileMode.UserWrite));
        Assert.Equal("local", (await Tool.JsonAsync("restore", Backup, "--check")).GetProperty("tenant").GetString());
        File.WriteAllBytes(Backup, File.ReadAllBytes(Backup)[..^1]);
        await AssertRefusedAsync("is cut off", ["restore", Backup, "--check"]);
    }

    [Fact]
    public async Task A_backup_can_be_piped_into_a_restore_which_is_audited()
    {
        Assert.SkipWhen(OperatingSystem.IsWindows(), "Needs a POSIX shell.");
        await Tool.JsonAsync(["tenant", "create", "local", .. Data]);

        var piped = await Tool.RunAsync(
            new ProcessStartInfo("/bin/sh", ["-c", Pipe, Tool.Executable]) { WorkingDirectory = folder.Path });

        Assert.True(piped.Output.StartsWith("Restored the tenant local as of", StringComparison.Ordinal), piped.Error);
        Assert.Matches("(?s)RestoreTenant.*CreateTenant", (await Tool.RunAsync("audit", "--data", folder.PathOf("copy"))).Output);
    }

    public void Dispose() => folder.Dispose();

    private static async Task<string> ExportAsync(ServerProcess server) =>
        (await Tool.JsonAsync(["ratings", "export", "--pool", "teas", .. server.Flags])).GetRawText();

    private static async Task AssertRefusedAsync(string cause, string[] arguments)
    {
        var result = await Tool.RunAsync(arguments);
        Assert.True(result.ExitCode == 2 && result.Error.Contains(cause, StringComparison.Ordinal), $"{result}");
    }

    private string RatingsFile(string name, int first) => folder.Write(
        name, string.Concat(Enumerable.Range(first, 300)
            .Select(index => $"r{index % 37},p{index % 19},{1 + (index % 7 % 5)}\n").Prepend("rater,product,rating\n")));
}
