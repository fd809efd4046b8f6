using System.Text;
using Ogive.Files.Sources;
using Parquet;
using Physical = Parquet.Meta.Type;

namespace Ogive.Files.Records.Parquet;

/// <summary>A Parquet file's columns, and its row groups on demand. All passes over the file share it.</summary>
[System.Diagnostics.CodeAnalysis.SuppressMessage("Design", "CA1001", Justification = "The stream is mere memory.")]
internal sealed class ParquetFile
{
    private readonly InputFile file;
    private readonly ParquetScratch scratch = new();
    private readonly ParquetReader reader;
    private readonly ParquetColumn[] columns;
    private readonly ColumnChunkPlace[][] places;
    private (int Group, ColumnCells[] Cells)? latest;
    private long held;

    public ParquetFile(InputFile file)
    {
        this.file = file;
        scratch.Write(ParquetFooter.Checked(file));
        reader = ParquetReader.CreateAsync(scratch).GetAwaiter().GetResult();
        var metadata = reader.Metadata!;
        Index = PandasIndex.Of(metadata.KeyValueMetadata?.Find(entry => entry.Key == "pandas")?.Value);
        columns = [.. FlatColumns().OrderBy(column => !Index.Columns.Contains(column.Name))];
        if (columns.CountBy(column => column.Name).FirstOrDefault(name => name.Value > 1).Key is { } repeated)
        {
            throw file.Fault($"two of its columns are named {Wording.Quote(repeated)}. Give each its own name.");
        }

        places = [.. reader.RowGroups.Select(PlacesIn)];
        var rows = metadata.RowGroups.Sum(group => group.NumRows);
        if (rows != metadata.NumRows || metadata.RowGroups.Any(group => group.NumRows < 0))
        {
            throw new InvalidDataException("The row groups do not add up to the file.");
        }

        UnpackedStream.CheckDecoded(file, (long)Math.Min((double)rows * columns.Length, 1e18));
    }

    public PandasIndex Index { get; }

    public IEnumerable<string> Names => columns.Select(column => PandasIndex.HeaderOf(column.Name));

    public int GroupCount => places.Length;

    public long RowsIn(int group) => reader.RowGroups[group].RowCount;

    public ColumnCells[] Read(int group)
    {
        if (latest?.Group != group)
        {
            (latest, held) = (null, 0);
            latest = (group, [.. columns.Select((column, place) => Read(group, column, places[group][place]))]);
        }

        return latest.Value.Cells;
    }

    private List<ParquetColumn> FlatColumns()
    {
        var leaves = reader.Metadata!.Schema.Skip(1).Where(element => element.Type is not null)
            .ToDictionary(element => element, element => new ParquetColumn(element));
        var fields = reader.Schema.GetDataFields().ToLookup(field => field.MaxRepetitionLevel == 0);
        if (fields[false].Select(field => field.Path.FirstPart!).Distinct().ToList() is [_, ..] nested)
        {
            file.Warn(
                $"the lists and maps in {Wording.List(nested)} were left out. To read one, give each value a row.");
        }

        foreach (var field in fields[true])
        {
            leaves[field.SchemaElement!].Field = field;
        }

        return [.. fields[true].Select(field => leaves[field.SchemaElement!])];
    }

    private ColumnChunkPlace[] PlacesIn(ParquetRowGroupReader group) =>
    [
        .. columns.Select(column => group.GetMetadata(column.Field) is { FilePath: null or "", MetaData: { } chunk }
            && chunk.NumValues == group.RowCount && chunk.Type == column.Type
            ? ColumnChunkPlace.Detach(chunk)
            : throw new InvalidDataException("A row group lacks some of a column.")),
    ];

    private ColumnCells Read(int group, ParquetColumn column, ColumnChunkPlace place)
    {
        // While a column is decoded, each row takes a value, a level and a dictionary index.
        var before = held;
        Reserve(Math.Min(RowsIn(group), int.MaxValue) * (column.BytesPerValue + (2 * sizeof(int))));
        var rows = (int)RowsIn(group);
        scratch.SetLength(ParquetScratch.PagesStart);
        scratch.Position = ParquetScratch.PagesStart;
        using (var pages = new BinaryWriter(scratch, Encoding.UTF8, leaveOpen: true))
        {
            new ParquetPages(file, column, place, Reserve).CopyTo(pages, rows);
        }

        var cells = column.Type switch
        {
            Physical.BOOLEAN => Decode<bool>(group, column, flag => flag ? "TRUE" : "FALSE"),
            Physical.INT32 => Decode<int>(group, column, column.TextOf),
            Physical.INT64 => Decode<long>(group, column, column.TextOf),
            Physical.INT96 => Decode<DateTime>(group, column, time => TypedCell.Time(time.Ticks)),
            Physical.FLOAT => Decode<float>(group, column, TypedCell.Of),
            Physical.DOUBLE => Decode<double>(group, column, TypedCell.Of),
            _ => Decode<ReadOnlyMemory<byte>>(group, column, column.TextOf),
        };
        held = before;
        var text = column.IsBytes ? scratch.Length : 0;
        Reserve(rows + ((long)cells.RareCount * column.BytesPerValue) + text);
        return cells;
    }

    private ColumnCells Decode<T>(int group, ParquetColumn column, Func<T, string?> textOf)
        where T : struct
    {
        var rows = (int)RowsIn(group);
        var values = new T[rows];
        var levels = new int[rows];
        reader.RowGroups[group].ReadRawAsync<T>(column.Field, values, levels, null).AsTask().GetAwaiter().GetResult();
        var present = column.Field.MaxDefinitionLevel;
        return ColumnCells.Of(values, rows, row => levels[row] == present, textOf);
    }

    private void Reserve(long bytes)
    {
        UnpackedStream.CheckDecoded(file, held += bytes);
        if (held > FileLimits.MaxRowGroupBytes)
        {
            throw file.Fault(
                $"a row group needs more than the limit of {FileLimits.MaxRowGroupBytes >> 20:N0} MB. "
                    + "Save it in smaller groups, as with row_group_size=100000.");
        }
    }
}
