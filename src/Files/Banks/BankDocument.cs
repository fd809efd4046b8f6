using System.Collections.Immutable;
using System.Text;
using System.Text.Json;
using Ogive.Estimation;
using Ogive.Estimation.Items;
using Ogive.Files.Tables;

namespace Ogive.Files.Banks;

/// <summary>Reads a bank from JSON: an object with <c>items</c>, an array of items, or one item after another.</summary>
internal sealed class BankDocument(InputFile file, ItemModel? givenModel)
{
    // R's jsonlite writes row names as _row.
    private static readonly string[] IdNames = ["id", "item", "itemid", "name", "row"];

    public ItemBank Read(string json)
    {
        try
        {
            var values = Parse(json);
            var root = new Fields(values[0]);
            var list = values[0].ValueKind == JsonValueKind.Array ? values[0] : root["items"];
            if (list is null ? root[IdNames] is null : list.Value.ValueKind != JsonValueKind.Array || list.Value.GetArrayLength() == 0)
            {
                throw new InvalidInputException("it has no list of \"items\". Use a bank that `ogive calibrate --out` wrote, or a CSV file.");
            }

            var model = (list is null ? null : ModelOf(root)) ?? givenModel;
            var items = (list?.EnumerateArray().ToList() ?? values).Select((item, place) => ReadItem(new Fields(item), place, model));
            return new ItemBank(items, root["latent"] is { } latent ? ReadLatent(new Fields(latent)) : null);
        }
        catch (JsonException syntax)
        {
            throw file.Fault((syntax.LineNumber ?? 0) + 1, "the JSON is malformed or cut short here. Correct it, or save the bank again.");
        }
        catch (Exception fault) when (fault is InvalidInputException or InvalidOperationException)
        {
            throw file.Fault(fault.Message, fault);
        }
    }

    private static List<JsonElement> Parse(string json)
    {
        var reader = new Utf8JsonReader(
            Encoding.UTF8.GetBytes(json),
            new JsonReaderOptions { AllowMultipleValues = true, AllowTrailingCommas = true, CommentHandling = JsonCommentHandling.Skip });
        var values = new List<JsonElement>();
        while (reader.Read())
        {
            values.Add(JsonElement.ParseValue(ref reader));
        }

        return values;
    }

    private static ItemModel? ModelOf(Fields owner) =>
        owner["model"]?.ToString() is { } name and not BankJson.MixedModels ? ItemModels.Parse(name) : null;

    private static List<JsonElement> Elements(JsonElement? value) =>
        value is not { } present ? [] : present.ValueKind == JsonValueKind.Array ? [.. present.EnumerateArray()] : [present];

    private static double? NumberOrNull(JsonElement? value) =>
        value is not { ValueKind: not JsonValueKind.Null } present ? null
        : Cells.TryNumber(present.ToString(), out var number) ? number
        : throw new InvalidInputException($"{Wording.Quote(present.ToString())} is not a number. Correct it.");

    private static ImmutableArray<double> Numbers(JsonElement? value) =>
        [.. Elements(value).Select(number => NumberOrNull(number) ?? throw new InvalidInputException("a parameter is null. Fill it in."))];

    /// <summary>The numbers under the first of the names that has any: in a field x, or in x1, x2 and so on.</summary>
    private static ImmutableArray<double> Series(Fields json, params string[] names) => names
        .Select(name => json[name] is { } whole ? Numbers(whole)
            : [.. Enumerable.Range(1, Item.MaxCategories).Select(number => json[$"{name}{number}"])
                .TakeWhile(one => one is not null).SelectMany(one => Numbers(one))])
        .FirstOrDefault(series => !series.IsEmpty, []);

    private static ItemErrors? ErrorsOf(Item item, Fields json)
    {
        ImmutableArray<double?> Listed(string name, int count) =>
            json[name] is null ? [.. new double?[count]] : [.. Elements(json[name]).Select(error => NumberOrNull(error))];

        var (slopes, intercepts) = (Listed("slopeerrors", item.Slopes.Length), Listed("intercepterrors", item.Intercepts.Length));
        return slopes.Concat(intercepts).All(error => error is null) ? null : new(slopes, intercepts, NumberOrNull(json["guessingerror"]));
    }

    private static LatentDistribution ReadLatent(Fields latent)
    {
        var mean = Numbers(latent["mean"]);
        var covariance = Elements(latent["covariance", "variance"]).Select(row => Numbers(row).AsEnumerable()).ToList();
        return new LatentDistribution(mean.IsEmpty ? new double[covariance.Count] : mean, covariance);
    }

    private static Item WithDetails(Item item, Fields json) => item with
    {
        Group = json["group"]?.ToString(),
        Flags = [.. Elements(json["flags"]).Select(flag => flag.ToString())],
        Errors = ErrorsOf(item, json),
        Statistics = NumberOrNull(json["responses"]) is { } responses
            ? new ItemStatistics(responses, NumberOrNull(json["infit"]), NumberOrNull(json["outfit"]))
            : null,
    };

    private Item ReadItem(Fields json, int place, ItemModel? bankModel)
    {
        var id = json[IdNames]?.ToString() ?? throw new InvalidInputException($"item number {place + 1} has no \"id\". Give it one.");
        try
        {
            // As in a table, "d" is the upper asymptote beside "b" and the intercept without it.
            var hasIntercepts = json["intercepts", "intercept"] is not null || (json["a1"] is not null && json["d", "d1"] is not null);
            var difficulties = hasIntercepts ? [] : Series(json, "difficulties", "difficulty", "thresholds", "b");
            var slopes = Series(json, "slopes", "slope", "discriminations", "discrimination", "alpha", "a");
            var recipe = new ItemRecipe(id, slopes, difficulties.IsEmpty ? Series(json, "intercepts", "intercept", "d") : difficulties)
            {
                ScalingConstant = difficulties.IsEmpty ? null : 1,
                HasSteps = json["d0", "ak0"] is not null,
                Model = ModelOf(json) ?? bankModel,
                Guessing = NumberOrNull(json["guessing", "g", "c"]),
                UpperAsymptote = NumberOrNull(json["upperasymptote", "u"] ?? (difficulties.IsEmpty ? null : json["d"])),
                LinkName = json["link"]?.ToString(),
                Codes = Numbers(json["codes"]),
                Coding = json["coding"]?.ToString(),
            };
            if (slopes.IsEmpty && recipe.Model is null)
            {
                file.Warn("items without \"slopes\" were given a slope of 1.");
            }

            return WithDetails(recipe.ToItem(file), json);
        }
        catch (InvalidInputException fault) when (!fault.Message.StartsWith("Item '", StringComparison.Ordinal))
        {
            throw new InvalidInputException($"Item {Wording.Quote(id)}: {fault.Message}", fault);
        }
    }

    /// <summary>An object's fields that are not null, whatever their case and punctuation.</summary>
    private sealed class Fields(JsonElement json)
    {
        private readonly ILookup<string, JsonElement> values = (json.ValueKind == JsonValueKind.Object ? json.EnumerateObject().ToList() : [])
            .Where(field => field.Value.ValueKind != JsonValueKind.Null).ToLookup(field => ColumnRole.Simplify(field.Name), field => field.Value);

        public JsonElement? this[params string[] names] => names.SelectMany(name => values[name]).Cast<JsonElement?>().FirstOrDefault();
    }
}
