namespace Ogive.EndToEnd.Tests;

/// <summary>One server for a class of tests, which spares each command the start of a silo.</summary>
public sealed class RunningServer : IAsyncLifetime
{
    public TemporaryFolder Folder { get; } = new();

    public ServerProcess Server { get; private set; }

    public async ValueTask InitializeAsync() => Server = await ServerProcess.StartAsync("serve", "--data", Folder.PathOf("data"));

    public async ValueTask DisposeAsync()
    {
        await Server.DisposeAsync();
        Folder.Dispose();
    }
}
