using Ogive.Client;

namespace Ogive.Service.Benchmarks.Platform;

internal static class Restart
{
    public static async Task RunAsync()
    {
        await using var deployment = await Deployment.CreateAsync();
        ServerProcess server = null!;
        Console.WriteLine($"first start to ready (baseline): {await Deployment.SecondsAsync(async () => server = await deployment.StartAsync("serve")):0.0} s");
        var key = await deployment.NewTenantAsync(server, "acme");

        await server.KillAsync();
        Console.WriteLine($"after kill -9, on the same ports: {await Deployment.SecondsAsync(server.RestartAsync):0.0} s");
        await server.KillAsync();
        Console.WriteLine($"after kill -9, on other ports: {await Deployment.SecondsAsync(async () => server = await deployment.StartAsync("serve")):0.0} s");

        // The pool's writer is on the older silo each time, since it was alone when the pool was last written to.
        using var client = OgiveClient.Connect($"{(await deployment.StartAsync("gateway")).GrpcAddress}", key);
        Task WriteAsync() => client.Ratings.SubmitRatingsAsync(Deployment.Batch(1)).ResponseAsync;
        await WriteAsync();
        foreach (var signal in new[] { "KILL", "STOP", "TERM" })
        {
            var successor = await deployment.StartAsync("silo");
            await server.SignalAsync(signal);
            var waits = new List<double>();
            do
            {
                waits.Add(await Deployment.SecondsAsync(WriteAsync));
            }
            while (signal == "TERM" && !server.HasExited && waits.Count < 10_000);
            Console.WriteLine($"SIG{signal} to the writer's silo: the longest write took {waits.Max():0.0} s");
            server = successor;
        }
    }
}
