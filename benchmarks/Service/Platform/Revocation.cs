using Grpc.Core;
using Ogive.V1;

namespace Ogive.Service.Benchmarks.Platform;

internal static class Revocation
{
    private const int Keys = 10;
    private const int MaxCalls = 1_000;
    private static readonly TimeSpan CallPeriod = TimeSpan.FromMilliseconds(20);

    public static async Task RunAsync()
    {
        await using var deployment = await Deployment.CreateAsync();
        var (near, far) = (await deployment.StartAsync("serve"), await deployment.StartAsync("gateway"));
        var adminKey = await deployment.NewTenantAsync(near, "acme");
        using var client = Deployment.Connect(near, adminKey);
        await client.Ratings.SubmitRatingsAsync(Deployment.Batch(1));
        using var channel = Grpc.Net.Client.GrpcChannel.ForAddress(near.GrpcAddress, new() { HttpHandler = new SocketsHttpHandler { UseProxy = false } });
        var (admin, asAdmin) = (new TenantService.TenantServiceClient(channel), new Metadata { { "x-api-key", adminKey } });

        List<double> calls = [], streams = [];
        for (var n = 0; n < 2 * Keys; n++)
        {
            var key = await admin.CreateKeyAsync(new() { Role = Role.Read }, asAdmin);
            using var reader = Deployment.Connect(far, key.Secret);
            using var watch = reader.Products.WatchProduct(new() { Pool = Deployment.Pool, Product = "0" });
            await watch.ResponseStream.MoveNext();
            await admin.RevokeKeyAsync(new() { Key = key.Id }, asAdmin);

            // Calls make a gateway read ahead, so a quiet stream is timed without them.
            (n % 2 == 0 ? calls : streams).Add(await Deployment.SecondsAsync(() => UntilRefusedAsync(n % 2 == 0
                ? () => reader.Pools.GetPoolAsync(new() { Pool = Deployment.Pool }).ResponseAsync
                : () => watch.ResponseStream.MoveNext())));
        }

        Console.WriteLine($"calls refused after {calls.Average():0.00} s, at most {calls.Max():0.00} s ({Keys} keys)");
        Console.WriteLine($"quiet streams ended after {streams.Average():0.00} s, at most {streams.Max():0.00} s ({Keys} keys)");
    }

    private static async Task UntilRefusedAsync(Func<Task> call)
    {
        try
        {
            for (var n = 0; n < MaxCalls; n++)
            {
                await call().WaitAsync(MaxCalls * CallPeriod);
                await Task.Delay(CallPeriod);
            }
        }
        catch (RpcException refusal) when (refusal.StatusCode == StatusCode.Unauthenticated)
        {
            return;
        }

        throw new TimeoutException("The revoked key still works.");
    }
}
