using Google.Protobuf;
using Grpc.Core;
using Grpc.Net.Client;
using Ogive.V1;

namespace Ogive.Service.Benchmarks.Platform;

internal static class Refusal
{
    private const int Calls = 15;

    private static readonly Marshaller<byte[]> Bytes = Marshallers.Create(bytes => bytes, bytes => bytes);
    private static readonly Method<byte[], byte[]> Submit = new(MethodType.Unary, RatingService.Descriptor.FullName, "SubmitRatings", Bytes, Bytes);

    public static async Task RunAsync()
    {
        using var folder = new TemporaryFolder();
        await using var server = new ServerProcess("serve", "--data", folder.Path);
        server.StartInfo.Environment["DOTNET_GCHeapHardLimit"] = $"{256 << 20:x}";
        await server.RestartAsync();
        using var channel = GrpcChannel.ForAddress(server.GrpcAddress, new() { HttpHandler = new SocketsHttpHandler { UseProxy = false } });
        var key = new Metadata { { "x-api-key", server.Key } };
        await new PoolService.PoolServiceClient(channel).CreatePoolAsync(new() { Pool = new() { Name = Deployment.Pool } }, key);

        (string Label, SubmitRatingsRequest Request)[] cases =
        [
            ("10,000 ratings, sent again (baseline)", Deployment.Batch(10_000)),
            ("10,001 ratings", Deployment.Batch(10_001)),
            ("2,000,000 empty ratings", new() { Pool = Deployment.Pool, Ratings = { Enumerable.Repeat(new RatingEvent(), 2_000_000) } }),
            ("a name of 3 MB", new() { Pool = new string('x', 3 << 20) }),
            ("a message of 64 MB", new() { Pool = new string('x', 64 << 20) }),
        ];
        foreach (var (label, request) in cases)
        {
            var (bytes, times, status) = (request.ToByteArray(), new double[Calls], StatusCode.OK);
            for (var n = 0; n < Calls; n++)
            {
                times[n] = await Deployment.SecondsAsync(async () =>
                {
                    using var call = channel.CreateCallInvoker().AsyncUnaryCall(Submit, null, new CallOptions(key), bytes);
                    await ((Task)call.ResponseAsync).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
                    status = call.GetStatus().StatusCode;
                });
            }

            Console.WriteLine($"{label}: {status}, median {1e3 * times.Order().ElementAt(Calls / 2):0} ms");
        }
    }
}
