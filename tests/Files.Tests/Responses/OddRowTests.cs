using Ogive.Estimation.Responses;
using Ogive.Files.Responses;

namespace Ogive.Files.Tests.Responses;

/// <summary>Rows and columns that no known name gives away.</summary>
public sealed class OddRowTests
{
    private const int Persons = 30;

    [Theory]
    [InlineData("Poäng,1,1,4,4")]
    [InlineData(",1,1,4,4")]
    [InlineData("Lägst,0,0,0,0")]
    [InlineData("Ämne,Algebra,Tal,Algebra,Tal")]
    public void A_row_unlike_the_persons_is_left_out_at_either_end(string row)
    {
        var body = Rows(person => $"{person % 2},{person / 2 % 2},{person % 5},{person / 3 % 5}");

        Assert.Equal(Persons, Read($"id,q1,q2,q3,q4\n{row}\n{body}").PersonCount);
        Assert.Equal(Persons, Read($"id,q1,q2,q3,q4\n{body}{row}\n").PersonCount);
    }

    [Fact]
    public void A_person_with_full_marks_stays() =>
        Assert.Equal(Persons + 1, Read($"id,q1,q2,q3\np99,1,1,1\n{Rows(Marks)}").PersonCount);

    [Fact]
    public void A_row_of_levels_above_marks_is_left_out() =>
        Assert.Equal(Persons, Read($"id,q1,q2,q3\np99,3,2,2\n{Rows(Marks)}").PersonCount);

    [Fact]
    public void An_odd_id_with_the_commonest_options_may_be_the_key()
    {
        var body = Rows(person => person % 3 == 0 ? $"{1 + (person % 4)},4,{1 + (person % 2)}" : "2,1,3");
        string Table(string id) => $"id,q1,q2,q3\n{id},2,1,3\n{body}";

        Assert.Contains("give --key-row Opettaja.", Saved.Refusal(() => Read(Table("Opettaja"))));
        Assert.Equal([0, 1], Codes(Read(Table("Opettaja"), new() { KeyRow = "Opettaja" })));
        Assert.Equal([0, 1], Codes(Read(Table("Answer key - form 1"))));
        Assert.Equal([1, 2, 3, 4], Codes(Read(Table("Opettaja"), new() { KeyRow = "none" })));
    }

    [Fact]
    public void A_key_in_the_header_is_asked_for()
    {
        var body = Rows(person => person % 3 == 0 ? $"{1 + (person % 4)},{1 + (person % 4)},{person % 4}" : "2,1,3");

        Assert.Contains("give --answer-key FILE.", Saved.Refusal(() => Read($"id,Q1 (2),Q2 (1),Q3 (3)\n{body}")));
    }

    [Fact]
    public void A_keys_row_gives_the_points_of_open_questions() =>
        Assert.Equal("1 2/0 1/1 0", CodingTests.Codes("id,q1,q2/KEY,B,2/a,B,2/b,A,1/c,B,0"));

    [Fact]
    public void Rare_eights_and_nines_beyond_a_scale_of_seven_are_in_doubt()
    {
        var rows = Enumerable.Range(0, 280).Select(row => $"{(row % 50 == 0 ? 8 + (row / 50 % 2) : 1 + (row % 7))},3");

        Assert.Contains("give --missing 8,9.", Saved.Refusal(() => Read($"q1,q2\n{string.Join('\n', rows)}")));
    }

    [Fact]
    public void A_numbered_label_for_no_answer_is_none() =>
        Assert.Equal("1 ./2 2", CodingTests.Codes("id,q1,q2/a,1 = Disagree,3 = Not applicable/b,2 = Agree,2 = Agree"));

    [Fact]
    public void A_total_among_a_long_files_items_is_left_out()
    {
        var rows = Enumerable.Range(0, Persons).Select(person =>
            $"p{person},q1,{person % 2}\np{person},q2,1\np{person},Total,{1 + (person % 2)}\n");

        Assert.Equal(["q1", "q2"], Read($"person,item,score\n{string.Concat(rows)}").ItemIds);
    }

    [Fact]
    public void Repeats_that_another_column_tells_apart_stop_both_readers()
    {
        var text = $"student,question,score,quiz\n{Rows(_ => "q1,1,A")}{Rows(_ => "q1,0,B")}";

        Assert.Contains("each time with another 'quiz'", Saved.Refusal(() => Read(text)));
        Assert.Contains("give --ignore-columns quiz.", Saved.Refusal(() => ResponseEventFile.Read(Saved.Text(text))));
        Assert.Equal([0], Codes(Read(text, new() { IgnoredColumns = ["quiz"] })));
    }

    [Theory]
    [InlineData("attempt", "2", "1")]
    [InlineData("clock", "13:53:20", "09:10:00")]
    public void An_attempt_or_a_time_of_day_says_which_answer_is_later(string name, string later, string earlier)
    {
        var text = $"person,item,response,{name}\n{Rows(_ => $"q1,1,{later}")}{Rows(_ => $"q1,0,{earlier}")}";
        using var events = ResponseEventFile.Read(Saved.Text(text));

        Assert.Equal([1], Codes(Read(text)));
        Assert.Equal(1, events.Rows().Last().Response);
    }

    [Fact]
    public void The_halves_of_a_name_are_joined_in_a_long_file() => Assert.Equal(
        [("Ann Lee", "q1", 1), ("Ann Roy", "q1", 0)],
        Read("First name,Last name,Question,Score\nAnn,Lee,q1,1\nAnn,Roy,q1,0\n").Triples());

    private static string Marks(int person) => $"{person % 2},{person / 2 % 2},{person / 4 % 2}";

    private static string Rows(Func<int, string> cells) =>
        string.Concat(Enumerable.Range(0, Persons).Select(person => $"p{person},{cells(person)}\n"));

    private static IEnumerable<int> Codes(ResponseData data) =>
        data.Triples().Select(answer => answer.Code).Distinct().Order();

    private static ResponseData Read(string text, ReadOptions options = null) =>
        ResponseFile.Read(Saved.Text(text, options)).Data;
}
