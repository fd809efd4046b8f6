namespace Ogive.Files.Tables;

/// <summary>Reads a file that gives each id one text, such as a title or a group.</summary>
internal static class Lookup
{
    public static Dictionary<string, string> Read(
        InputFile file, ColumnRole key, ColumnRole value, int maxBytes, Func<Table, string, bool> isMissing)
    {
        using var table = new Table(file, new TableKind(key, value) { MayBeAllText = true });
        var columns = table.Columns;
        if (columns.HasHeader && columns.Match(key) == Columns.None)
        {
            columns.Assign(key, columns.Find("id") is var id && id == Columns.None && columns.StartsWithRowNames ? 0 : id);
        }

        // A lone column goes with the rows of another file, by their numbers.
        var byRow = columns.Names.Length == 1 && columns.Match(value) == 0;
        columns.Map(byRow ? [value] : [key, value]);
        var texts = new Dictionary<string, string>(StringComparer.Ordinal);
        var without = 0;
        while (table.Read())
        {
            file.RequireRoom(events: 0, texts.Count);
            var id = byRow ? $"{table.Line - table.Head.LastLine}" : table.Id(columns[key], key).ToString();
            var text = table.Text(columns[value], value, maxBytes).ToString();
            if (table.IsSound && isMissing(table, text))
            {
                without++;
            }
            else if (table.IsSound && !texts.TryAdd(id, text) && texts[id] != text)
            {
                table.Reject($"the {key.Noun} {Wording.Quote(id)} already has the {value.Noun} {Wording.Quote(texts[id])}. Keep one row.");
            }
        }

        table.Settle(texts.Count, $"{value.Noun}s");
        if (without > 0)
        {
            file.Warn($"the {value.Noun} is empty or marked as missing (NA) in {Wording.Count(without, "row")}.");
        }

        return texts;
    }
}
