using System.Diagnostics;
using Npgsql;

namespace Ogive.Service.Benchmarks;

/// <summary>How long calls took while some number of callers each made one after another.</summary>
/// <param name="P50">Milliseconds.</param>
/// <param name="P99">Milliseconds.</param>
internal sealed record Latencies(double PerSecond, double P50, double P99)
{
    /// <param name="call">Takes the caller's number and that caller's count of calls so far.</param>
    public static async Task<Latencies> MeasureAsync(int callers, TimeSpan duration, Func<int, int, Task> call)
    {
        var clock = Stopwatch.StartNew();
        var each = await Task.WhenAll(Enumerable.Range(0, callers).Select(caller => Task.Run(async () =>
        {
            List<double> times = [];
            while (clock.Elapsed < duration)
            {
                var start = Stopwatch.GetTimestamp();
                await call(caller, times.Count);
                times.Add(Stopwatch.GetElapsedTime(start).TotalMilliseconds);
            }

            return times;
        })));
        var seconds = clock.Elapsed.TotalSeconds;
        double[] sorted = [.. each.SelectMany(times => times).Order()];
        return new Latencies(sorted.Length / seconds, sorted[sorted.Length / 2], sorted[(int)(0.99 * sorted.Length)]);
    }

    /// <summary>The baseline of an acknowledgement: one prepared insert of one row, committed, on an open connection.</summary>
    public static async Task<Latencies> OfBareCommitAsync(string connection, TimeSpan duration)
    {
        await using var database = new NpgsqlConnection(connection);
        await database.OpenAsync();
        await using var create = new NpgsqlCommand("CREATE TABLE IF NOT EXISTS bare (id bigserial PRIMARY KEY, body text)", database);
        await create.ExecuteNonQueryAsync();
        await using var insert = new NpgsqlCommand("INSERT INTO bare (body) VALUES ('one event')", database);
        await insert.PrepareAsync();
        return await MeasureAsync(1, duration, (_, _) => insert.ExecuteNonQueryAsync());
    }

    public override string ToString() => $"{PerSecond,9:N0}/s   p50 {P50,7:0.00} ms   p99 {P99,7:0.00} ms";
}
