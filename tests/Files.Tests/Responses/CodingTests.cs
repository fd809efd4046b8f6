using Ogive.Estimation.Items;
using Ogive.Files.Banks;
using Ogive.Files.Codings;
using Ogive.Files.Responses;

namespace Ogive.Files.Tests.Responses;

/// <summary>
/// Answers as they are written. In these tables a slash ends a line, and a point in a result is no answer.
/// </summary>
public sealed class CodingTests
{
    [Theory]
    [InlineData("id,q1,q2/a,Yes,no/b,N,Y", "1 0/0 1")]
    [InlineData("id,q1,q2/a,t,f/b,f,t", "1 0/0 1")]
    [InlineData("id,q1,q2/a,Agree,Strongly disagree/b,Neutral,Prefer not to say", "4 1/3 .")]
    [InlineData("id,q1,q2/a,None,Severe/b,Mild,Moderate", "1 4/2 3")]
    [InlineData("id,q1,q2/a,Partially correct,Correct/b,Incorrect,Correct", "1 2/0 2")]
    [InlineData("id,q1,q2/a,0 - Never,Often (3)/b,2 - Sometimes,Rarely (1)", "0 3/2 1")]
    [InlineData("id,q1,q2/a,0,1/b,0.5,0/c,1,1", "0 1/1 0/2 1")]
    [InlineData("id,q1,q2/a,0,1/b,0.33,0/c,0.67,1/d,1,0", "0 1/1 0/2 1/3 0")]
    [InlineData("id,q1,q2/KEY,B,A|C/a,b,C/b,,B", "1 1/0 0")]
    [InlineData("id,q1,q2/a,B,A/b,C,A/Answer key,C,A", "0 1/1 1")]
    [InlineData("id,item,response/KEY,q1,B/a,q1,B/b,q1,A", "1/0")]
    [InlineData("id,item,response,correct_answer/a,q1,B,B/b,q1,A,B", "1/0")]
    public void Usual_labels_keys_and_partial_marks_need_no_flag(string table, string codes) =>
        Assert.Equal(codes, Codes(table));

    [Fact]
    public void A_scale_without_a_middle_has_no_gap_in_its_codes()
    {
        var rows = string.Concat(Enumerable.Repeat("/Strongly disagree,Disagree/Agree,Strongly agree", 15));

        Assert.StartsWith("1 2/3 4/", Codes($"q1,q2{rows}"));
    }

    [Fact]
    public void Flags_give_the_key_the_categories_the_blanks_and_the_direction()
    {
        var key = new Dictionary<string, string> { ["Q1"] = "2", ["q2"] = "4" };

        Assert.Equal("1 0/0 1", Codes("id,q1,q2/a,2,/b,3,4", new() { AnswerKey = key }));
        Assert.Equal("1 ./0 1", Codes("id,q1,q2/a,2,/b,3,4", new() { AnswerKey = key, Blank = BlankMeaning.Missing }));
        Assert.Equal("1 0", Codes("id,q1,q2/T,2,4/a,2,1", new() { KeyRow = "T" }));
        Assert.Equal("3 1/2 3", Codes("id,q1,q2/a,oft,nie/b,mal,oft", new() { Categories = [["nie", "mal", "oft"]] }));
        Assert.Equal("1 0/0 1", Codes("id,q1,q2/a,x,/b,,x", new() { Blank = BlankMeaning.Wrong }));
    }

    [Fact]
    public void An_item_is_reversed_on_its_series_scale_although_it_reaches_neither_end() =>
        Assert.Equal("1 4/5 3", Codes("id,q1,q2/a,1,2/b,5,3", new() { Reverse = "q2" }));

    [Theory]
    [InlineData("id,q1,q2/a,1,0/b,9,1/c,0,99", "give --missing 9,99. If not, give --missing none.")]
    [InlineData("id,q1,q2/a,1,DK/b,0,DK/c,DK,1/d,1,0/e,1,1/f,0,0", "give --missing DK.")]
    [InlineData("id,q1/a,1e300/b,1e300", "is not a whole number")]
    [InlineData("id,q1,q2/a,kaum,sehr/b,sehr,kaum", "--categories")]
    [InlineData("id,q1,q2/KEY,B,A/a,2,1/b,3,1", "is written as its key is")]
    [InlineData("id,q1,q2/KEY,B,A/KEY,C,A/a,B,A", "line 3: this is a second key")]
    [InlineData("id,q1,q2,q3/KEY,2,4,/a,2,1,1/b,3,4,2/c,1,2,4", "the key has no answer for 'q3'")]
    public void Two_plausible_readings_stop_with_the_flag(string table, string message) =>
        Assert.Contains(message, Saved.Refusal(() => Codes(table)));

    [Fact]
    public void A_missing_code_far_beyond_the_first_rows_is_noticed()
    {
        var rows = Enumerable.Range(0, 2000).Select(row => $"/p{row},{row % 2},{(row == 1500 ? 9 : row % 3)},1");
        var table = $"id,q1,q2,q3{string.Concat(rows)}";

        Assert.Contains("give --missing 9.", Saved.Refusal(() => Codes(table)));
        Assert.Equal("0 9 1", Codes(table, new() { MissingCodes = ["none"] }).Split('/')[1500]);
    }

    [Theory]
    [InlineData("""{"key": "B"}""", "0 1", "id,q/a,B/b,C", "1/0")]
    [InlineData("""{"key": "B"}""", "0 1", "id,q/a,0/b,1", "0/1")]
    [InlineData("""{"step": 0.5}""", "0 1 2", "id,q/a,1/b,0", "2/0")]
    [InlineData("""{"missing": ["9"], "reversed": {"low": 1, "high": 3}}""", "1 2 3", "id,q/a,1/b,9", "3/.")]
    [InlineData("", "0 1 2 3 4", "id,q/a,Agree/b,Strongly disagree", "3/0")]
    [InlineData("", "0 1 2 3", "id,q/a,Agree/b,Strongly disagree", "2/0")]
    [InlineData("", "1 2 4 5", "id,q/a,Agree/b,Strongly disagree", "4/1")]
    public void A_bank_reads_new_files_by_its_coding_and_its_codes(
        string coding, string banked, string table, string codes) =>
        Assert.Equal(codes, Codes(table, bank: Bank(coding, banked)));

    [Theory]
    [InlineData("0 1 2", "2 / 4", 2)]
    [InlineData("0 1", "4 / 4", 1)]
    [InlineData("0 1 2", "1 / 1", 2)]
    public void Marks_out_of_stated_points_are_fitted_to_the_banks_codes(string banked, string mark, int code) =>
        Assert.Equal(
            [("a", "q", code)], ResponseFile.Read(Saved.Text($"id,q\na,{mark}\n"), Bank("", banked)).Data.Triples());

    [Theory]
    [InlineData("0 1", "id,q/a,1/b,2/c,2", "give --categories 1,2.")]
    [InlineData("0 1", "id,q/a,0/b,0.5/c,1", "line 3: the response 0.5 is not one of the bank's codes")]
    [InlineData("1 2 3", "id,q/a,0/b,2/c,1", "give --categories 0,1,2.")]
    [InlineData("0 1 2", "id,q/a,Agree/b,Strongly disagree/c,Disagree/d,Neutral", "has 3 categories")]
    public void Codes_that_are_not_the_banks_stop(string banked, string table, string message) =>
        Assert.Contains(message, Saved.Refusal(() => Codes(table, bank: Bank("", banked))));

    [Theory]
    [InlineData("item,key\nq1,B\nq2,A\nq3,C\n")]
    [InlineData("q1;B\nq2;A\nq3;C\n")]
    [InlineData("Points,Correct answer,Question\n1,B,q1\n1,A,q2\n2,C,q3\n")]
    [InlineData("q1,q2,q3\nB,A,C\n")]
    [InlineData("id,q1,q2,q3\nKEY,B,A,C\n")]
    public void An_answer_key_comes_in_rows_or_in_columns(string text) => Assert.Equal(
        new Dictionary<string, string> { ["q1"] = "B", ["q2"] = "A", ["q3"] = "C" },
        AnswerKeyFile.Read(Saved.Text(text)).ToDictionary());

    internal static string Codes(string table, ReadOptions options = null, ItemBank bank = null)
    {
        var data = ResponseFile.Read(Saved.Text(table.Replace('/', '\n'), options), bank).Data;
        string Row(int person) => string.Join(' ', data.ItemIds.Select((_, item) => data.ResponsesOf(person).ToArray()
            .Where(response => response.Item == item).Select(response => $"{response.Code}").SingleOrDefault(".")));
        return string.Join('/', Enumerable.Range(0, data.PersonCount).Select(Row));
    }

    private static ItemBank Bank(string coding, string codes)
    {
        var difficulties = string.Join(',', Enumerable.Range(1, codes.Split(' ').Length - 1));
        return BankFile.Read(Saved.Text(
            $$"""
            {"items": [{
                "id": "q", "a": 1, "b": [{{difficulties}}], "codes": [{{codes.Replace(' ', ',')}}],
                "coding": {{(coding == "" ? "null" : coding)}}
            }]}
            """));
    }
}
