using System.Buffers.Binary;
using System.Text;
using CsCheck;
using Ogive.Estimation;
using Ogive.Storage.Backups;

namespace Ogive.Storage.Tests.Backups;

public sealed class BackupFormatTests
{
    private static readonly BackupHeader Header = new("acme", DateTimeOffset.UnixEpoch, "9.0.0", ["0001_orleans"]);
    private static readonly byte[] Sample = Write(Header, "raters", [["ann", 1L], ["bob", 2.5]]);

    [Fact]
    public void Any_rows_are_read_as_they_were_written()
    {
        var value = Gen.OneOf(
            Gen.Const((object)null),
            Gen.Long.Select(number => (object)number),
            Gen.Double.Select(number => (object)number),
            Gen.String[Gen.Char['\0', '\ud7ff'], 0, 40].Select(text => (object)text),
            Gen.Byte.Array[0, 40].Select(bytes => (object)bytes));
        value.Array[2].Array[500].Sample(
            rows =>
            {
                var backup = new BackupReader(new MemoryStream(Write(Header, "raters", rows)), "file");
                List<object[]> read = [];
                foreach (var (_, row) in backup.Tables())
                {
                    while (backup.TryRead(row))
                    {
                        read.Add([.. row.Values]);
                    }
                }

                Assert.Equal(rows, read);
            },
            seed: "0000000000a1",
            iter: 1);
    }

    [Fact]
    public void A_change_to_any_byte_is_found()
    {
        for (var place = 0; place < Sample.Length; place++)
        {
            byte[] changed = [.. Sample];
            changed[place] ^= 0x10;
            Assert.Contains(place < "ogive-backup ".Length ? "is not an Ogive backup" : "is damaged", Refusal(changed));
        }
    }

    [Fact]
    public void A_cut_at_any_length_is_called_a_cut() =>
        Assert.All(Enumerable.Range(0, Sample.Length), length =>
            Assert.StartsWith($"file is cut off after {length} bytes", Refusal(Sample[..length])));

    [Fact]
    public void A_block_that_is_lost_or_comes_from_another_backup_is_found()
    {
        var other = Write(Header with { Tenant = "else" }, "raters", [["ann", 1L], ["bob", 2.5]]);

        Assert.Contains("is damaged", Refusal([.. Sample[..SecondBlockOf(Sample)], .. Sample[^40..]]));
        Assert.Contains("is damaged", Refusal([.. Sample[..SecondBlockOf(Sample)], .. other[SecondBlockOf(other)..]]));
        Assert.Contains("goes on after the backup's end", Refusal([.. Sample, .. other]));

        static int SecondBlockOf(byte[] file) => "ogive-backup 1\n".Length + 8 + BinaryPrimitives.ReadInt32LittleEndian(file.AsSpan(15)) + 32;
    }

    [Fact]
    public void A_file_from_a_later_version_says_so()
    {
        Assert.Contains("newer version of Ogive: it has format 2.", Refusal("ogive-backup 2\nanything"u8.ToArray()));
        Assert.Contains("it has the migration 9999_more, from 9.0.0.", Refusal(Write(Header with { Migrations = ["9999_more"] }, "raters", [])));
        Assert.Contains("it has the table badges.", Refusal(Write(Header, "badges", [])));
    }

    [Theory]
    [InlineData("rater,product,rating\n")]
    [InlineData("SQLite format 3\0 and a long way to the first line end")]
    public void Another_kind_of_file_is_named_as_such(string text) =>
        Assert.Contains("is not an Ogive backup", Refusal(Encoding.UTF8.GetBytes(text)));

    private static string Refusal(byte[] file) =>
        Assert.Throws<InvalidInputException>(() => new BackupReader(new MemoryStream(file), "file").Check()).Message;

    private static byte[] Write(BackupHeader header, string table, object[][] rows)
    {
        using var file = new MemoryStream();
        var backup = new BackupWriter(file, header);
        backup.BeginTable(table, ["id", "count"]);
        Array.ForEach(rows, backup.WriteRow);
        backup.Finish();
        return file.ToArray();
    }
}
