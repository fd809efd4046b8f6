using System.Diagnostics;
using Npgsql;
using Ogive.Client;

namespace Ogive.Service.Benchmarks.Ratings;

/// <summary>
/// The baseline of ingestion: the log rows that the service wrote, copied into the same indexed table of an empty database,
/// already in PostgreSQL's binary form, one transaction to a batch. Only the copying in is timed.
/// </summary>
internal static class BareCopy
{
    public static async Task<double> RateAsync(Rig rig, string pool)
    {
        await using var source = new NpgsqlConnection(rig.Connection);
        await using var target = new NpgsqlConnection(await Rig.NewDatabaseAsync(rig.Postgres!));
        await Task.WhenAll(source.OpenAsync(), target.OpenAsync());

        await using var find = new NpgsqlCommand("SET enable_seqscan = off; SELECT id, sequence FROM pools WHERE name = @name", source);
        find.Parameters.AddWithValue("name", pool);
        long id, last;
        await using (var found = await find.ExecuteReaderAsync())
        {
            await found.ReadAsync();
            (id, last) = (found.GetInt64(0), found.GetInt64(1));
        }

        var (clock, batch) = (new Stopwatch(), new MemoryStream());
        for (var after = 0L; after < last; after += OgiveClient.MaxBatchSize)
        {
            batch.SetLength(0);
            await using (var rows = await source.BeginRawBinaryCopyAsync(
                $"COPY (SELECT * FROM rating_log WHERE tenant = 'local' AND pool = {id} AND sequence > {after} "
                + $"AND sequence <= {after + OgiveClient.MaxBatchSize} ORDER BY sequence) TO STDOUT BINARY"))
            {
                await rows.CopyToAsync(batch);
            }

            clock.Start();
            await using (var copy = await target.BeginRawBinaryCopyAsync("COPY rating_log FROM STDIN BINARY"))
            {
                await copy.WriteAsync(batch.GetBuffer().AsMemory(0, (int)batch.Length));
            }

            clock.Stop();
        }

        return (await rig.Client.Pools.GetPoolAsync(new() { Pool = pool })).Record.RatingCount / clock.Elapsed.TotalSeconds;
    }
}
