using System.Diagnostics;
using Ogive.Client;
using Ogive.Storage.Databases;

namespace Ogive.Service.Benchmarks;

/// <summary>A real <c>ogive serve</c> on a new store whose commits wait for the disk, and a client of it over loopback.</summary>
internal sealed class Rig : IAsyncDisposable
{
    private readonly TemporaryFolder folder = new();

    /// <summary>Null on SQLite.</summary>
    public PostgresServer? Postgres { get; private set; }

    /// <summary>The connection string of the server's database, on PostgreSQL.</summary>
    public string Connection { get; private set; } = "";

    public ServerProcess Server { get; private set; } = null!;

    public OgiveClient Client { get; private set; } = null!;

    /// <param name="store">Where it keeps its data.</param>
    /// <param name="tool">The path of another release's tool, to run in place of this one's.</param>
    public static async Task<Rig> StartAsync(Store store, string? tool = null)
    {
        var rig = new Rig();
        tool ??= Tool.Executable;
        if (store == Store.Postgres)
        {
            rig.Postgres = await PostgresServer.StartAsync(syncs: true);
            rig.Connection = await rig.Postgres.CreateDatabaseAsync();
            await Tool.RunAsync(Tool.StartInfo(tool, ["migrate", "--postgres", rig.Connection]));
        }

        string[] storage = store == Store.Postgres ? ["--postgres", rig.Connection] : ["--data", rig.folder.Path];
        rig.Server = new ServerProcess(["serve", .. storage]);
        rig.Server.StartInfo.FileName = tool;
        await rig.Server.RestartAsync();
        rig.Client = OgiveClient.Connect($"{rig.Server.GrpcAddress}", rig.Server.Key);
        return rig;
    }

    /// <summary>The connection string of a new database with Ogive's tables.</summary>
    public static async Task<string> NewDatabaseAsync(PostgresServer postgres)
    {
        var connection = await postgres.CreateDatabaseAsync();
        await using var database = new PostgresDatabase(connection);
        await Schema.MigrateAsync(database);
        return connection;
    }

    /// <summary>A server's CPU time, and its resident memory now and at its peak, in MB.</summary>
    public static (TimeSpan Cpu, double Resident, double PeakResident) UsageOf(ServerProcess server)
    {
        using var process = Process.GetProcessById(server.Id);
        return (process.TotalProcessorTime, process.WorkingSet64 / 1e6, process.PeakWorkingSet64 / 1e6);
    }

    public async ValueTask DisposeAsync()
    {
        Client.Dispose();
        await Server.DisposeAsync();
        if (Postgres is not null)
        {
            await Postgres.DisposeAsync();
        }

        folder.Dispose();
    }
}
