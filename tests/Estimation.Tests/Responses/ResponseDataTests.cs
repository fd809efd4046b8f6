using CsCheck;
using Ogive.Estimation.Responses;

namespace Ogive.Estimation.Tests.Responses;

public sealed class ResponseDataTests
{
    [Fact]
    public void Triples_in_any_order_give_each_persons_last_answers_ordered_by_item() =>
        Gen.Select(Gen.Int[0, 8], Gen.Int[0, 8], Gen.Int[Response.MinCode, Response.MaxCode]).Array[0, 120].ForEach(
            100,
            triples =>
            {
                var builder = new ResponseDataBuilder();
                var last = new Dictionary<(string, string), int>();
                foreach (var (person, item, code) in triples)
                {
                    builder.Add($"p{person}", $"i{item}", code);
                    last[($"p{person}", $"i{item}")] = code;
                }

                var data = builder.Build();

                var rows = Enumerable.Range(0, data.PersonCount).Select(person => data.ResponsesOf(person).ToArray()).ToArray();
                var held = rows.SelectMany(
                    (row, person) => row.Select(r => KeyValuePair.Create((data.PersonId(person), data.ItemIds[r.Item]), r.Code)));
                Assert.Equal(last, held.ToDictionary());
                Assert.Equal(triples.Length - last.Count, data.Repeats);
                Assert.All(rows, row => Assert.Equal(row.OrderBy(response => response.Item), row));
            });

    [Fact]
    public void Triples_that_fall_out_of_order_late_in_a_long_file_reach_their_persons()
    {
        var builder = new ResponseDataBuilder();
        for (var answer = 0; answer < 100_000; answer++)
        {
            builder.Add($"p{answer % 50_000}", answer < 50_000 ? "a" : "b", answer % 7);
        }

        var data = builder.Build();

        Assert.All(Enumerable.Range(0, 50_000), person =>
            Assert.Equal([new Response(0, person % 7), new Response(1, (person + 50_000) % 7)], data.ResponsesOf(person).ToArray()));
    }

    [Fact]
    public void Wide_rows_keep_their_weights_and_skip_missing_answers()
    {
        var builder = new ResponseDataBuilder();
        builder.Item("a");
        builder.Item("b");
        builder.AddRow([1, ResponseDataBuilder.Missing]);
        builder.AddRow([ResponseDataBuilder.Missing, -3], "007", weight: 2.5);

        var data = builder.Build();

        Assert.Equal((2, 3.5), (data.ResponseCount, data.TotalWeight));
        Assert.Equal(("1", 1.0), (data.PersonId(0), data.Weight(0)));
        Assert.Equal(("007", 2.5), (data.PersonId(1), data.Weight(1)));
        Assert.Equal([new Response(1, -3)], data.ResponsesOf(1).ToArray());
    }

    [Theory]
    [InlineData(-1)]
    [InlineData(double.NaN)]
    [InlineData(double.PositiveInfinity)]
    public void A_weight_that_is_no_count_is_refused(double weight) =>
        Assert.Throws<InvalidInputException>(() => new ResponseDataBuilder().AddPerson("p", weight));

    [Fact]
    public void A_code_too_large_for_a_category_is_refused() =>
        Assert.Contains("9999", Assert.Throws<InvalidInputException>(() => new ResponseDataBuilder().Add("p", "i", 9999)).Message);
}
