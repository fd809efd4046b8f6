using System.Text.Json;
using System.Text.Json.Nodes;
using Ogive.Cli.Terminal;
using Ogive.Estimation.Ratings;
using Ogive.Estimation.Responses;
using Ogive.Files.Ratings;
using Ogive.Files.Readings;

namespace Ogive.Cli.Inspection;

/// <summary>A file's reading with its counts and first rows, as JSON and as tables.</summary>
/// <param name="Reading">How it is read.</param>
/// <param name="Counts">How many of each thing it holds.</param>
/// <param name="Headers">The names of the cells of <paramref name="Rows"/>.</param>
/// <param name="Rows">Its first rows, as they are read.</param>
internal sealed record InspectionView(
    Reading Reading, (string Things, double Count)[] Counts, string[] Headers, List<object?[]> Rows)
{
    private const int ShownRows = 5;
    private const int ShownItems = 12;
    private const int ShownCodes = 12;

    private string? Scale { get; init; }

    /// <summary>How often each item has each code.</summary>
    private List<(string Id, SortedDictionary<int, double> Codes)> Items { get; init; } = [];

    public static InspectionView Of(Reading reading, RatingFile ratings, RatingScale scale)
    {
        var counts = ratings.Counts;
        var rows = ratings.Rows().Take(ShownRows).Select(row => (object?[])
        [
            row.Line, row.Rater, row.Product, row.Rating,
            row.Time is { } time ? $"{DateTimeOffset.FromUnixTimeMilliseconds(time):u}" : null,
        ]);
        (string, double)[] totals =
        [
            ("ratings", ratings.Count), ("raters", counts.Raters), ("products", counts.Products),
            ("anonymous", counts.Anonymous), ("replaced", counts.Replaced),
        ];
        return new(reading, totals, ["line", "rater", "product", "rating", "time"], [.. rows]) { Scale = $"{scale}" };
    }

    public static InspectionView Of(Reading reading, ResponseData data)
    {
        var items = data.ItemIds.Select(id => (Id: id, Codes: new SortedDictionary<int, double>())).ToList();
        var shown = Math.Min(items.Count, ShownItems);
        List<object?[]> rows = [];
        for (var person = 0; person < data.PersonCount; person++)
        {
            var row = person < ShownRows ? new object?[1 + shown] : null;
            row?[0] = data.PersonId(person);
            foreach (var response in data.ResponsesOf(person))
            {
                var (item, code) = (response.Item, response.Code);
                items[item].Codes[code] = items[item].Codes.GetValueOrDefault(code) + data.Weight(person);
                (item < shown ? row : null)?[1 + item] = code;
            }

            rows.AddRange(row is null ? [] : [row]);
        }

        (string, double)[] totals =
        [
            ("responses", items.Sum(item => item.Codes.Values.Sum())),
            ("persons", data.TotalWeight),
            ("items", items.Count),
        ];
        return new(reading, totals, ["person", .. data.ItemIds.Take(shown)], rows) { Items = items };
    }

    public static void PrintColumns(Reading reading)
    {
        var table = new TextTable("n", "column", "role", "why")
        {
            Name = "columns",
            Heading = "Columns",
            KeyColumns = 2,
        };
        foreach (var (place, column) in reading.Columns.Index())
        {
            var role = column.Role != ColumnReading.Values ? column.Role
                : reading.Holds == Content.Ratings ? "product"
                : "item";
            table.Add(place + 1, column.Name, role, column.Evidence);
        }

        table.Print();
    }

    public JsonObject ToJson()
    {
        var json = ReadingJson.ToJson(Reading);
        var counts = Counts.Select(count => KeyValuePair.Create(count.Things, (JsonNode?)count.Count));
        json["counts"] = new JsonObject(counts);
        if (Scale is null)
        {
            json["items"] = JsonSerializer.SerializeToNode(Items.Select(item => new
            {
                id = item.Id,
                codes = item.Codes.Select(code => new { code = code.Key, count = code.Value }),
            }));
        }
        else
        {
            json["scale"] = Scale;
        }

        json["firstRows"] = JsonSerializer.SerializeToNode(new { headers = Headers, rows = Rows });
        return json;
    }

    public void Print(string file)
    {
        var counts = Counts.Where(count => count.Count > 0).Select(count => $"{count.Things} {count.Count:#,0.##}");
        var scale = Scale is null ? "" : $" Scale: {Scale}.";
        Output.Line($"{file}: {string.Join(", ", counts)}. Layout: {Reading.Layout!.Value.Spelled()}.{scale}");
        PrintColumns(Reading);
        PrintItems();
        foreach (var rows in Reading.RowsLeftOut ?? [])
        {
            var place = rows.Count == 1
                ? $"Line {rows.FirstLine:N0} is"
                : $"{rows.Count:N0} rows, from line {rows.FirstLine:N0}, are";
            Output.Line($"\n{place} left out: {rows.Reason}.");
        }

        var first = new TextTable(Headers)
        {
            Name = "rows",
            Heading = "The first rows, as read",
            CsvRows = Rows.Prepend(Headers),
        };
        foreach (var row in Rows)
        {
            first.Add(Array.ConvertAll(row, cell => cell is double number ? Figure.Exact(number) : cell));
        }

        first.Print();
    }

    private void PrintItems()
    {
        if (Items.Count == 0)
        {
            return;
        }

        var table = new TextTable("item", "count of each code", "coding") { Name = "items", Heading = "Items" };
        foreach (var (id, codes) in Items)
        {
            var counts = codes.Take(ShownCodes).Select(code => $"{code.Key}: {code.Value:0.##}");
            var more = codes.Count > ShownCodes ? $" and {codes.Count - ShownCodes:N0} more" : "";
            table.Add(id, string.Join("  ", counts) + more, Reading.Codings?.GetValueOrDefault(id)?.ToString());
        }

        table.Print();
    }
}
