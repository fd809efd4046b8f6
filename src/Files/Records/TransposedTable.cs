using Ogive.Files.Tables;

namespace Ogive.Files.Records;

/// <summary>
/// A table with a row to each item, held in memory and handed out with a row to each person. Such a row's line is the
/// person's column in the file.
/// </summary>
internal sealed class TransposedTable
{
    private const int BytesPerText = 64;

    // With fewer, one person's answers could well all differ.
    private const int LeastItemsToDescribe = 6;

    private readonly InputFile file;
    private readonly List<int[]> rows = [];
    private readonly List<string> texts = [""];
    private readonly Dictionary<string, int>.AlternateLookup<ReadOnlySpan<char>> codes =
        new Dictionary<string, int> { [""] = 0 }.GetAlternateLookup<ReadOnlySpan<char>>();

    private readonly HashSet<int> leftOut = [];
    private bool hasPersons;
    private string[] header = [];
    private int firstPerson;
    private int firstLine;
    private long textBytes;

    private TransposedTable(InputFile file) => this.file = file;

    private int Width => rows[0].Length;

    // The header must be on the line that the user gave, and the persons below it.
    private int LineOffset => Math.Max((file.Options.HeaderLine ?? 0) - firstPerson, 0);

    public static TransposedTable Read(InputFile file, Func<RecordReader> open)
    {
        if (file.Options.HeaderLine == 0)
        {
            throw file.Fault("with items in rows, a missing line of persons is noticed anyway. Leave out --no-header.");
        }

        var table = new TransposedTable(file);
        using (var records = open())
        {
            table.Load(records);
        }

        table.PutItemsFirst();
        table.FindPersons();
        table.FindItems();
        table.LeaveOutDescriptions();
        file.ValueLabels.Clear();
        var offset = table.LineOffset > 0 ? $", plus {table.LineOffset}" : "";
        file.Warn($"read with a row to each item. A line number in a message is the person's column{offset}.");
        return table;
    }

    public RecordReader Open() => new Records(this);

    private void Load(RecordReader records)
    {
        var hasHeader = file.Options.HeaderLine is not null;
        while (records.Read())
        {
            var isAbove = rows.Count == 0
                && (hasHeader ? records.Line < file.Options.HeaderLine : records.IsBlankFrom(1));
            if (isAbove && !hasHeader && !records.IsBlankFrom(0))
            {
                file.Warn("the lines above the table were left out. If that is wrong, give --header-line.");
            }

            if (records.Fault is { } fault && (!isAbove || !hasHeader))
            {
                throw file.Fault(records.Line, fault);
            }

            if (!isAbove && !records.IsBlankFrom(0))
            {
                Add(records);
            }
        }

        if (rows.Count == 0)
        {
            throw file.Fault(
                "no line in it has an item and answers. Check --delimiter, and that it was saved in full.");
        }
    }

    private void Add(RecordReader records)
    {
        firstLine = rows.Count == 0 ? records.Line : firstLine;

        // R's write.table gives the row names no cell in the header.
        if (rows.Count == 1 && records.Count == Width + 1
            && !records.IsBlankFrom(Width) && !Cells.IsNumber($"{records[0]}"))
        {
            rows[0] = [0, .. rows[0]];
        }

        var row = new int[rows.Count == 0 ? records.Count : Width];
        var isShort = records.Count < row.Length && records.Delimiter is not null
            && rows[0].AsSpan(records.Count).ContainsAnyExcept(0);
        if (isShort || !records.IsBlankFrom(row.Length))
        {
            throw file.Fault(
                records.Line,
                $"the row has {Wording.Count(records.Count, "cell")} where the table has {row.Length}. "
                    + "Keep one cell for each person, even if it is empty.");
        }

        for (var column = 0; column < row.Length; column++)
        {
            row[column] = CodeOf(records[column]);
        }

        rows.Add(row);
        if ((long)rows.Count * Width > FileLimits.MaxTransposedCells || rows.Count > FileLimits.MaxColumns
            || textBytes > FileLimits.MaxTransposedTextBytes)
        {
            throw file.Fault(
                $"with items in rows, the limits are {FileLimits.MaxTransposedCells:N0} cells, "
                    + $"{FileLimits.MaxColumns:N0} rows and {FileLimits.MaxTransposedTextBytes >> 20} MB "
                    + "of different texts. Save it with a row to each person.");
        }
    }

    private int CodeOf(ReadOnlySpan<char> cell)
    {
        if (!codes.TryGetValue(cell, out var code))
        {
            texts.Add(cell.ToString());
            codes.Dictionary.Add(texts[^1], code = texts.Count - 1);
            textBytes += BytesPerText + (cell.Length * sizeof(char));
        }

        return code;
    }

    // The items' column changes places with the first, so that all the others keep their numbers.
    private void PutItemsFirst()
    {
        var named = Array.FindIndex(rows[0], code => ColumnRole.Item.Rank(ColumnRole.Simplify(texts[code])) >= 0);
        foreach (var row in named > 0 && rows[0][0] != 0 ? rows : [])
        {
            (row[0], row[named]) = (row[named], row[0]);
        }
    }

    // Persons differ from each other, where answers repeat across a row and down the table.
    private void FindPersons()
    {
        var top = rows[0].Skip(1).Where(code => code != 0).ToList();
        var corner = ColumnRole.Simplify(texts[rows[0][0]]);
        var isDeclared = file.Options.HeaderLine is not null || firstLine == 0 || corner == ""
            || ColumnRole.Item.Rank(corner) >= 0 || ColumnRole.Person.Rank(corner) >= 0;
        var below = rows.Skip(1).SelectMany(row => row.Skip(1)).ToHashSet();
        var areAnswers = top.Count(below.Contains) * 2 > top.Count;
        var areDistinct = top.Distinct().Count() == top.Count;
        if (!isDeclared && areAnswers && areDistinct)
        {
            throw file.Fault(
                firstLine,
                $"this could be the persons or the first item. For the persons, give --header-line {firstLine}. "
                    + "Otherwise add a line of persons above it.");
        }

        hasPersons = isDeclared || !areAnswers;
    }

    private void FindItems()
    {
        var items = rows.Skip(hasPersons ? 1 : 0).ToList();
        var names = items.Select(row => texts[row[0]]).ToList();
        var answers = items.SelectMany(row => row.Skip(1)).Distinct().Select(code => texts[code]);
        var areAnswers = names.Distinct().Count() < names.Count && names.Intersect(answers).Any(name => name != "");
        firstPerson = areAnswers ? 0 : 1;
        var ids = areAnswers ? names.Select((_, item) => $"item{item + 1}") : names;
        header = [.. hasPersons ? ids.Prepend("person") : ids];
    }

    // A column of the items' numbers or texts would pass for a person, and add categories to every item.
    private void LeaveOutDescriptions()
    {
        var items = rows[(hasPersons ? 1 : 0)..];
        var uses = new int[texts.Count];
        foreach (var code in items.SelectMany(row => row.Skip(firstPerson)))
        {
            uses[code]++;
        }

        bool HoldsNumbers(int column) => items.Index().All(item => texts[item.Item[column]] == $"{item.Index + 1}");
        bool HoldsTexts(int column) => items.All(row => uses[row[column]] == 1 && !Cells.IsNumber(texts[row[column]]));
        for (var column = firstPerson; items.Count >= LeastItemsToDescribe && column < Width; column++)
        {
            if (uses[items[^1][column]] == 1 && (HoldsNumbers(column) || HoldsTexts(column)))
            {
                leftOut.Add(column);
                file.Warn($"column {column + 1} numbers or describes the items, so it was not read as a person.");
            }
        }
    }

    private sealed class Records(TransposedTable table) : RecordReader(table.file)
    {
        private int column = -1;

        public override void Dispose()
        {
        }

        protected override bool Next()
        {
            File.Options.Cancellation.ThrowIfCancellationRequested();
            column = Count == 0 ? -1 : Math.Max(column + 1, table.firstPerson);
            while (table.leftOut.Contains(column))
            {
                column++;
            }

            Count = table.header.Length;
            Line = column < 0 ? File.Options.HeaderLine ?? 0 : column + 1 + table.LineOffset;
            return column < table.Width;
        }

        protected override ReadOnlySpan<char> Cell(int place) =>
            column < 0 ? table.header[place] : table.texts[table.rows[place][column]];
    }
}
