using System.Diagnostics;
using Xunit;

namespace Ogive.Testing;

/// <summary>A throw-away PostgreSQL server on loopback, from the installed binaries. It ends when this process does, however that ends.</summary>
public sealed class PostgresServer : IAsyncDisposable
{
    // The shell waits for its input to close, which it does when the tests end, then stops the server and deletes its files.
    private const string Keeper = """
        data=$1; shift
        "$@" -D "$data/db" >>"$data/log" 2>&1 &
        read -r _
        kill -QUIT $!; wait; rm -rf "$data"
        """;

    private static readonly string Binaries = FindBinaries();
    private static readonly Lazy<Task<PostgresServer>> Shared = new(() => StartAsync());

    private readonly string folder = Path.Combine(Path.GetTempPath(), $"ogive-postgres-{Guid.NewGuid():N}");
    private readonly bool syncs;
    private Process keeper;
    private int databases;

    private PostgresServer(bool syncs) => this.syncs = syncs;

    public int Port { get; } = Ports.Next();

    /// <summary>The connection string of a new empty database on the server that this process's tests share.</summary>
    public static async Task<string> NewDatabaseAsync() => await (await Shared.Value).CreateDatabaseAsync();

    /// <summary>Starts a server for a test that will kill it. Skips the test where PostgreSQL is not installed.</summary>
    /// <param name="syncs">Whether commits wait for the disk. Benchmarks need that; surviving a killed process does not.</param>
    public static async Task<PostgresServer> StartAsync(bool syncs = false)
    {
        Assert.SkipWhen(Binaries is null || OperatingSystem.IsWindows(), "Needs PostgreSQL's initdb and postgres, on Linux or macOS.");
        var server = new PostgresServer(syncs);
        string[] create = ["-D", Path.Combine(server.folder, "db"), "-U", "ogive", "-A", "trust", "-E", "UTF8", "--locale=C", "--no-sync"];

        // Like most real databases, this one sorts text by a language's rules, so a column that needs COLLATE "C" shows it.
        if ((await RunAsync("initdb", [.. create, "--locale-provider=icu", "--icu-locale=en"])).ExitCode != 0)
        {
            var plain = await RunAsync("initdb", create);
            Assert.True(plain.ExitCode == 0, plain.Error);
        }

        await server.RestartAsync();
        return server;
    }

    public async Task<string> CreateDatabaseAsync()
    {
        var name = $"test{Interlocked.Increment(ref databases)}";
        var created = await RunAsync("createdb", ["-h", "127.0.0.1", "-p", $"{Port}", "-U", "ogive", name]);
        Assert.True(created.ExitCode == 0, created.Error);
        return $"Host=127.0.0.1;Port={Port};Username=ogive;Database={name}";
    }

    /// <summary>Ends the server and all its processes with SIGKILL.</summary>
    public async Task KillAsync()
    {
        keeper.Kill(entireProcessTree: true);
        await keeper.WaitForExitAsync();
        keeper.Dispose();
        keeper = null;
    }

    /// <summary>Starts the server on its port and files, and waits until it has recovered.</summary>
    public Task RestartAsync() => Wait.UntilAsync(async () =>
    {
        // A server refuses to start while a process of the killed one still holds its shared memory.
        if (keeper is not null && File.Exists(LogPath) && File.ReadAllText(LogPath).Contains("is still in use", StringComparison.Ordinal))
        {
            await KillAsync();
        }

        keeper ??= Launch();
        return (await RunAsync("pg_isready", ["-h", "127.0.0.1", "-p", $"{Port}", "-U", "ogive", "-d", "postgres"])).ExitCode == 0;
    });

    public async ValueTask DisposeAsync()
    {
        if (keeper is null)
        {
            Directory.Delete(folder, recursive: true);
            return;
        }

        keeper.StandardInput.Close();
        await keeper.WaitForExitAsync();
        keeper.Dispose();
    }

    private string LogPath => Path.Combine(folder, "log");

    private Process Launch()
    {
        File.Delete(LogPath);
        File.Delete(Path.Combine(folder, "db", "postmaster.pid"));
        string[] settings =
        [
            $"port={Port}", "listen_addresses=127.0.0.1", "unix_socket_directories=", "max_connections=300",
            "dynamic_shared_memory_type=mmap", $"fsync={syncs}",
        ];
        var start = StartInfo("/bin/sh", ["-c", Keeper, "sh", folder, Path.Combine(Binaries, "postgres"), .. settings.Select(s => $"--{s}")]);
        start.RedirectStandardInput = start.RedirectStandardOutput = start.RedirectStandardError = true;
        return Process.Start(start);
    }

    private static Task<ToolResult> RunAsync(string program, string[] arguments) =>
        Tool.RunAsync(StartInfo(Path.Combine(Binaries, program), arguments));

    // PostgreSQL refuses to run as root.
    private static ProcessStartInfo StartInfo(string program, string[] arguments) =>
        new(program, arguments) { WorkingDirectory = Path.GetTempPath(), UserName = Environment.IsPrivilegedProcess ? "nobody" : "" };

    private static string FindBinaries()
    {
        const string debian = "/usr/lib/postgresql";
        var versions = Directory.Exists(debian) ? Directory.GetDirectories(debian).OrderDescending().ToArray() : [];
        return versions.Select(version => Path.Combine(version, "bin"))
            .Concat((Environment.GetEnvironmentVariable("PATH") ?? "").Split(Path.PathSeparator))
            .FirstOrDefault(path => File.Exists(Path.Combine(path, "initdb")) && File.Exists(Path.Combine(path, "postgres")));
    }
}
