using System.Text;
using Google.Protobuf;
using Grpc.Core;
using Grpc.Net.Client;
using Ogive.V1;

namespace Ogive.EndToEnd.Tests.Hosting;

public sealed class MemoryCapTests
{
    private const int Rounds = 16;

    private static readonly Marshaller<byte[]> Bytes = Marshallers.Create(bytes => bytes, bytes => bytes);
    private static readonly Method<byte[], byte[]> Submit = new(MethodType.Unary, RatingService.Descriptor.FullName, "SubmitRatings", Bytes, Bytes);

    [Fact]
    public async Task Oversized_requests_all_at_once_are_refused_within_a_heap_of_256_megabytes()
    {
        using var folder = new TemporaryFolder();
        await using var server = new ServerProcess("serve", "--data", folder.Path);
        server.StartInfo.Environment["DOTNET_GCHeapHardLimit"] = $"{256 << 20:x}";
        await server.RestartAsync();
        using var channel = GrpcChannel.ForAddress(server.GrpcAddress, new() { HttpHandler = new SocketsHttpHandler { UseProxy = false } });
        using var http = new HttpClient(new SocketsHttpHandler { UseProxy = false }) { BaseAddress = server.HttpAddress };
        http.DefaultRequestHeaders.Add("x-api-key", server.Key);
        var key = new Metadata { { "x-api-key", server.Key } };
        var pools = new PoolService.PoolServiceClient(channel);
        await pools.CreatePoolAsync(new() { Pool = new() { Name = "teas" } }, key);

        // Parsed, the two million empty ratings alone would take over 100 MB a request.
        byte[][] messages = [Batch(2_000_000, ""), Batch(150_000, ""), Batch(1, new string('x', 16 << 20))];
        var json = Encoding.UTF8.GetBytes($$"""{"ratings": [{}{{new StringBuilder().Insert(0, ",{}", 1_300_000)}}]}""");
        var calls = Enumerable.Repeat(messages, Rounds).SelectMany(all => all).Select(message => Assert.ThrowsAsync<RpcException>(
            () => channel.CreateCallInvoker().AsyncUnaryCall(Submit, null, new CallOptions(key), message).ResponseAsync)).ToList();
        var posts = Enumerable.Range(0, Rounds).Select(_ => http.PostAsync(
            "/v1/pools/teas/ratings:submit", new ByteArrayContent(json) { Headers = { { "content-type", "application/json" } } })).ToList();

        Assert.All(await Task.WhenAll(calls), refusal => Assert.True(
            refusal.StatusCode is StatusCode.InvalidArgument or StatusCode.ResourceExhausted, $"{refusal.Status} {server.Log}"));
        Assert.All(await Task.WhenAll(posts), answer => Assert.True((int)answer.StatusCode is 400 or 429, $"{answer.StatusCode} {server.Log}"));
        var longId = SubmitRatingsRequest.Parser.ParseFrom(Batch(1, new string('x', 3 << 20)));
        Assert.Equal("rater", (await new RatingService.RatingServiceClient(channel).SubmitRatingsAsync(longId, key)).Outcomes[0].Field);
        Assert.Equal(0, (await pools.GetPoolAsync(new() { Pool = "teas" }, key)).RatingCount);
    }

    private static byte[] Batch(int count, string rater) =>
        new SubmitRatingsRequest { Pool = "teas", Ratings = { Enumerable.Repeat(new RatingEvent { Rater = rater }, count) } }.ToByteArray();
}
