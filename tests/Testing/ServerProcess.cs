using System.Diagnostics;
using System.Text;
using System.Text.Json;
using Xunit;

namespace Ogive.Testing;

/// <summary>A real <c>ogive serve</c>, <c>silo</c> or <c>gateway</c> on free loopback ports, which it keeps over restarts.</summary>
public sealed class ServerProcess : IAsyncDisposable
{
    private static readonly HttpClient Probes = new(new SocketsHttpHandler { UseProxy = false });

    private readonly StringBuilder log = new();
    private Process process;
    private Task<string> announcement;

    /// <summary>Prepares a server without starting it.</summary>
    /// <param name="arguments">The command and all its flags but the ports, such as <c>"serve", "--data", folder</c>.</param>
    public ServerProcess(params string[] arguments)
    {
        string[] api = arguments[0] == "silo" ? [] : ["--grpc-port", $"{GrpcAddress.Port}"];
        string[] silo = arguments[0] == "gateway" ? [] : ["--silo-port", $"{Ports.Next()}", "--orleans-gateway-port", $"{Ports.Next()}"];
        StartInfo = Tool.StartInfo([.. arguments, "--http-port", $"{HttpAddress.Port}", .. api, .. silo, "--json"]);
    }

    public ProcessStartInfo StartInfo { get; }

    public Uri GrpcAddress { get; } = new($"http://127.0.0.1:{Ports.Next()}");

    public Uri HttpAddress { get; } = new($"http://127.0.0.1:{Ports.Next()}");

    /// <summary>The key that a first <c>serve</c> printed, or one that the test has set.</summary>
    public string Key { get; set; }

    /// <summary>The flags that send a command to this server.</summary>
    public string[] Flags => ["--server", $"{GrpcAddress}", "--key", Key];

    public int Id => process.Id;

    public bool HasExited => process.HasExited;

    /// <summary>All that the server has written to standard error, over all its runs.</summary>
    public string Log
    {
        get
        {
            lock (log)
            {
                return log.ToString();
            }
        }
    }

    /// <summary>Starts a server and waits until it is ready.</summary>
    public static async Task<ServerProcess> StartAsync(params string[] arguments)
    {
        var server = new ServerProcess(arguments);
        try
        {
            await server.RestartAsync();
            return server;
        }
        catch
        {
            await server.DisposeAsync();
            throw;
        }
    }

    /// <summary>The connection string of a new database that <c>ogive migrate</c> has prepared.</summary>
    public static async Task<string> NewPostgresAsync()
    {
        var connection = await PostgresServer.NewDatabaseAsync();
        await Tool.JsonAsync("migrate", "--postgres", connection);
        return connection;
    }

    /// <summary>Starts the server, which must not be running, and waits until it is ready.</summary>
    public async Task RestartAsync()
    {
        Launch();
        await WaitUntilStartedAsync();
        await Wait.UntilAsync(() => AnswersAsync("/health/ready"));
    }

    /// <summary>Starts the server and does not wait.</summary>
    public void Launch()
    {
        process?.Dispose();
        process = Process.Start(StartInfo);
        process.ErrorDataReceived += (_, line) =>
        {
            lock (log)
            {
                log.Append(line.Data is null ? "" : $"{line.Data}\n");
            }
        };
        process.BeginErrorReadLine();
        announcement = process.StandardOutput.ReadLineAsync();
    }

    /// <summary>Waits for the server to say where it listens.</summary>
    public async Task WaitUntilStartedAsync()
    {
        if (await announcement.WaitAsync(Wait.Patience) is not { } line)
        {
            Assert.Fail($"The server exited with {await WaitForExitAsync()}: {Log}");
            return;
        }

        Key = JsonSerializer.Deserialize<JsonElement>(line).GetProperty("key").GetString() ?? Key;
    }

    /// <summary>Whether a path on the HTTP port answers with success.</summary>
    public async Task<bool> AnswersAsync(string path)
    {
        try
        {
            using var response = await Probes.GetAsync(new Uri(HttpAddress, path));
            return response.IsSuccessStatusCode;
        }
        catch (HttpRequestException)
        {
            Assert.False(process.HasExited, $"The server has exited: {Log}");
            return false;
        }
    }

    /// <summary>Ends the server with SIGKILL.</summary>
    public Task KillAsync()
    {
        process.Kill();
        return process.WaitForExitAsync();
    }

    /// <summary>Asks the server to stop with SIGTERM, and returns its exit code.</summary>
    public async Task<int> StopAsync()
    {
        await SignalAsync("TERM");
        return await WaitForExitAsync();
    }

    /// <param name="signal">Such as TERM, STOP or CONT.</param>
    public Task SignalAsync(string signal) => Tool.RunAsync(new ProcessStartInfo("/bin/sh", ["-c", $"kill -{signal} {process.Id}"]));

    public async Task<int> WaitForExitAsync()
    {
        await process.WaitForExitAsync().WaitAsync(Wait.Patience);
        return process.ExitCode;
    }

    public async ValueTask DisposeAsync()
    {
        if (process is not null)
        {
            await KillAsync();
            process.Dispose();
            process = null;
        }
    }
}
