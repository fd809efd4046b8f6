using System.Text.RegularExpressions;

namespace Ogive.Files.Tests.Containers;

public sealed class FixedWidthTests
{
    private const string Control = """
        &INST
        TITLE = "Exam; spring" ; a comment
        NAME1 = 1
        ITEM1 = 5
        NI = 3
        CODES = 012
        &END
        add
        subtract
        divide
        END LABELS
        ann 012
        ann 291
        """;

    /// <summary>In a pattern, 0 is the person's number, and 1 and 2 are five answers each.</summary>
    [Theory]
    [InlineData("", "s{0:000} {1}{2}", "id=1-4,answers=6-15")]
    [InlineData("", "{0:0000}{1}{2}", "id=1-4,answers=5-14")]
    [InlineData("", "{0,4}{1}{2}", "id=1-4,answers=5-14")]
    [InlineData("", "{1}{2}", "answers=1-10")]
    [InlineData("", "s{0:000} {1} {2}", "id=1-4,answers=6-10+12-16")]
    [InlineData("", "{1} {2}", "answers=1-5+7-11")]
    [InlineData("", "{0:0000} 2 {1}{2}", "id=1-4,answers=8-17")]
    [InlineData("", "{1}{2} s{0}", "id=12-14,answers=1-10")]
    [InlineData("id,answers\n", "s{0},{1}{2}", "answers=last,skip=1")]
    public void Strings_of_answers_are_refused_with_the_flag_that_reads_them(string top, string pattern, string places)
    {
        var random = new Random(1);
        var answers = Enumerable.Range(0, 61).Select(_ => random.GetString("01", 10)).ToList();
        var text = top + Stored.Lines(60, n => string.Format(null, pattern, n, answers[n][..5], answers[n][5..]));

        var advised = Regex.Match(Saved.Refusal(() => Stored.Rows(text)), @"--fixed-width (\S+)").Groups[1].Value;
        var rows = Stored.Rows(text, new() { FixedWidth = advised });

        Assert.Equal(places, advised);
        Assert.Equal(answers.Skip(1), rows.Skip(1).Select(row => string.Concat(row.Split('|')[^10..])));
    }

    [Theory]
    [InlineData("", "u{0} p{0} 4 17000{0:00000}")]
    [InlineData("", "1{0:00}9876543210987654{0:00} lamp 4")]
    [InlineData("user,product\n", "u{0},{0:B6}")]
    [InlineData("", "s{0:00} 0.{0:B6}")]
    public void Ids_times_and_decimals_are_not_taken_for_answers(string top, string pattern) =>
        Assert.NotEmpty(Stored.Rows(top + Stored.Lines(60, n => string.Format(null, pattern, n))));

    [Theory]
    [InlineData("ann 1.0\r\nbob  1\r\n", "id=1-3,answers=5-7", "ann|1||0", "bob||1|")]
    [InlineData("ann10 2 0\nbob 1..12\n", "id=1-3,answers=4-9,width=2", "ann|10|2|0", "bob|1||12")]
    [InlineData("Ann Lee ABC\nBo CBA\n", "answers=last", "Ann Lee|A|B|C", "Bo|C|B|A")]
    public void The_flag_places_the_id_and_the_answers(string text, string places, string first, string second) =>
        Assert.Equal(["person|item1|item2|item3", first, second], Stored.Rows(text, new() { FixedWidth = places }));

    [Theory]
    [InlineData("id=1-3,answers=5-7", "the answers are not at characters 5-7")]
    [InlineData("answers=last", "its answers take 4 characters")]
    public void A_line_that_is_out_of_step_is_a_bad_row(string places, string cause) =>
        Assert.StartsWith(cause, Stored.Rows("ann 101\nbob 1100\n", new() { FixedWidth = places })[2]);

    [Theory]
    [InlineData("6-13", "is not understood")]
    [InlineData("id=1,id=2,answers=3-5", "is not understood")]
    [InlineData("answers=0-3", "0 or runs backwards")]
    [InlineData("answers=5-7+6-9", "0 or runs backwards")]
    [InlineData("id=1-5,answers=5-7", "puts the id among the answers")]
    [InlineData("answers=5-7,width=2", "does not part the answers into 2s")]
    public void Places_that_make_no_sense_are_refused(string places, string cause) =>
        Assert.Contains(cause, Saved.Refusal(() => Stored.Rows("ann 101\n", new() { FixedWidth = places })));

    [Theory]
    [InlineData("\n")]
    [InlineData("\r\n")]
    [InlineData("\r")]
    public void A_winsteps_control_file_names_its_items_and_codes(string lineEnd) => Assert.Equal(
        ["person|add|subtract|divide", "ann|0|1|2", "ann (line 13)|2||1"],
        Stored.Rows(Control.ReplaceLineEndings(lineEnd)));

    [Fact]
    public void The_key_of_a_winsteps_control_file_is_the_first_row() =>
        Assert.Equal("KEY|2|1|0", Stored.Rows(Control.Replace("&END", "KEY1=210\n&END"))[1]);

    [Theory]
    [InlineData("NEWSCORE=210", "line 7: this Winsteps control file sets NEWSCORE=")]
    [InlineData("data = exam.txt", "line 7: this Winsteps control file sets DATA=")]
    public void A_winsteps_setting_that_changes_the_data_is_refused(string setting, string cause) =>
        Assert.Contains(cause, Saved.Refusal(() => Stored.Rows(Control.Replace("&END", $"{setting}\n&END"))));
}
