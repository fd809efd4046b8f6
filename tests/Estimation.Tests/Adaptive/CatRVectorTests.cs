using System.Text.Json;
using Ogive.Estimation.Adaptive;
using Ogive.Estimation.Scoring;
using Ogive.Estimation.Tests.Reference;

namespace Ogive.Estimation.Tests.Adaptive;

public sealed class CatRVectorTests
{
    [Theory]
    [MemberData(nameof(CatRVectors.Estimators), MemberType = typeof(CatRVectors))]
    public void All_forty_vectors_give_the_estimates_errors_and_next_items_of_catR(string method, Estimator estimator, double tolerance)
    {
        var bank = CatRVectors.Bank();
        var design = new TestDesign { Estimator = estimator, Range = (-4, 4), SelectAtBound = true };
        var byInformation = new AdaptiveTest(bank, design);
        var byDifficulty = new AdaptiveTest(bank, design with { Selection = ItemSelection.BMatch });

        Assert.All(CatRVectors.All(), vector =>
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
        foreach (var (item, response) in CatRVectors.AnswersOf(vector))
        {
            session.Record(test.ItemOf(item), response);
        }

        return session;
    }
}
