using Ogive.Files.Responses;

namespace Ogive.Files.Tests.Containers;

public sealed class ItemsInRowsTests
{
    private static readonly ReadOptions Turned = new() { Layout = Layout.ItemsInRows };

    [Theory]
    [InlineData("item,a,b,c\nq1,1,0,1\nq2,1,,0\n", "abc", "q")]
    [InlineData("Spring exam\n\n;a;b;c\nq1;1;0;1\nq2;1;;0\n", "abc", "q")]
    [InlineData("a\tb\tc\nq1\t1\t0\t1\nq2\t1\tNA\t0\n", "abc", "q")]
    [InlineData("b,a,item,c\n0,1,q1,1\n,1,q2,0\n", "abc", "q")]
    [InlineData("q1,1,0,1\nq2,1,,0\n", "123", "q")]
    [InlineData("a,b,c\n1,0,1\n1,,0\n", "abc", "item")]
    public void Each_column_is_a_person(string text, string persons, string stem) => Assert.Equal(
        [
            ($"{persons[0]}", $"{stem}1", 1), ($"{persons[0]}", $"{stem}2", 1), ($"{persons[1]}", $"{stem}1", 0),
            ($"{persons[2]}", $"{stem}1", 1), ($"{persons[2]}", $"{stem}2", 0),
        ],
        ResponseFile.Read(Saved.Text(text, Turned)).Data.Triples());

    [Theory]
    [InlineData("no,item,a,b", "{0},q{0},1,0")]
    [InlineData("item,a,text,b", "q{0},1,What is {0} squared?,0")]
    public void A_column_that_describes_the_items_is_no_person(string header, string pattern) => Assert.Equal(
        ["person|q1|q2|q3|q4|q5|q6", "a|1|1|1|1|1|1", "b|0|0|0|0|0|0"],
        Stored.Rows($"{header}\n{Stored.Lines(6, n => string.Format(null, pattern, n))}", Turned));

    [Fact]
    public void Each_column_of_ratings_is_a_rater() => Assert.Equal(
        [("ann", "lamp", 5.0), ("ann", "desk", 1), ("bob", "desk", 2)],
        Saved.Ratings("product,ann,bob\nlamp,5,\ndesk,1,2\n", Turned).Select(r => (r.Rater, r.Product, r.Rating)));

    [Theory]
    [InlineData("item,a,b,c\nq1,1,0,1\nq2,1,0\n", "line 3: the row has 3 cells where the table has 4")]
    [InlineData("x,1,2,3\ny,3,1,2\n", "line 1: this could be the persons or the first item")]
    public void A_table_that_could_shift_its_answers_is_refused(string text, string cause) =>
        Assert.Contains(cause, Saved.Refusal(() => Stored.Rows(text, Turned)));
}
