using System.Text.Json;
using Ogive.Estimation.Items;
using Ogive.Estimation.Scoring;

namespace Ogive.Estimation.Tests.Reference;

/// <summary>Forty patterns of answers to the TCALS bank, with what catR makes of them.</summary>
internal static class CatRVectors
{
    /// <summary>catR's name for each estimator, and how closely the two should agree. Its EAP uses another grid.</summary>
    public static TheoryData<string, Estimator, double> Estimators =>
        [("ML", Estimator.Ml, 2e-4), ("BM", Estimator.Map, 2e-4), ("WL", Estimator.Wle, 2e-4), ("EAP", Estimator.Eap, 1e-3)];

    public static ItemBank Bank() => new(ReferenceFiles.Csv("cat/tcals.csv").Skip(1).Select(row =>
    {
        var numbers = Array.ConvertAll(row[1..5], ReferenceFiles.Number);
        return new DifficultyForm(numbers[0], [numbers[1]]).ToItem(row[0], ItemModel.ThreeParameter, 1, numbers[2], numbers[3]);
    }));

    public static JsonElement[] All()
    {
        JsonElement[] vectors = [.. ReferenceFiles.Json("cat/vectors.json").GetProperty("vectors").EnumerateArray()];
        Assert.Equal(40, vectors.Length);
        return vectors;
    }

    public static IEnumerable<(string Item, int Code)> AnswersOf(JsonElement vector) =>
        vector.GetProperty("items").Deserialize<string[]>().Zip(vector.GetProperty("responses").Deserialize<int[]>());
}
