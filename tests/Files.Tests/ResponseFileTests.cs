using Ogive.Estimation.Items;
using Ogive.Estimation.Responses;
using Ogive.Files.Responses;

namespace Ogive.Files.Tests;

public sealed class ResponseFileTests
{
    private static readonly ItemBank Bank = new([new Item("Item 1", ItemModel.Rasch, [1], [0]), new Item("time", ItemModel.Rasch, [1], [1])]);

    [Theory]
    [InlineData("q1,q2\nTRUE,FALSE\nfalse,True\n")]
    [InlineData("q1;q2\nWAHR;FALSCH\nFALSCH;WAHR\n")]
    [InlineData("q1,q2,filter_$\n1.00,.00,1\n.00,1.00,1\n")]
    [InlineData("q1,q2\nT,F\nF,T\n")]
    [InlineData("q1,q2\n1.0,0.0\n0.0,1.0\n")]
    [InlineData("\"\",\"q1\",\"q2\"\n\"1\",1,0\n\"2\",0,1\n")]
    [InlineData("Part A,\nq1,q2\n1,0\n0,1\n")]
    [InlineData("Student ID,q1,q2,Total\n1,1,0,1\n2,0,1,1\n")]
    [InlineData("student,question,correct\n1,q1,TRUE\n2,q1,FALSE\n1,q2,FALSE\n2,q2,TRUE\n")]
    [InlineData("1,q1,1\n1,q2,0\n2,q1,0\n2,q2,1\n")]
    public void Right_and_wrong_read_the_same_in_each_spelling_and_shape(string text) =>
        Assert.Equal([("1", "q1", 1), ("1", "q2", 0), ("2", "q1", 0), ("2", "q2", 1)], Read(text).Triples());

    [Fact]
    public void Numbered_persons_and_items_without_a_header_are_long_and_three_binary_columns_are_wide()
    {
        var triples = string.Concat(Enumerable.Range(0, 60).Select(row => $"{row / 6},{row % 6},{row % 2}\n"));
        var patterns = string.Concat(Enumerable.Range(0, 60).Select(row => $"{row & 1},{(row >> 1) & 1},{(row >> 2) & 1}\n"));

        Assert.Equal((10, 6), (Read(triples).PersonCount, Read(triples).ItemIds.Count));
        Assert.Equal((60, 3), (Read(patterns).PersonCount, Read(patterns).ItemIds.Count));
    }

    [Fact]
    public void A_data_frames_numbered_header_is_no_person() => Assert.Equal(2, Read("0,1,2,3,4\n1,0,1,1,0\n0,0,1,0,1\n").PersonCount);

    [Fact]
    public void A_first_column_that_counts_the_rows_is_the_id_whatever_its_name()
    {
        var data = Read($"nr,q1\n{string.Concat(Enumerable.Range(101, 20).Select(id => $"{id},{id % 2}\n"))}");

        Assert.Equal(("101", "q1"), (data.PersonId(0), Assert.Single(data.ItemIds)));
    }

    [Theory]
    [InlineData("school,code,q1,q2", "s1")]
    [InlineData("school,q1,q2", "2")]
    public void A_first_column_of_a_few_words_does_not_merge_the_persons(string header, string second)
    {
        var rows = Enumerable.Range(0, 20).Select(row => $"{(row < 10 ? "East" : "West")},{(header.Contains("code") ? $"s{row}," : "")}1,\n");
        using var events = ResponseEventFile.Read(Saved.Text($"{header}\n{string.Concat(rows)}"));

        Assert.Equal(second, events.Rows().ElementAt(1).Person);
    }

    [Fact]
    public void A_survey_export_gives_its_answers_without_its_extra_headers_and_records()
    {
        var importIds = string.Join(',', Enumerable.Repeat("\"{\"\"ImportId\"\":\"\"QID\"\"}\"", 8));
        var data = Read($"""
            StartDate,Status,Progress,Duration (in seconds),Finished,ResponseId,Q1,Q2
            Start Date,Response Type,Progress,Duration (in seconds),Finished,Response ID,"I sleep well, mostly",I worry
            {importIds}
            2024-01-31 10:00:00,0,100,95,1,R_a,4,2
            2024-01-31 10:05:00,0,50,12,0,R_b,1,
            """);

        Assert.Equal([("R_a", "Q1", 4), ("R_a", "Q2", 2), ("R_b", "Q1", 1)], data.Triples());
    }

    [Fact]
    public void Items_may_have_the_names_of_other_columns()
    {
        var rows = Enumerable.Range(0, 40).Select(row => $"{row % 2},{row % 3},{row % 4},{row % 5}\n");

        Assert.Equal(["patient", "time", "weight", "sleep"], Read($"patient,time,weight,sleep\n{string.Concat(rows)}").ItemIds);
    }

    [Theory]
    [InlineData("q1,q2,count\n0,1,1234\n", null)]
    [InlineData("q1,q2,n\n0,1,1234\n", null)]
    [InlineData("q1,q2,count\n0,1,\"1,234\"\n", DecimalMark.Point)]
    [InlineData("q1;q2;count\n0;1;1.234\n", DecimalMark.Comma)]
    public void A_count_column_weighs_its_row(string text, DecimalMark? mark) =>
        Assert.Equal(1234, Read(text, new() { DecimalMark = mark }).Weight(0));

    [Theory]
    [InlineData("q1,q2,count\n0,1,\"1,234\"\n", "--decimal-mark")]
    [InlineData("person,q1,q2\na,1,0\nb,1\nc,0,1\n", "line 3: the row has 2 cells")]
    [InlineData("person,q1,q2\na,1,2.5\n", "line 2: the response 2.5 to 'q2' is not a whole number")]
    [InlineData("person,q1,q1\na,1,0\n", "column 3 repeats the name 'q1'")]
    [InlineData("person,q1,q2\na,A,C\nb,B,C\n", "--answer-key FILE")]
    [InlineData("person,item,response,group\na,q1,1,x\na,q2,1,y\n", "line 3: the person 'a' is already in the group 'x'")]
    public void What_could_be_misread_is_refused(string text, string message) => Assert.Contains(message, Saved.Refusal(() => Read(text)));

    [Fact]
    public void Missing_codes_and_chosen_columns_are_honoured() => Assert.Equal(
        [("a", "age", 2), ("b", "q1", 1)],
        Read("person,q1,q2,age\na,9.0,1,2\nb,1,1,skip\n", new() { MissingCodes = ["9", "skip"], ValueColumns = ["q1", "age"] }).Triples());

    [Fact]
    public void A_bank_says_which_columns_are_items_and_which_codes_they_take()
    {
        var warnings = new List<string>();
        var read = ResponseFile.Read(Saved.Text("id,item.1,time,other,group\na,1,0,7,x\n", new() { Warn = warnings.Add }), Bank);

        Assert.Equal([("a", "Item 1", 1), ("a", "time", 0)], read.Data.Triples());
        Assert.Equal("x", read.Groups["a"]);
        Assert.Contains("data: left out as not in the bank: 'other'.", warnings);
        Assert.Contains("line 3: the response 9 is not one of", Saved.Refusal(() => ResponseFile.Read(Saved.Text("id,time\na,1\nb,9\n"), Bank)));
        Assert.Contains("none of its items", Saved.Refusal(() => ResponseFile.Read(Saved.Text("id,q\na,1\n"), Bank)));
    }

    [Fact]
    public void Events_keep_the_files_order_ids_and_groups_and_spell_out_counts()
    {
        using var timed = ResponseEventFile.Read(
            Saved.Text("person,item,response,time,event_id,group\na,q1,2,100,e1,x\na,q2,0,200,e2,\n"));
        using var counted = ResponseEventFile.Read(Saved.Text("q1,count\n1,2\n0,0\n0,1\n"));

        Assert.Equal(
            [new(2, "a", "q1", 2, 100_000, "x", "e1"), new(3, "a", "q2", 0, 200_000, "x", "e2")], timed.Rows());
        Assert.Equal(["q1"], timed.PolytomousItems);
        Assert.Equal(["1#1", "1#2", "3"], counted.Rows().Select(row => row.Person));
    }

    [Theory]
    [InlineData("id,gender\n1,f\n2,m\n")]
    [InlineData("1,f\n2,m\n")]
    [InlineData("group\nf\nm\n")]
    [InlineData("\"\",\"x\"\n\"1\",\"f\"\n\"2\",\"m\"\n")]
    public void Groups_come_under_any_name_or_none(string text) =>
        Assert.Equal(new Dictionary<string, string> { ["1"] = "f", ["2"] = "m" }, GroupFile.Read(Saved.Text(text)));

    [Fact]
    public void Groups_that_differ_only_in_case_stay_apart_with_a_warning()
    {
        var warnings = new List<string>();

        Assert.Equal(["north", "North"], GroupFile.Read(Saved.Text("person,group\na,north\nb,North\n", new() { Warn = warnings.Add })).Values);
        Assert.Contains("were read as two groups", Assert.Single(warnings));
    }

    [Fact]
    public void Scores_come_as_mirt_writes_them_and_are_told_from_responses()
    {
        Assert.Equal([new("1", -0.5, 0.25, null, 1)], ScoreFile.Read(Saved.Text("\"\",\"F1\",\"SE_F1\"\n\"1\",-0.5,0.25\n")));
        Assert.False(ScoreFile.Holds(Saved.Text("person,F1,F2\na,1,0\n")));
    }

    [Theory]
    [InlineData("irt/social-life-feelings.csv", 1490, 5)]
    [InlineData("irt/bfi_en.csv", 2800, 10)]
    [InlineData("irt/sat12.csv", 600, 32)]
    public void Published_data_sets_have_their_published_sizes(string name, int persons, int items)
    {
        using var file = InputFile.Open(ReferenceData.PathOf(name));
        var data = ResponseFile.Read(file).Data;

        Assert.Equal((persons, items), (Enumerable.Range(0, data.PersonCount).Sum(data.Weight), data.ItemIds.Count));
    }

    private static ResponseData Read(string text, ReadOptions options = null) => ResponseFile.Read(Saved.Text(text, options)).Data;
}
