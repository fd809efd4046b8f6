using Parquet;

namespace Ogive.Files.Tests.Containers;

public sealed class ParquetOutputTests
{
    private static readonly object[][] Table =
    [
        ["id", "count", "theta", "excluded", "time", "mixed", "id"],
        ["007", 3, 1, true, new DateTimeOffset(2024, 1, 31, 13, 0, 0, 250, TimeSpan.FromHours(1)), 1, null],
        ["=Zoë", long.MaxValue, 0.1 + 0.2, false, null, "a", null],
        ["", null, double.PositiveInfinity, null, DateTimeOffset.UnixEpoch, true, null],
    ];

    [Fact]
    public void A_table_is_read_back_as_it_was_written() => Assert.Equal(
        [
            "id|count|theta|excluded|time|mixed|id_2",
            "007|3|1|TRUE|2024-01-31T12:00:00.25Z|1|",
            "=Zoë|9223372036854775807|0.30000000000000004|FALSE||a|",
            "||||1970-01-01T00:00:00Z|TRUE|",
        ],
        Stored.Rows(Stored.Parquet(Table)));

    [Fact]
    public async Task Each_column_has_the_narrowest_type_that_holds_its_cells()
    {
        await using var reader = await ParquetReader.CreateAsync(new MemoryStream(Stored.Parquet(Table)));

        Assert.Equal(
            ["BYTE_ARRAY", "INT64", "DOUBLE", "BOOLEAN", "INT64", "BYTE_ARRAY", "BYTE_ARRAY"],
            reader.Metadata.Schema.Skip(1).Select(column => $"{column.Type}"));
        Assert.True(
            reader.Metadata.Schema[5].LogicalType.TIMESTAMP is { IsAdjustedToUTC: true, Unit.MILLIS: not null });
    }

    [Fact]
    public void A_table_without_rows_keeps_its_header() =>
        Assert.Equal(["person|theta"], Stored.Rows(Stored.Parquet([["person", "theta"]])));

    [Fact]
    public void A_table_of_several_row_groups_keeps_its_order()
    {
        object[][] table = [.. Enumerable.Range(0, 10_500).Select(row =>
            Enumerable.Range(0, 100).Select(column => row == 0 ? $"q{column}" : (object)(row + column)).ToArray())];

        Assert.Equal(table.Select(row => string.Join('|', row)), Stored.Rows(Stored.Parquet(table)));
    }
}
