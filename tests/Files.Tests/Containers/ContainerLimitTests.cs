using Ogive.Estimation;

namespace Ogive.Files.Tests.Containers;

/// <summary>A refusal is quick if it comes before much is allocated, which these tests count.</summary>
public sealed class ContainerLimitTests
{
    private const int TooMany = FileLimits.MaxColumns + 1;

    private static readonly ReadOptions Turned = new() { Layout = Layout.ItemsInRows };
    private static readonly ReadOptions LastWord = new() { FixedWidth = "answers=last" };

    public static TheoryData<string> Containers =>
        ["xlsx", "Parquet", "SPSS", "wrapped JSON", "fixed-width", "items in rows"];

    private static string LongText => new('x', FileLimits.MaxLineCharacters + 1);

    [Theory]
    [MemberData(nameof(Containers))]
    public Task Too_many_columns_are_refused(string container) => RefusedAsync("20,000", container switch
    {
        "xlsx" => (Workbook.Of(("Sheet1", [[.. Enumerable.Repeat<object>(1, TooMany)]])), null),
        "Parquet" => (Stored.Parquet([[.. Enumerable.Range(0, TooMany).Select(n => $"q{n}")]]), null),
        "SPSS" => (SystemFile.Of(TooMany, cases: 1), null),
        "wrapped JSON" => (Wrapped(Stored.Lines(TooMany, n => $"\"q{n}\": 1,") + "\"last\": 1"), null),
        "fixed-width" => (Forms.Utf8($"ann {new string('1', TooMany)}"), LastWord),
        _ => (Forms.Utf8("item,ann\n" + Stored.Lines(TooMany, n => $"q{n},1")), Turned),
    });

    [Theory]
    [MemberData(nameof(Containers))]
    public Task Too_long_a_row_is_refused(string container) => RefusedAsync("1,048,576 characters", container switch
    {
        "xlsx" => (Workbook.Of(("Sheet1", [[LongText]])), null),
        "Parquet" => (Stored.Parquet([["id"], [LongText]]), null),
        "SPSS" => (SystemFile.Of(variables: 4400, cases: 1, width: 248), null),
        "wrapped JSON" => (Wrapped($"\"id\": \"{LongText}\""), null),
        "fixed-width" => (Forms.Utf8($"{LongText} 101"), LastWord),
        _ => (Forms.Utf8($"item,{LongText}"), Turned),
    });

    [Theory]
    [MemberData(nameof(Containers))]
    public Task A_file_that_unpacks_out_of_all_proportion_is_refused(string container)
    {
        (byte[], ReadOptions) file = container switch
        {
            "xlsx" => (Workbook.Repeating(new string('x', 30_000), rows: 2000), null),
            "Parquet" => (Stored.Written("arrow-ten-million-nulls.parquet"), null),
            "SPSS" => (SystemFile.Of(variables: 40, cases: 1_000_000), null),
            "wrapped JSON" => (Bomb("{\"rows\": [", "{\"q1\": 1},\n"), null),
            "fixed-width" => (Bomb("", "a 101\n"), LastWord),
            _ => (Bomb("item,ann\n", "q1,1\n"), Turned),
        };
        return RefusedAsync("compression bomb", file);
    }

    [Theory]
    [InlineData("xlsx")]
    [InlineData("Parquet")]
    [InlineData("SPSS")]
    public Task The_limit_on_size_is_on_what_a_small_file_decodes_to(string container)
    {
        var text = new string('x', 1000);
        var bytes = container switch
        {
            "xlsx" => Workbook.Repeating(text, rows: 2000),
            "Parquet" => Stored.Parquet(Enumerable.Repeat<object[]>([text], 2000)),
            _ => SystemFile.Of(variables: 40, cases: 50_000),
        };
        return RefusedAsync("limit of 1 MB", (bytes, new() { MaxBytes = 1 << 20 }));
    }

    [Fact]
    public Task A_stray_cell_at_the_far_end_of_a_sheet_is_refused() =>
        RefusedAsync("reaches row 1,048,576 and column 16,384", (Stored.Written("openpyxl-stray-cell.xlsx"), null));

    [Fact]
    public Task Too_many_cells_to_turn_over_are_refused()
    {
        var sparse = Stored.Lines(1100, n => $"[\"q{n}\", 1]");
        var persons = string.Join(',', Enumerable.Range(0, FileLimits.MaxColumns));

        return RefusedAsync("20,000,000 cells", (Forms.Utf8($"[{persons}]\n{sparse}"), Turned));
    }

    private static byte[] Wrapped(string row) => Forms.Utf8($"{{\"rows\": [{{{row}}}]}}");

    // Some 10 GB.
    private static byte[] Bomb(string start, string line)
    {
        var megabyte = Forms.Gzip(Forms.Utf8(string.Concat(Enumerable.Repeat(line, (1 << 20) / line.Length))));
        return [.. Forms.Gzip(Forms.Utf8(start)), .. Enumerable.Repeat(megabyte, 10_000).SelectMany(part => part)];
    }

    private static async Task RefusedAsync(string cause, (byte[] Bytes, ReadOptions Options) saved)
    {
        var failure = await Effort.CappedAsync(megabytes: 128, () =>
        {
            using var file = Saved.Bytes(saved.Bytes, saved.Options);
            using var records = file.OpenRecords();
            while (records.Read())
            {
            }
        });

        Assert.Contains(cause, Assert.IsType<InvalidInputException>(failure).Message);
    }
}
