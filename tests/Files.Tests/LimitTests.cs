using System.IO.Compression;
using Ogive.Files.Responses;

namespace Ogive.Files.Tests;

/// <summary>A refusal is quick if it comes after a small part of the input, which these tests count.</summary>
public sealed class LimitTests
{
    private const long Terabyte = 1L << 40;

    [Theory]
    [InlineData("rater,product,rating\na,b,3\n")]
    [InlineData("rater,product,rating\na,b,3\nc,\"")]
    [InlineData("a::b::3\nc::d::4\n")]
    [InlineData("{\"rater\": 1}\n\n")]
    public void An_endless_line_is_refused_within_its_first_megabytes(string start)
    {
        var endless = new Endless(Forms.Utf8(start));

        var refusal = Saved.Refusal(() => Saved.Ratings(InputFile.From(endless, "data", new() { MaxBytes = Terabyte })));

        Assert.Contains("line 3: the line is longer than the limit", refusal);
        Assert.InRange(endless.Furthest, 1, 5 << 20);
    }

    [Fact]
    public void A_table_of_too_many_columns_is_refused_at_its_first_line()
    {
        string Row(int columns) =>
            $"{string.Join(',', Enumerable.Range(0, columns).Select(column => $"q{column}"))}\n{string.Join(',', new int[columns])}\n";

        Assert.Equal(FileLimits.MaxColumns, ResponseFile.Read(Saved.Text(Row(FileLimits.MaxColumns))).Data.ItemIds.Count);
        Assert.Contains(
            "line 1: the table has more than the limit",
            Saved.Refusal(() => ResponseFile.Read(Saved.Text(Row(FileLimits.MaxColumns + 1)))));
    }

    [Fact]
    public void A_gzip_bomb_is_refused_near_its_start()
    {
        var megabyte = Forms.Gzip(Forms.Utf8(string.Concat(Enumerable.Repeat("a,b,3\n", 175_000))));
        var tenGigabytes = new MemoryStream([.. Enumerable.Repeat(megabyte, 10_000).SelectMany(member => member)]);
        using var file = InputFile.From(tenGigabytes, "data");

        Assert.Contains("compression bomb", Saved.Refusal(() => ResponseFile.Read(file)));
        Assert.InRange(tenGigabytes.Position, 1, tenGigabytes.Length / 100);
    }

    [Theory]
    [InlineData("xl/sharedStrings.xml")]
    [InlineData("data.csv")]
    public void A_zip_bomb_is_refused_unopened(string entry)
    {
        var packed = new MemoryStream();
        using (var zip = new ZipArchive(packed, ZipArchiveMode.Create))
        {
            using var content = zip.CreateEntry(entry).Open();
            content.Write(new byte[40 << 20]);
        }

        Assert.Contains("compression bomb", Saved.Refusal(() => Saved.Bytes(packed.ToArray())));
    }

    [Fact]
    public void A_packed_file_that_was_cut_short_is_refused()
    {
        var gzip = Forms.Gzip(Forms.Utf8(string.Concat(Enumerable.Range(0, 5000).Select(row => $"r{row},p{row % 97},3\n"))));
        var workbook = Workbook.Of(("Sheet1", [["a", "p", 3]]));

        Assert.Contains("cut short", Saved.Refusal(() => Saved.Ratings(Saved.Bytes(gzip[..(gzip.Length / 2)]))));
        Assert.Contains("cut short", Saved.Refusal(() => Saved.Ratings(Saved.Bytes(workbook[..(workbook.Length / 2)]))));
    }

    [Fact]
    public void A_pipe_reads_as_a_file_does_up_to_the_limit()
    {
        Stream Pipe(string text) => new GZipStream(new MemoryStream(Forms.Gzip(Forms.Utf8(text))), CompressionMode.Decompress);

        Assert.Equal(["b", "a"], Saved.Ratings(InputFile.From(Pipe("a,p,3,200\nb,p,4,100\n"), "pipe")).Select(row => row.Rater));
        Assert.Contains(
            "limit of 1 MB", Saved.Refusal(() => InputFile.From(Pipe(new string('\n', 2 << 20)), "pipe", new() { MaxBytes = 1 << 20 })));
    }

    [Fact]
    public void A_caller_can_bound_the_events_and_the_ids()
    {
        const string text = "a,p,1\nb,q,2\nc,r,3\n";

        Assert.Equal(3, Saved.Ratings(text, new() { MaxEvents = 3 }).Count);
        Assert.Contains("limit of 2 ratings", Saved.Refusal(() => Saved.Ratings(text, new() { MaxEvents = 2 })));
        Assert.Contains("limit of 3 different ids", Saved.Refusal(() => Saved.Ratings(text, new() { MaxIds = 3 })));
    }

    /// <summary>A terabyte: some text, and then the letter x.</summary>
    private sealed class Endless(byte[] start) : Sources.ForwardStream
    {
        public long Furthest { get; private set; }

        public override bool CanSeek => true;

        public override long Length => Terabyte;

        public override long Position { get; set; }

        public override int Read(Span<byte> buffer)
        {
            for (var index = 0; index < buffer.Length; index++, Position++)
            {
                buffer[index] = Position < start.Length ? start[Position] : (byte)'x';
            }

            Furthest = Math.Max(Furthest, Position);
            return buffer.Length;
        }
    }
}
