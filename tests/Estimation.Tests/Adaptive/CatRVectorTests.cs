using System.Text.Json;
using Ogive.Estimation.Adaptive;
using Ogive.Estimation.Scoring;

namespace Ogive.Estimation.Tests.Adaptive;

public sealed class CatRVectorTests
{
    [Theory]
    [InlineData("ML", Estimator.Ml, 2e-4)]
    [InlineData("BM", Estimator.Map, 2e-4)]
    [InlineData("WL", Estimator.Wle, 2e-4)]
    [InlineData("EAP", Estimator.Eap, 1e-3)]
    public void All_forty_vectors_give_the_estimates_errors_and_next_items_of_catR(string method, Estimator estimator, double tolerance)
    {
        var bank = TestBanks.Reference("tcals.csv");
        var vectors = JsonSerializer.Deserialize<JsonElement>(File.ReadAllText(ReferenceData.PathOf("cat/vectors.json"))).GetProperty("vectors");
        var design = new TestDesign { Estimator = estimator, Range = (-4, 4), SelectAtBound = true };
        var byInformation = new AdaptiveTest(bank, design);
        var byDifficulty = new AdaptiveTest(bank, design with { Selection = ItemSelection.BMatch });

        Assert.Equal(40, vectors.GetArrayLength());
        Assert.All(vectors.EnumerateArray(), vector =>
        {
            var (expected, session) = (vector.GetProperty(method), Replay(byInformation, vector));
            Assert.Equal(expected.GetProperty("theta").GetDouble(), session.Result.Theta, tolerance);
            Assert.Equal(1, session.Result.StandardError / expected.GetProperty("se").GetDouble(), 5 * tolerance);
            Assert.Equal(expected.GetProperty("at_bound").GetBoolean(), session.Result.AtBound);
            Assert.Equal(expected.GetProperty("next_MFI").GetString(), session.Next()!.Id);
            Assert.Contains(Replay(byDifficulty, vector).Next()!.Id, expected.GetProperty("bOpt_tied").Deserialize<string[]>()!);
        });
    }

    private static TestSession Replay(AdaptiveTest test, JsonElement vector)
    {
        var session = test.Start();
        foreach (var (item, response) in vector.GetProperty("items").EnumerateArray().Zip(vector.GetProperty("responses").EnumerateArray()))
        {
            session.Record(test.ItemOf(item.GetString()!), response.GetInt32());
        }

        return session;
    }
}
