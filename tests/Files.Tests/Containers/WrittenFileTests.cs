using Ogive.Files.Responses;

namespace Ogive.Files.Tests.Containers;

/// <summary>Files from the programs that people save them with.</summary>
public sealed class WrittenFileTests
{
    private readonly List<string> warnings = [];

    private ReadOptions Heard => new() { Warn = warnings.Add };

    [Theory]
    [InlineData("arrow-snappy-groups")]
    [InlineData("arrow-unpacked")]
    [InlineData("arrow-gzip-int96")]
    [InlineData("arrow-brotli-checksums")]
    [InlineData("arrow-lz4-v2")]
    [InlineData("arrow-deltas")]
    [InlineData("polars-zstd")]
    [InlineData("duckdb-v2")]
    [InlineData("fastparquet")]
    public void A_parquet_file_gives_the_values_that_were_written(string name)
    {
        var expected = Enumerable.Range(0, 50).Select(n => string.Join<object>('|', [
            n % 11 == 1 ? "" : $"Zoë {n}",
            n % 7 == 1 ? "" : n % 3 == 0 ? "TRUE" : "FALSE",
            n % 5 == 1 ? "" : (n % 4) - 1,
            (n % 2 == 0 ? 1 : -1) * (2_000_000_000 + n),
            9_000_000_000_000_000_000 - (long)Math.Pow(n, 9),
            n % 6 == 1 ? "" : n / 2.0,
            (n - 9) / 4.0,
            $"{new DateTime(2024, 1, 31, 12, 0, 0).AddSeconds(n * 1000):s}"]));

        var rows = Stored.Rows(Stored.Written($"{name}.parquet"));

        Assert.Equal(expected.Prepend("id|flag|code|swing|long|stars|price|time"), rows);
    }

    [Fact]
    public void The_index_of_a_data_frame_comes_first_and_its_lists_are_left_out()
    {
        var rows = Stored.Rows(Stored.Written("pandas-index-and-list.parquet"), Heard);

        Assert.Equal(["person|q1|q2", "ann|1|0", "bob|0|1", "cy||1"], rows);
        Assert.Contains("'tags' were left out", Assert.Single(warnings));
    }

    [Theory]
    [InlineData("readstat-plain.sav")]
    [InlineData("readstat-bytecode.sav")]
    [InlineData("readstat-zlib.zsav")]
    public void An_spss_file_gives_codes_and_labels_without_those_declared_missing(string name)
    {
        using var file = Saved.Bytes(Stored.Written(name));

        Assert.Equal(
            [
                "respondent_identifier|a_long_question_name_1|a_long_question_name_2|essay|region|finished",
                $"Zoë|1||{new string('x', 254)}é{new string('y', 400)}|north|2024-01-31T10:11:12",
                "李||0.5|short||",
                "cy|2|||south|1969-07-20T00:00:00",
            ],
            Stored.Rows(file));
        var (column, labels) = Assert.Single(file.ValueLabels);
        Assert.Equal("a_long_question_name_1", column);
        Assert.Equal(new Dictionary<double, string> { [1] = "Désolé", [2] = "Yes" }, labels);
    }

    [Fact]
    public void An_spss_file_is_read_in_its_code_page_and_its_weight_is_mentioned()
    {
        using var file = Saved.Bytes(Stored.Written("pspp-windows-1251.sav"), Heard);

        Assert.Equal(
            ["номер|фамилия|вопрос_первый|вес", "007|Иванов|1|2", "008|||1", "009|Петров|2|1"], Stored.Rows(file));
        Assert.Equal("Нет", file.ValueLabels["вопрос_первый"][2]);
        Assert.Contains("weights its cases by 'вес'", Assert.Single(warnings));
    }

    [Theory]
    [InlineData("arrow-snappy-groups.parquet")]
    [InlineData("readstat-zlib.zsav")]
    public void A_binary_table_may_be_packed_once_more(string name) =>
        Assert.Equal(Stored.Rows(Stored.Written(name)), Stored.Rows(Forms.Gzip(Stored.Written(name))));

    [Theory]
    [InlineData("arrow-unpacked.parquet")]
    [InlineData("readstat-plain.sav")]
    [InlineData("readstat-bytecode.sav")]
    [InlineData("readstat-zlib.zsav")]
    [InlineData("openpyxl-formula.xlsx")]
    public void A_binary_table_that_was_cut_short_never_passes_for_a_shorter_one(string name)
    {
        var whole = Stored.Written(name);

        for (var length = 16; length < whole.Length - 8; length += 8)
        {
            Assert.Contains("cut short", Saved.Refusal(() => Stored.Rows(whole[..length])));
        }
    }

    [Fact]
    public void A_formula_that_was_saved_without_its_result_is_pointed_out()
    {
        ResponseFile.Read(Saved.Bytes(Stored.Written("openpyxl-formula.xlsx"), Heard));

        Assert.Contains("as in cell 'C3', were saved without their results", Assert.Single(warnings));
    }

    [Theory]
    [InlineData("<stata_dta><header><release>118", "a Stata file")]
    [InlineData("r\u0002\u0001\0\t\0x\0\0\0", "a Stata file")]
    [InlineData("HEADER RECORD*******LIBRARY HEADER RECORD!!!!!!!", "a SAS transport file")]
    [InlineData("X\n\0\0\0\u0003\0\u0004", "an R data file")]
    [InlineData("ARROW1\0\0", "an Arrow or Feather file")]
    [InlineData("SQLite format 3\0", "an SQLite database")]
    [InlineData("%PDF-1.7\n", "a PDF document")]
    [InlineData("<table border=\"1\"><tr><td>1</td></tr></table>", "HTML or XML")]
    public void A_format_that_is_not_read_is_named(string start, string format) =>
        Assert.Contains($"this is {format}, which cannot be read.", Saved.Refusal(() => Stored.Rows(start)));

    [Theory]
    [InlineData("PAR1,PAR2\n1,0\n")]
    [InlineData("X\n1\n0\n")]
    [InlineData("A\n2\n1\n")]
    [InlineData("ORC,BZh\n1,0\n")]
    public void A_table_that_starts_like_another_format_is_still_a_table(string text) =>
        Assert.Equal(text.Replace(',', '|').TrimEnd().Split('\n'), Stored.Rows(text));
}
