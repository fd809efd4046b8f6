using Ogive.Storage.Bulk;
using Ogive.Storage.Databases;

namespace Ogive.Storage.Ratings;

/// <summary>A running refinement's checkpoint and result, as named blobs. A new baseline in the pool deletes them all.</summary>
public sealed class RefinementChunks(Database database)
{
    private const int ChunkBytes = 4 << 20;
    private const string Owned = "tenant = @tenant AND pool = @owner";

    /// <summary>
    /// Replaces a blob, whole. Returns false, having stored nothing, if the pool is gone or has a baseline after
    /// <paramref name="through"/>: the blob could then bring back the id of a rater who was erased meanwhile.
    /// </summary>
    public Task<bool> WriteAsync(PoolRecord pool, long through, string name, ArraySegment<byte> bytes) =>
        database.WriteAsync(async connection =>
        {
            for (var start = 0; start < bytes.Count; start += ChunkBytes)
            {
                var chunk = bytes.Slice(start, Math.Min(ChunkBytes, bytes.Count - start)).ToArray();
                await connection.ExecuteAsync(
                    "INSERT INTO refinement_chunks (tenant, pool, name, number, bytes) VALUES (@tenant, @owner, '', @number, @bytes)",
                    pool.Scope.And(("number", start / ChunkBytes), ("bytes", chunk)));
            }

            // The pool's row lock orders this with any erasure. Taken after the bytes are in, it holds up the writer only briefly.
            var current = await connection.ExecuteAsync(
                "UPDATE pools SET id = id WHERE tenant = @tenant AND name = @name AND id = @owner AND baseline_sequence <= @through",
                pool.Scope.And(("name", pool.Name), ("through", through))) == 1;
            await connection.ExecuteAsync($"DELETE FROM refinement_chunks WHERE {Owned} AND name = @name", pool.Scope.And(("name", current ? name : "")));
            await connection.ExecuteAsync($"UPDATE refinement_chunks SET name = @name WHERE {Owned} AND name = ''", pool.Scope.And(("name", name)));
            return current;
        });

    /// <summary>The blob, or null if there is none.</summary>
    public async Task<MemoryStream?> ReadAsync(Scope pool, string name)
    {
        var blob = new MemoryStream();
        var chunks = await database.ReadAsync(connection => connection.QueryAsync(
            $"SELECT bytes FROM refinement_chunks WHERE {Owned} AND name = @name ORDER BY number",
            row => row.GetFieldValue<byte[]>(0),
            pool.And(("name", name))));
        chunks.ForEach(chunk => blob.Write(chunk));
        blob.Position = 0;
        return chunks.Count == 0 ? null : blob;
    }

    public Task ClearAsync(Scope pool) =>
        database.WriteAsync(connection => connection.ExecuteAsync($"DELETE FROM refinement_chunks WHERE {Owned}", pool.And()));
}
