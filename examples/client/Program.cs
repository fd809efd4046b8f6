// Sends ratings to a running Ogive and reads the ranking back.
//   OGIVE_SERVER=http://127.0.0.1:7450 OGIVE_KEY=... dotnet run
using Grpc.Core;
using Ogive.Client;
using Ogive.V1;

const string pool = "client-example";
using var client = OgiveClient.Connect(Environment.GetEnvironmentVariable("OGIVE_SERVER")!, Environment.GetEnvironmentVariable("OGIVE_KEY")!);
try
{
    await client.Pools.CreatePoolAsync(new() { Pool = new Pool { Name = pool } });
}
catch (RpcException taken) when (taken.StatusCode == StatusCode.AlreadyExists)
{
    // From an earlier run.
}

// The client batches these, gives them event ids, and retries until they are durable.
var ratings = Enumerable.Range(1, 50).SelectMany(rater => new[]
{
    new RatingEvent { Rater = $"r{rater}", Product = "lamp", Rating = 4 + (rater % 2) },
    new RatingEvent { Rater = $"r{rater}", Product = "desk", Rating = 1 + (rater % 3) },
});
Console.WriteLine($"{(await client.SubmitRatingsAsync(pool, ratings)).Accepted} accepted");

foreach (var product in (await client.Products.ListTopProductsAsync(new() { Pool = pool })).Products)
{
    Console.WriteLine($"{product.Id}: {product.Stars:0.00} stars from {product.Count} ratings");
}
