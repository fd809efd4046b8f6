using System.Text.Encodings.Web;
using System.Text.Json;
using System.Text.Json.Nodes;
using Ogive.Estimation.Items;

namespace Ogive.Files.Banks;

/// <summary>A bank as JSON, the one form that keeps everything about it.</summary>
public static class BankJson
{
    internal const string MixedModels = "mixed";

    private static readonly JsonSerializerOptions Readable =
        new(JsonSerializerOptions.Default) { WriteIndented = true, NewLine = "\n", Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping };

    /// <summary>The fields <c>model</c>, <c>latent</c> and <c>items</c>. A reader passes over any that the caller adds.</summary>
    public static JsonObject ToJson(ItemBank bank) => new()
    {
        ["model"] = bank.Items.Select(item => item.Model).Distinct().ToList() is [var only] ? only.Name() : MixedModels,
        ["latent"] = new JsonObject
        {
            ["mean"] = List(bank.Latent.Mean),
            ["covariance"] = new JsonArray([.. bank.Latent.Covariance.Select(row => List(row))]),
        },
        ["items"] = new JsonArray([.. bank.Items.Select(ToJson)]),
    };

    public static void Write(TextWriter output, ItemBank bank) => Write(output, ToJson(bank));

    public static void Write(TextWriter output, JsonObject bank) => output.Write($"{bank.ToJsonString(Readable)}\n");

    private static JsonObject ToJson(Item item)
    {
        var json = new JsonObject
        {
            ["id"] = item.Id,
            ["model"] = item.Model.Name(),
            ["slopes"] = List(item.Slopes),
            ["intercepts"] = List(item.Intercepts),
            ["guessing"] = item.Guessing,
            ["slopeErrors"] = List(item.Errors?.Slopes ?? [.. new double?[item.Slopes.Length]]),
            ["interceptErrors"] = List(item.Errors?.Intercepts ?? [.. new double?[item.Intercepts.Length]]),
        };
        (string Name, JsonNode? Value)[] whereGiven =
        [
            ("guessingError", item.Errors?.Guessing),
            ("upperAsymptote", item.UpperAsymptote < 1 ? item.UpperAsymptote : null),
            ("link", item.Link == Link.Probit ? "probit" : null),
            ("difficulties", DifficultyForm.Exists(item) ? List(DifficultyForm.Of(item).Difficulties) : null),
            ("codes", List(item.Codes)),
            ("coding", item.Coding is null ? null : JsonNode.Parse(item.Coding)),
            ("group", item.Group),
            ("responses", item.Statistics?.Responses),
            ("infit", item.Statistics?.Infit),
            ("outfit", item.Statistics?.Outfit),
            ("flags", List(item.Flags)),
        ];
        foreach (var (name, value) in whereGiven.Where(field => field.Value is not null))
        {
            json[name] = value;
        }

        return json;
    }

    private static JsonArray List<T>(IEnumerable<T> values) => new([.. values.Select(value => JsonValue.Create(value))]);
}
