namespace Ogive.Files.Tests.Reviews;

/// <summary>Sixty invented reviews of six products by thirty people, of whom some share a name.</summary>
internal static class Export
{
    /// <param name="layout">Columns as <c>Name=kind</c>, parted by commas. Any other kind is a constant.</param>
    public static string Of(string layout)
    {
        var columns = layout.Split(',').Select(column => column.Split('=')).ToList();
        var rows = Enumerable.Range(0, 60).Select(row => columns.Select(column => Cell(column[1], row)));
        var lines = rows.Prepend(columns.Select(column => column[0])).Select(cells => string.Join(',', cells));
        return string.Join('\n', lines);
    }

    private static string Cell(string kind, int row)
    {
        var (person, product) = (row / 2, ((row / 2) + (row % 2 * 3)) % 6);
        var time = new DateTime(2025, 3, 1, 9, 0, 0).AddHours(31 * row);
        return kind switch
        {
            "id" => $"{500 + person}",
            "member" => person % 3 == 0 ? $"{500 + person}" : "0",
            "email" => $"p{person}@example.org",
            "rare-email" => person % 12 == 0 ? $"p{person}@example.org" : "",
            "shop-email" => person % 3 == 0 ? "shop@example.org" : $"p{person}@example.org",
            "name" => $"Kim {(char)('A' + (person % 12))}.",
            "own-name" => $"Kim {(char)('A' + (person % 12))}{(char)('a' + (person / 12))}",
            "product" => $"{7000 + product}",
            "handle" => $"lamp-{product}",
            "variant" => $"L{product}-{row % 4}",
            "label" => $"Lamp {(char)('A' + product)}",
            "shared-label" => $"Lamp {(char)('A' + (product / 2))}",
            "some-product" => row == 7 ? "" : $"{7000 + product}",
            "maker" => $"{90 + (product / 2)}",
            "stars" => $"{1 + (row * 7 % 5)}",
            "aspect" => $"{1 + (row / 3 % 5)}",
            "average" => $"{3 + (product % 2)}",
            "date" => $"{time:yyyy-MM-dd HH:mm:ss}",
            "local-date" => $"{time.AddHours(2):yyyy-MM-dd HH:mm:ss}",
            "later" => $"{time.AddDays(9):yyyy-MM-dd HH:mm:ss}",
            "version" => $"2.{10 + (row % 2)}.15",
            "phone" => $"21255501{person:00}",
            "row" => $"{81000 + row}",
            "headline" => $"Heading {row}",
            "verdict" => new[] { "Great", "Love it", "Not for me" }[row % 3],
            "text" => $"It gives light number {row}",
            "votes" => $"{row % 7}",
            "colour" => new[] { "red", "green" }[row / 30],
            _ => kind,
        };
    }
}
