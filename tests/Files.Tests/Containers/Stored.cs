namespace Ogive.Files.Tests.Containers;

/// <summary>A file's cells as its container holds them, before any column has a meaning.</summary>
internal static class Stored
{
    /// <summary>A file that another program wrote, by way of <c>Written/write.py</c>.</summary>
    public static byte[] Written(string name) =>
        File.ReadAllBytes(Repository.PathOf($"tests/Files.Tests/Containers/Written/{name}"));

    public static List<string> Rows(string text, ReadOptions options = null) => Rows(Forms.Utf8(text), options);

    /// <summary>Each row as its cells with bars between them, or as its fault.</summary>
    public static List<string> Rows(byte[] bytes, ReadOptions options = null)
    {
        using var file = Saved.Bytes(bytes, options);
        return Rows(file);
    }

    public static List<string> Rows(InputFile file)
    {
        using var records = file.OpenRecords();
        var rows = new List<string>();
        while (records.Read())
        {
            rows.Add(records.Fault ?? string.Join('|', records.Cells()));
        }

        return rows;
    }

    public static byte[] Parquet(IEnumerable<object[]> rows)
    {
        var bytes = new MemoryStream();
        ParquetTable.Write(bytes, rows);
        return bytes.ToArray();
    }

    public static string Lines(int count, Func<int, string> line) =>
        string.Concat(Enumerable.Range(1, count).Select(number => $"{line(number)}\n"));
}
