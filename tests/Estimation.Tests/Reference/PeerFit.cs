using System.Text.Json;
using Ogive.Estimation.Items;
using Ogive.Estimation.Responses;
using Ogive.Estimation.Scoring;

namespace Ogive.Estimation.Tests.Reference;

/// <summary>One of mirt's fits, as a bank, with the responses it was fitted to.</summary>
internal sealed class PeerFit
{
    public PeerFit(string name)
    {
        Json = ReferenceFiles.Json($"irt/{name}.json");
        var model = ItemModels.Parse(Json.GetProperty("model").GetString().Replace("2d", ""));
        var items = Json.GetProperty("items").EnumerateArray().Select(item => new Item(
            item.GetProperty("id").GetString(),
            model,
            [.. Numbers(item.GetProperty("a"))],
            [.. Numbers(item.GetProperty("d"))],
            item.TryGetProperty("g", out var guessing) ? guessing.GetDouble() : 0));
        var latent = Json.GetProperty("latent");
        var bank = new ItemBank(items, latent.TryGetProperty("correlation", out var r)
            ? new LatentDistribution([0, 0], [[1, r.GetDouble()], [r.GetDouble(), 1]])
            : new LatentDistribution(new Gaussian(0, latent.GetProperty("variance").GetDouble())));

        var rows = ReferenceFiles.Csv($"irt/{Json.GetProperty("data").GetString()}");
        var builder = new ResponseDataBuilder();
        Array.ForEach(rows[0][1..], id => builder.Item(id));
        foreach (var row in rows.Skip(1))
        {
            builder.AddRow([.. row[1..].Select(cell => cell.Length == 0 ? ResponseDataBuilder.Missing : int.Parse(cell, null))], row[0]);
        }

        Responses = new BankResponses(builder.Build(), bank);
    }

    public static TheoryData<string> Names =>
    [
        "lsat7.rasch", "lsat7.2pl", "sat12.2pl", "sat12.3pl", "science.graded", "science.gpcm", "science.pcm", "science.rsm",
        "bfi_n.graded", "bfi_en.graded2d",
    ];

    public JsonElement Json { get; }

    public BankResponses Responses { get; }

    public static double[] Numbers(JsonElement value) =>
        value.ValueKind == JsonValueKind.Array ? [.. value.EnumerateArray().Select(number => number.GetDouble())] : [value.GetDouble()];

    /// <summary>The persons that mirt scored, with their rows.</summary>
    public IEnumerable<(int Person, JsonElement Scores)> Scored() =>
        Json.GetProperty("scores").EnumerateArray()
            .Select(scores => (int.Parse(scores.GetProperty("person").GetString()[1..], null) - 1, scores));
}
