using Ogive.Files.Banks;
using Ogive.Files.Responses;
using Ogive.Files.Tables;

namespace Ogive.Files.Tests;

/// <summary>Files in which a column's name, or the order of the rows, suggests the wrong reading.</summary>
public sealed class ResponseMeaningTests
{
    [Theory]
    [InlineData("count")]
    [InlineData("freq")]
    [InlineData("weight")]
    public void A_column_of_noughts_and_ones_is_an_item_whatever_its_name(string name)
    {
        var data = ResponseFile.Read(Saved.Text($"id,q1,{name}\na,3,0\nb,2,1\n")).Data;

        Assert.Equal([("a", "q1", 3), ("a", name, 0), ("b", "q1", 2), ("b", name, 1)], data.Triples());
        Assert.False(data.IsWeighted);
    }

    [Theory]
    [InlineData("correct", "1,0,0,1", "1,0,0,1")]
    [InlineData("score", "2,0,1,0", "2,0,1,0")]
    [InlineData("score", "6,6,7,7", "2,4,3,4")]
    [InlineData("score", "2,6,3,7", "2,4,3,4")]
    [InlineData("points", "1,5,1,5", "2,4,3,4")]
    [InlineData("correct", "1,0,1,0", "2,4,3,4")]
    public void A_mark_beside_the_option_is_read_but_not_a_total_a_key_or_the_points_possible(
        string name, string column, string expected)
    {
        var rows = ((string[])["a,q1,2", "a,q2,4", "b,q1,3", "b,q2,4"]).Zip(column.Split(','));
        var text = $"person,item,response,{name}\n{string.Concat(rows.Select(row => $"{row.First},{row.Second}\n"))}";

        Assert.Equal(expected, Codes(text));
        Assert.Equal("2,4,3,4", Codes(text, Naming(ColumnRole.Response, "response")));
    }

    [Theory]
    [InlineData("a,q,1,2024-03-02\na,q,0,2024-03-01\n", "1")]
    [InlineData("a,q,0,2024-03-01\na,q,1,2024-03-03\na,q,2,2024-03-02\n", "1")]
    [InlineData("a,q,0,2024-03-01\na,q,1,2024-03-01\n", "1")]
    [InlineData("a,q,0,2024-03-02\na,q,1,\na,q,2,2024-03-01\n", "1")]
    [InlineData("a,q,1,some day\na,r,0,01/02/2024\n", "1,0")]
    public void The_later_answer_in_time_counts_and_times_are_not_read_without_repeats(string rows, string expected) =>
        Assert.Equal(expected, Codes($"person,item,response,time\n{rows}"));

    [Fact]
    public void A_time_that_decides_between_repeats_must_be_one() => Assert.Contains(
        "line 2: the time 'some day'",
        Saved.Refusal(() => Codes("person,item,response,time\na,q,1,some day\na,q,0,2024-03-01\n")));

    [Fact]
    public void A_skipped_row_with_such_a_time_is_counted_with_the_other_bad_rows()
    {
        const string Rows = "a,q,1,some day\na,q,0,2024-03-01\na,r,x,2024-03-01\n";
        using var file = Saved.Text($"person,item,response,time\n{Rows}", new() { SkipBadRows = true });

        Assert.Equal([("a", "q", 0)], ResponseFile.Read(file).Data.Triples());
        Assert.Equal(2, file.BadRowCount);
    }

    [Theory]
    [InlineData("Name", false, "Ann,Bo,Ann (row 3)")]
    [InlineData("First name", false, "Ann,Bo,Ann (row 3)")]
    [InlineData("Name", true, "Ann,Bo,Ann")]
    [InlineData("username", false, "Ann,Bo,Ann")]
    [InlineData("student_id", false, "Ann,Bo,Ann")]
    public void Rows_are_merged_on_an_id_and_on_a_name_only_if_told(string header, bool isTold, string persons)
    {
        var options = isTold ? Naming(ColumnRole.Person, header) : null;

        using var events = ResponseEventFile.Read(Saved.Text($"{header},q1,q2\nAnn,1,\nBo,0,\nAnn,,0\n", options));

        Assert.Equal(persons.Split(','), events.Rows().Select(row => row.Person));
    }

    [Fact]
    public void A_nominal_item_is_not_taken_for_partial_credit() => Assert.Contains(
        "line 2: the item 'q' is of the nominal model",
        Saved.Refusal(() => BankFile.Read(Saved.Text("id,a1,ak0,ak1,ak2,d0,d1,d2\nq,1,0,2.6,2,0,0.5,0.3\n"))));

    private static ReadOptions Naming(ColumnRole role, string column) =>
        new() { Columns = new Dictionary<ColumnRole, string> { [role] = column } };

    private static string Codes(string text, ReadOptions options = null) =>
        string.Join(',', ResponseFile.Read(Saved.Text(text, options)).Data.Triples().Select(answer => answer.Code));
}
