using Ogive.Files.Judging;
using Ogive.Files.Tables;

namespace Ogive.Files.Codings;

/// <summary>Reads an answer key: a row to each item and its key, or a row of items over a row of keys.</summary>
public static class AnswerKeyFile
{
    private static readonly string[] ItemNames =
        ["item", "itemid", "id", "question", "questionid", "name", "variable", "q", "no", "number"];
    private static readonly string[] KeyNames =
        ["key", "answerkey", "answer", "correctanswer", "rightanswer", "correct", "correctoption", "solution", "x"];

    public static IReadOnlyDictionary<string, string> Read(InputFile file)
    {
        var entries = Entries(file, RowsOf(file));
        var key = new OrderedDictionary<string, string>(StringComparer.Ordinal);
        foreach (var (line, item, right) in entries.Where(entry => entry.Key is not ("" or "NA")))
        {
            if (item == "")
            {
                throw file.Fault(line, "the item is missing. Fill it in.");
            }

            if (!key.TryAdd(item, right) && key[item] != right)
            {
                throw file.Fault(
                    line,
                    $"{Wording.Quote(item)} has a second key. "
                    + $"Put all its right answers in one cell, as in A{Coding.KeySeparator}C.");
            }
        }

        return key.Count > 0 ? key : throw file.Fault("there are no keys in it. Give a row to each item and its key.");
    }

    private static IEnumerable<(int Line, string Item, string Key)> Entries(InputFile file, List<SurveyRow> rows)
    {
        var header = Array.ConvertAll(rows[0].Cells, ColumnRole.Simplify);
        int Find(string[] names) =>
            names.Select(name => Array.IndexOf(header, name)).FirstOrDefault(column => column >= 0, Columns.None);
        var (items, keys) = (Find(ItemNames), Find(KeyNames));
        var hasHeader = keys != Columns.None && (items != Columns.None || header.Length == 2);
        if (hasHeader)
        {
            var ids = items == Columns.None ? 1 - keys : items;
            return rows.Skip(1).Select(row => (row.Line, row[ids], row[keys]));
        }

        if (rows.Count == 2 && header.Length > 2)
        {
            return rows[0].Cells
                .Select((item, column) => (rows[1].Line, Item: item, Key: rows[1][column]))
                .Where(entry => RowLabels.Of(entry.Key) is not { Kind: MarginKind.Key });
        }

        var hasTwoColumns = header.Length > 1 && rows.TrueForAll(row => row.Cells.Skip(2).All(cell => cell == ""));
        return hasTwoColumns
            ? rows.Select(row => (row.Line, row[0], row[1]))
            : throw file.Fault("an answer key has two columns, item and key. Name them so in its first line.");
    }

    private static List<SurveyRow> RowsOf(InputFile file)
    {
        List<SurveyRow> rows = [];
        using var records = file.OpenRecords();
        for (var cells = 0; records.Read();)
        {
            if (records.Fault is not null || (cells += records.Count) > 10 * Estimation.Items.ItemBank.MaxItems)
            {
                throw file.Fault(records.Line, records.Fault ?? "it is too long for an answer key. Check the path.");
            }

            if (!records.IsBlankFrom(0) && !records[0].StartsWith("sep=", StringComparison.OrdinalIgnoreCase))
            {
                rows.Add(new(records.Line, records.Cells()));
            }
        }

        return rows.Count > 0 ? rows : throw file.Fault("there is no table in it. Check that it was saved in full.");
    }
}
