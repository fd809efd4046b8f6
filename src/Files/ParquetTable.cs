using System.Globalization;
using Ogive.Files.Records;
using Ogive.Files.Sources;
using Parquet;
using Parquet.Schema;

namespace Ogive.Files;

/// <summary>Writes a table as Parquet, with each column of the narrowest type that holds all its cells.</summary>
public static class ParquetTable
{
    private const int CellsPerRowGroup = 1_000_000;

    private enum CellType : byte
    {
        Null,
        Boolean,
        Integer,
        Number,
        Time,
        Text,
    }

    /// <summary>Writes rows such as <see cref="CsvWriter"/> takes, the header first. The stream stays open.</summary>
    public static void Write(Stream output, IEnumerable<object?[]> rows)
    {
        // The types are known only after the last row, so the rows wait in a temporary file.
        using var spool = TemporaryFile.Create();
        var (names, types, count) = Spool(rows, new BinaryWriter(spool));
        spool.Position = 0;
        WriteAsync(output, new BinaryReader(spool), names, types, count).GetAwaiter().GetResult();
    }

    private static (string[] Names, CellType[] Types, long Count) Spool(IEnumerable<object?[]> rows, BinaryWriter spool)
    {
        using var row = rows.GetEnumerator();
        var names = row.MoveNext() ? Distinct(row.Current) : throw new ArgumentException("No header.", nameof(rows));
        var types = new CellType[names.Length];
        long count = 0;
        for (; row.MoveNext(); count++)
        {
            for (var column = 0; column < types.Length; column++)
            {
                types[column] = Widened(types[column], Put(spool, row.Current.ElementAtOrDefault(column)));
            }
        }

        return (names, types, count);
    }

    // Parquet finds a column by its name.
    private static string[] Distinct(object?[] header)
    {
        var taken = new HashSet<string>();
        return [.. header.Select(cell => TextOf(cell) is { Length: > 0 } name ? name : "column").Select(name =>
            taken.Add(name) ? name : Enumerable.Range(2, header.Length).Select(n => $"{name}_{n}").First(taken.Add))];
    }

    private static CellType Widened(CellType column, CellType cell) => (column, cell) switch
    {
        _ when cell == CellType.Null || cell == column => column,
        (CellType.Null, _) => cell,
        (CellType.Integer or CellType.Number, CellType.Integer or CellType.Number) => CellType.Number,
        _ => CellType.Text,
    };

    private static CellType Put(BinaryWriter spool, object? cell)
    {
        var type = cell switch
        {
            null or "" => CellType.Null,
            bool => CellType.Boolean,
            int or uint or long => CellType.Integer,
            double or float or decimal => CellType.Number,
            DateTimeOffset => CellType.Time,
            _ => CellType.Text,
        };
        spool.Write(cell is double number && !double.IsFinite(number) ? "" : TextOf(cell));
        return type;
    }

    private static string TextOf(object? cell) => cell switch
    {
        bool flag => flag ? "TRUE" : "FALSE",
        DateTimeOffset time => TypedCell.Time(time.UtcTicks, isUtc: true),
        _ => Convert.ToString(cell, CultureInfo.InvariantCulture) ?? "",
    };

    private static async Task WriteAsync(
        Stream output, BinaryReader spool, string[] names, CellType[] types, long count)
    {
        DataField[] fields = [.. names.Zip(types, FieldOf)];
        await using var writer = await ParquetWriter.CreateAsync(new ParquetSchema(fields), output);
        var groupRows = Math.Max(CellsPerRowGroup / names.Length, 1);
        for (long written = 0; written < count; written += groupRows)
        {
            var rows = (int)Math.Min(groupRows, count - written);
            var columns = Array.ConvertAll(names, _ => new string?[rows]);
            for (var cell = 0; cell < rows * names.Length; cell++)
            {
                var text = spool.ReadString();
                columns[cell % names.Length][cell / names.Length] = text == "" ? null : text;
            }

            using var group = writer.CreateRowGroup();
            for (var column = 0; column < names.Length; column++)
            {
                await WriteAsync(group, fields[column], types[column], columns[column]);
            }
        }
    }

    private static DataField FieldOf(string name, CellType type) => type switch
    {
        CellType.Boolean => new DataField<bool?>(name),
        CellType.Integer => new DataField<long?>(name),
        CellType.Number => new DataField<double?>(name),
        CellType.Time => new DateTimeDataField(name, DateTimeFormat.Timestamp, isNullable: true),
        _ => new DataField<string>(name),
    };

    private static Task WriteAsync(ParquetRowGroupWriter group, DataField field, CellType type, string?[] cells)
    {
        var culture = CultureInfo.InvariantCulture;
        return type switch
        {
            CellType.Boolean => WriteAs(text => text == "TRUE"),
            CellType.Integer => WriteAs(text => long.Parse(text, culture)),
            CellType.Number => WriteAs(text => double.Parse(text, culture)),
            CellType.Time => WriteAs(text => DateTimeOffset.Parse(text, culture).UtcDateTime),
            _ => group.WriteAsync(field, cells),
        };

        Task WriteAs<T>(Func<string, T> parse)
            where T : struct =>
            group.WriteAsync<T>(field, Array.ConvertAll(cells, text => text is null ? null : (T?)parse(text)));
    }
}
