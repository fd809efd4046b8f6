using CsCheck;
using Ogive.Estimation;
using Ogive.Files.Readings;

namespace Ogive.Files.Tests.Responses;

public sealed class SavedReadingTests
{
    private const string Reading = """
        {
          "columns": [
            {"name": "who", "role": "person"},
            {"name": "a", "role": "values"},
            {"name": "b", "role": "values"},
            {"name": "c", "role": "none"}
          ],
          "codings": {"a": {"labels": {"lo": 0, "hi": 1}}, "b": {}},
          "layout": "wide"
        }
        """;

    [Fact]
    public void Columns_are_matched_by_name_and_flags_come_first()
    {
        var options = new ReadOptions { Reading = ReadingJson.Parse(Reading, "saved") };

        Assert.Equal("1 0/0 1", CodingTests.Codes("c,b,a,who/1,1,lo,x/0,0,hi,y", options));
        Assert.Equal("0/1", CodingTests.Codes("c,b,a,who/1,1,lo,x/0,0,hi,y", options with { IgnoredColumns = ["b"] }));
    }

    [Theory]
    [InlineData("id,a,b/x,lo,1", "has the person in the column 'who', which this file lacks")]
    [InlineData("who,y,z/x,1,1", "none of the reading's columns of values")]
    [InlineData("who,a,b/x,lo,0.5/y,hi,0/z,lo,1", "the response 0.5 to 'b' is not a whole number")]
    [InlineData("who,a,b/x,mid,1", "'mid' to 'a' is not one of 'lo', 'hi'")]
    public void A_file_that_the_reading_does_not_fit_is_refused(string table, string message)
    {
        var options = new ReadOptions { Reading = ReadingJson.Parse(Reading, "saved") };

        Assert.Contains(message, Saved.Refusal(() => CodingTests.Codes(table, options)));
    }

    [Theory]
    [InlineData("\"labels\"", "\"lables\"", "saved, line 8:")]
    [InlineData("\"none\"", "\"person\"", "'who', 'c' all have the role person")]
    [InlineData("\"none\"", "\"skip\"", "has the role 'skip'")]
    [InlineData("\"b\": {}", "\"b\": {\"step\": 0}", "the coding of 'b' has a step")]
    [InlineData("\"layout\"", "\"format\": 2, \"layout\"", "of format 2")]
    public void A_slip_in_an_edit_is_named(string right, string slip, string message) =>
        Assert.Contains(message, Saved.Refusal(() => ReadingJson.Parse(Reading.Replace(right, slip), "saved")));

    [Fact]
    public void A_damaged_reading_ends_in_a_result_or_a_refusal()
    {
        var pieces = Reading.Split('"');
        var filler = Gen.OneOf<string>(
            "", "null", ": null, ", "[", "{", "}", "1e99", "values", "key", "a", ": [null], ", "missing", "item",
            "keyColumn");

        Gen.Int[0, pieces.Length - 1].Select(filler).Array[1, 3].Check(3000, edits =>
        {
            string Edited(string piece, int place) =>
                edits.Where(edit => edit.Item1 == place).Select(edit => edit.Item2).FirstOrDefault(piece);
            var damaged = string.Join('"', pieces.Select(Edited));
            var failure = Record.Exception(
                () => CodingTests.Codes("who,a,b,c/x,lo,1,2", new() { Reading = ReadingJson.Parse(damaged, "saved") }));
            Assert.True(failure is null or InvalidInputException, $"{damaged}\n{failure}");
        });
    }
}
