using System.Text;

namespace Ogive.Files.Tests.Containers;

public sealed class WrappedJsonTests
{
    private const string Reviews = """[{"user": "ann", "rating": 4}, {"user": "bob", "rating": 2}]""";

    private static readonly string[] Table = ["user|rating", "ann|4", "bob|2"];

    [Theory]
    [InlineData($$"""{"page": 1, "reviews": {{Reviews}}}""")]
    [InlineData($"{{\r\n  \"data\": {{\r\n    \"reviews\": {Reviews}\r\n  }}\r\n}}")]
    [InlineData($$"""{"links": [{"rel": "next"}], "tags": ["a]", "\"["], "reviews": {{Reviews}}}""")]
    [InlineData("""{"columns": ["user", "rating"], "index": [0, 1], "data": [["ann", 4], ["bob", 2]]}""")]
    [InlineData("""{"range": "A1:B3", "values": [["user", "rating"], ["ann", "4"], ["bob", "2"]]}""")]
    public void The_rows_are_found_under_their_key(string json)
    {
        Assert.Equal(Table, Stored.Rows(json));
        Assert.Equal(Table, Stored.Rows([.. Encoding.UTF8.Preamble, .. Forms.Utf8(json)]));
        Assert.Equal(Table, Stored.Rows([.. Encoding.Unicode.Preamble, .. Encoding.Unicode.GetBytes(json)]));
    }

    [Fact]
    public void Rival_arrays_need_the_flag_that_the_refusal_names()
    {
        const string Json = $$"""{"products": [{"sku": "lamp", "rating": 3}], "reviews": {{Reviews}}}""";

        Assert.Contains("--rows-key reviews (2 rows) or --rows-key products", Saved.Refusal(() => Stored.Rows(Json)));
        Assert.Equal(Table, Stored.Rows(Json, new() { RowsKey = "reviews" }));
        Assert.Contains(
            "Give --rows-key reviews", Saved.Refusal(() => Stored.Rows(Json, new() { RowsKey = "review" })));
    }

    [Fact]
    public void Pages_that_follow_each_other_are_joined()
    {
        const string Pages = """
            {"rows": [{"user": "ann", "rating": 4}]}
            {"rows": []}
            {"rows": [{"user": "bob", "rating": 2}]}
            """;

        Assert.Equal(Table, Stored.Rows(Pages, new() { RowsKey = "rows" }).Where(row => row != ""));
    }

    [Fact]
    public void An_object_within_a_row_gives_a_column_to_each_key() => Assert.Equal(
        ["rating|user.id", "4", "2|bob"],
        Stored.Rows("""{"rows": [{"user": null, "rating": 4}, {"user": {"id": "bob"}, "rating": 2}]}"""));

    [Theory]
    [InlineData("{\"rows\": [", "]}\n")]
    [InlineData("[", "]")]
    [InlineData("", "\n")]
    public void The_bare_nan_that_python_writes_is_a_gap(string before, string after) => Assert.Equal(
        ["user|q1|q2", "a \"NaN||1"], Stored.Rows(before + """{"user": "a \"NaN", "q1": NaN, "q2": 1}""" + after));

    [Fact]
    public void A_single_row_that_holds_an_array_stays_a_row() => Assert.Equal(
        "user|rating|photos", Stored.Rows("""{"user": "ann", "rating": 4, "photos": [{"url": "a"}]}""")[0]);

    [Theory]
    [InlineData("""{"reviews": [{"user": "ann", "rating": 4}, {"user": "bo""", "malformed or cut short")]
    [InlineData("{\"reviews\": [{\"user\": \"ann\", \"rating\": None}]}\n", "line 1: the JSON is malformed")]
    [InlineData("""{"user": {"0": "ann"}, "rating": {"0": 4}}""", "orient='records'")]
    public void An_object_without_whole_rows_is_refused(string json, string cause) =>
        Assert.Contains(cause, Saved.Refusal(() => Stored.Rows(json)));
}
