using CsCheck;
using Ogive.Files.Ratings;

namespace Ogive.Files.Tests;

public sealed class WritingTests
{
    [Theory]
    [InlineData("=1+1", "'=1+1")]
    [InlineData("@SUM(A1)", "'@SUM(A1)")]
    [InlineData("+44", "'+44")]
    [InlineData("-2+3", "'-2+3")]
    [InlineData("\t=1", "\"'\t=1\"")]
    [InlineData("a;=1", "\"a;=1\"")]
    [InlineData("say \"hi\"", "\"say \"\"hi\"\"\"")]
    [InlineData("-5", "-5")]
    [InlineData("'tis", "'tis")]
    public void Text_cannot_become_a_formula(string text, string cell) =>
        Assert.Equal($"{cell},-0.1,,TRUE\n", Written([[text, -0.1, double.NaN, true]]));

    [Fact]
    public void Any_id_reads_back_unchanged() =>
        Gen.OneOf<string>("=", "+", "-", "@", "'", "\"", ",", ";", "\t", "\n", " ", "::", "|", "#", "{", "0", "7", "a", "😀", "NA", "<b>")
            .Array[1, 5].Select(pieces => string.Concat(pieces).TrimEnd()).Where(id => id != "").Array[2].Array[1, 6].Check(1000, pairs =>
            {
                var text = Written([["rater", "product"], .. pairs]);
                Assert.Equal(pairs, PairFile.Read(Saved.Text(text)).Select(pair => new[] { pair.Rater, pair.Product }));
            });

    [Fact]
    public void A_failed_write_leaves_the_old_file_and_nothing_else()
    {
        using var folder = new TemporaryFolder();
        var path = folder.Write("bank.csv", "old");

        Assert.Throws<TimeoutException>(() => OutputFile.Write(path, writer =>
        {
            writer.Write("new");
            throw new TimeoutException();
        }));

        Assert.Equal("old", File.ReadAllText(Assert.Single(Directory.GetFiles(folder.Path))));
        Assert.Contains("its folder does not exist", Saved.Refusal(() => OutputFile.Create(folder.PathOf("none/bank.csv"))));
    }

    private static string Written(object[][] rows)
    {
        var text = new StringWriter();
        using var csv = new CsvWriter(text);
        Array.ForEach(rows, row => csv.WriteRow([.. row]));
        return text.ToString();
    }
}
