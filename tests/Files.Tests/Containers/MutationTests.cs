using System.Text;
using Ogive.Estimation;
using Ogive.Files.Responses;

namespace Ogive.Files.Tests.Containers;

/// <summary>Each parser on damaged copies of a sound file. MUTATIONS sets how many, for a longer search.</summary>
public sealed class MutationTests
{
    private const int MaxMegabytes = 64;

    private static readonly int Count =
        int.TryParse(Environment.GetEnvironmentVariable("MUTATIONS"), out var count) ? count : 150;

    private static readonly object[][] Table =
    [
        ["user", "item", "score", "time"],
        .. Enumerable.Range(0, 12).Select(n => new object[] { $"Zoë, {n / 3}", $"q{n % 3}", (n % 5) + 1, 1.7e9 + n }),
    ];

    private static readonly string Answers = Stored.Lines(12, n => $"s{n:00} {n * 41 % 256:B8}");

    private static readonly Dictionary<string, (string Text, ReadOptions Options)> Texts = new()
    {
        ["wrapped JSON"] = ($"{{\"n\": 1, \"links\": [{{}}], \"data\": {{\"rows\": {Text("a JSON array")}}}}}", null),
        ["JSON pages"] = (Stored.Lines(2, _ => $"{{\"rows\": {Text("a JSON array")}}}"), new() { RowsKey = "rows" }),
        ["JSON arrays"] = ("""{"columns": ["id", 1, 2], "index": ["a", "b"], "data": [[7, 1, 0], [8, 0, 1]]}""", null),
        ["fixed-width, unflagged"] = (Answers, null),
        ["fixed-width"] = (Answers, new() { FixedWidth = "id=1-3,answers=5-8+9-12" }),
        ["fixed-width, last word"] = (Answers, new() { FixedWidth = "answers=last,width=2" }),
        ["Winsteps"] = ($"&INST\nNAME1=1\nITEM1=5\nNI=4\nXWIDE=2\nCODES=00011011\nKEY1=00011011\n&END\n"
            + $"a\nb\nc\nd\nEND LABELS\n{Answers}", null),
        ["items in rows"] = ("item,a,b,c\nq1,1,0,1\nq2,1,,0\nq3,0,1,1\n", new() { Layout = Layout.ItemsInRows }),
    };

    public static TheoryData<string> TextNames => [.. Texts.Keys];

    [Theory]
    [InlineData("clean")]
    [InlineData("semicolons and decimal commas")]
    [InlineData("double colons")]
    [InlineData("spaces, as R's write.table")]
    [InlineData("title rows")]
    [InlineData("JSON Lines")]
    [InlineData("a JSON array over many lines")]
    [InlineData("UTF-16 with tabs")]
    [InlineData("UTF-16 without a mark")]
    [InlineData("Windows-1252")]
    [InlineData("gzip")]
    [InlineData("zip")]
    [InlineData("xlsx")]
    public Task A_damaged_table_is_read_or_refused(string form) => CheckAsync(Forms.Save(form, Table), Damage.ToBytes);

    [Theory]
    [MemberData(nameof(TextNames))]
    public Task A_damaged_text_is_read_or_refused(string name) =>
        CheckAsync(Forms.Utf8(Texts[name].Text), Damage.ToBytes, Texts[name].Options);

    [Theory]
    [InlineData("arrow-unpacked.parquet")]
    [InlineData("arrow-deltas.parquet")]
    [InlineData("arrow-snappy-groups.parquet")]
    [InlineData("arrow-lz4-v2.parquet")]
    [InlineData("polars-zstd.parquet")]
    [InlineData("pandas-index-and-list.parquet")]
    [InlineData("readstat-plain.sav")]
    [InlineData("readstat-bytecode.sav")]
    [InlineData("readstat-zlib.zsav")]
    [InlineData("pspp-windows-1251.sav")]
    public Task A_damaged_binary_table_is_read_or_refused(string name) =>
        CheckAsync(Stored.Written(name), Damage.ToBytes);

    [Fact]
    public async Task A_workbook_with_damaged_xml_is_read_or_refused()
    {
        await CheckAsync(Forms.Save("xlsx", Table), Damage.ToEntry);
        await CheckAsync(Stored.Written("openpyxl-formula.xlsx"), Damage.ToEntry);
    }

    private static string Text(string form) => Encoding.UTF8.GetString(Forms.Save(form, Table));

    private static async Task CheckAsync(byte[] sound, Func<byte[], Random, byte[]> damage, ReadOptions options = null)
    {
        for (var seed = 0; seed < Count; seed++)
        {
            var bytes = damage(sound, new Random(seed));
            var fault = await Record.ExceptionAsync(async () =>
            {
                await ReadOrRefusedAsync(bytes, options, file => Stored.Rows(file));
                await ReadOrRefusedAsync(
                    bytes, options, seed % 2 == 0 ? file => ResponseFile.Read(file) : file => Saved.Ratings(file));
            });

            Assert.True(fault is null, $"Seed {seed}: {fault?.Message}");
        }
    }

    // A clear refusal names the file first, ends its sentence, and fits on a screen or two.
    private static async Task ReadOrRefusedAsync(byte[] bytes, ReadOptions options, Action<InputFile> read)
    {
        var failure = await Effort.CappedAsync(MaxMegabytes, () =>
        {
            using var file = Saved.Bytes(bytes, options);
            read(file);
        });

        Assert.True(
            failure is null or InvalidInputException { Message: ['d', 'a', 't', 'a', .., '.'] and { Length: < 8000 } },
            $"{failure}");
    }
}
