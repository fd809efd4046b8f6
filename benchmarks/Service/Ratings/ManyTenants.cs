using System.Diagnostics;
using Grpc.Core;
using Grpc.Core.Interceptors;
using Grpc.Net.Client;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Hosting;
using Ogive.Client;
using Ogive.Gateway.Hosting;
using Ogive.Grains.Tenants;
using Ogive.Storage.Databases;
using Ogive.V1;

namespace Ogive.Service.Benchmarks.Ratings;

/// <summary>Many small pools at once, behind one gateway, with every silo and the gateway a process of its own.</summary>
internal static class ManyTenants
{
    private const int Tenants = 1_000;
    private const int Callers = 16;
    private const int BatchSize = 200;
    private static readonly TimeSpan Duration = TimeSpan.FromSeconds(10);

    /// <summary>A changed pool wakes this often until it is refined, so an idle one is watched for as long.</summary>
    private static readonly TimeSpan ReminderPeriod = TimeSpan.FromMinutes(1);

    public static async Task RunAsync()
    {
        foreach (var siloCount in (int[])[1, 3])
        {
            await using var postgres = await PostgresServer.StartAsync(syncs: true);
            var connection = await Rig.NewDatabaseAsync(postgres);
            List<ServerProcess> servers = [];
            try
            {
                foreach (var role in Enumerable.Repeat("silo", siloCount).Append("gateway"))
                {
                    servers.Add(await ServerProcess.StartAsync(role, "--postgres", connection));
                }

                await using var database = new PostgresDatabase(connection);
                Console.WriteLine($"{siloCount} silo(s)");
                await MeasureAsync(database, servers[..^1], servers[^1]);
            }
            finally
            {
                await Task.WhenAll(servers.Select(server => server.DisposeAsync().AsTask()));
            }
        }
    }

    private static async Task MeasureAsync(PostgresDatabase database, List<ServerProcess> silos, ServerProcess gateway)
    {
        using var channel = GrpcChannel.ForAddress(gateway.GrpcAddress);
        var registry = new TenantRegistry(database, TimeProvider.System);
        var batches = 0;

        // The first pools pay for compiling the code and growing the heaps, which are no cost of a pool.
        var first = await OpenAsync(0, 50);
        await Latencies.MeasureAsync(Callers, silos.Count * 2 * Duration, (_, _) => SendAsync(first));
        var before = silos.Sum(silo => Rig.UsageOf(silo).Resident);
        var clients = await OpenAsync(50, Tenants);
        var memory = (silos.Sum(silo => Rig.UsageOf(silo).Resident) - before) * 1_000 / Tenants;

        // The runtime goes on compiling for a while after a load.
        await Task.Delay(Duration);
        var idleStart = CpuOf(silos);
        await Task.Delay(ReminderPeriod);
        var idle = (CpuOf(silos) - idleStart) / ReminderPeriod.TotalSeconds / Tenants;
        Console.WriteLine($"  pool grains on each silo: {string.Join(", ", await SpreadAsync(database))}");
        Console.WriteLine($"  an idle pool: {memory:0} kB resident and at most {idle:0} µs of CPU a second");

        await Latencies.MeasureAsync(Callers, Duration, (_, _) => SendAsync(clients));
        var (walBefore, sizeBefore) = await BytesAsync(database);
        var start = (Silos: CpuOf(silos), Gateway: CpuOf([gateway]), Database: DatabaseCpu(), Batches: batches);
        var load = await Latencies.MeasureAsync(Callers, Duration, (_, _) => SendAsync(clients));
        var events = (double)(batches - start.Batches) * BatchSize;
        Console.WriteLine($"  {load.PerSecond * BatchSize:N0} ratings/s in batches of {BatchSize}");
        Console.WriteLine($"  CPU a rating: silos {(CpuOf(silos) - start.Silos) / events:0.0} µs, "
            + $"gateway {(CpuOf([gateway]) - start.Gateway) / events:0.0} µs, PostgreSQL {(DatabaseCpu() - start.Database) / events:0.0} µs");
        var (wal, size) = await BytesAsync(database);
        Console.WriteLine($"  Bytes a rating: {(size - sizeBefore) / events:0} stored, {(wal - walBefore) / events:0} of write-ahead log");

        async Task<OgiveClient[]> OpenAsync(int from, int count)
        {
            var opened = new OgiveClient[count];
            await Parallel.ForAsync(0, count, new ParallelOptions { MaxDegreeOfParallelism = 8 }, async (index, cancellation) =>
            {
                var key = (await registry.CreateAsync($"tenant-{from + index}")).Secret;
                opened[index] = new OgiveClient(channel.Intercept(headers => [.. headers, new Metadata.Entry("authorization", $"Bearer {key}")]));
                await opened[index].Pools.CreatePoolAsync(new() { Pool = new Pool { Name = "pool" } }, cancellationToken: cancellation);
                await opened[index].SubmitRatingsAsync("pool", [new RatingEvent { Rater = "r", Product = "p", Rating = 3 }], cancellationToken: cancellation);
            });
            return opened;
        }

        Task SendAsync(OgiveClient[] among)
        {
            var (round, tenant) = Math.DivRem(Interlocked.Increment(ref batches), among.Length);
            return among[tenant].SubmitRatingsAsync("pool", Enumerable.Range(0, BatchSize).Select(index =>
                new RatingEvent { Rater = $"r{round}.{index / 20}", Product = $"p{(index * 7) % 40}", Rating = 1 + (((index * index) + round) % 5) }));
        }
    }

    private static double CpuOf(IEnumerable<ServerProcess> servers) => servers.Sum(server => Rig.UsageOf(server).Cpu.TotalMicroseconds);

    /// <summary>Counts every PostgreSQL process on the machine, so run no other.</summary>
    private static double DatabaseCpu() => Process.GetProcesses()
        .Where(process => process.ProcessName.StartsWith("postgres", StringComparison.Ordinal))
        .Sum(process => process.TotalProcessorTime.TotalMicroseconds);

    private static Task<(long Wal, long Size)> BytesAsync(PostgresDatabase database) => database.ReadAsync(connection => connection.QueryFirstAsync(
        "SELECT (pg_current_wal_lsn() - '0/0')::bigint, pg_database_size(current_database())", row => (row.GetInt64(0), row.GetInt64(1))));

    private static async Task<IEnumerable<int>> SpreadAsync(PostgresDatabase database)
    {
        var builder = Host.CreateEmptyApplicationBuilder(null);
        builder.Services.AddClusterClient(database.MembershipSource);
        using var host = builder.Build();
        await host.StartAsync();
        var grains = await host.Services.GetRequiredService<IGrainFactory>().GetGrain<IManagementGrain>(0).GetDetailedGrainStatistics();
        await host.StopAsync();
        return grains.Where(grain => $"{grain.GrainId.Type}" == "pool").CountBy(grain => grain.SiloAddress).Select(silo => silo.Value);
    }
}
