namespace Ogive.Estimation.Responses;

/// <summary>Turns responses in their order of arrival into one row a person, ordered by item.</summary>
internal static class ResponseRows
{
    /// <summary>Sets each person's responses side by side. Without <paramref name="owners"/> they arrived that way.</summary>
    public static Response[] Gather(ChunkedList<Response> responses, ChunkedList<int>? owners, int[] starts)
    {
        var rows = GC.AllocateUninitializedArray<Response>(responses.Count);
        int[] next = owners is null ? [] : [.. starts];
        for (int chunk = 0, copied = 0; chunk < responses.Chunks; chunk++)
        {
            var arrived = responses.Chunk(chunk);
            if (owners is null)
            {
                arrived.CopyTo(rows.AsSpan(copied));
                copied += arrived.Length;
                continue;
            }

            var whose = owners.Chunk(chunk);
            for (var index = 0; index < arrived.Length; index++)
            {
                rows[next[whose[index]]++] = arrived[index];
            }
        }

        return rows;
    }

    /// <summary>Orders each row by item, closes up over all but the last answer to an item, and returns how many that drops.</summary>
    public static int OrderByItem(Response[] rows, int[] starts)
    {
        var kept = 0;
        long[] keys = [];
        for (var person = 0; person + 1 < starts.Length; person++)
        {
            var row = rows.AsSpan(starts[person]..starts[person + 1]);
            if (!IsOrdered(row))
            {
                keys = keys.Length < row.Length ? new long[2 * row.Length] : keys;
                row = Order(row, keys.AsSpan(0, row.Length));
            }

            if (kept != starts[person])
            {
                row.CopyTo(rows.AsSpan(kept));
            }

            starts[person] = kept;
            kept += row.Length;
        }

        starts[^1] = kept;
        return rows.Length - kept;
    }

    private static bool IsOrdered(ReadOnlySpan<Response> row)
    {
        for (var index = 1; index < row.Length; index++)
        {
            if (row[index].Item <= row[index - 1].Item)
            {
                return false;
            }
        }

        return true;
    }

    private static Span<Response> Order(Span<Response> row, Span<long> keys)
    {
        for (var index = 0; index < row.Length; index++)
        {
            keys[index] = ((long)row[index].Item << 32) | (uint)index;
        }

        keys.Sort(row);
        var kept = 0;
        for (var index = 0; index < row.Length; index++)
        {
            if (index + 1 == row.Length || row[index + 1].Item != row[index].Item)
            {
                row[kept++] = row[index];
            }
        }

        return row[..kept];
    }
}
