using System.Text;

namespace Ogive.Files.Tests.Responses;

/// <summary>
/// A clean table in a random mix of what exports add: columns, rows, labels, keys, order and encodings.
/// </summary>
internal sealed class Dressing
{
    private readonly Random random;

    public Dressing(int seed)
    {
        random = new Random(seed);
        Clean = new CleanTable(random);
        IsWide = random.Chance(0.8);
        Answers = new DressedAnswers(Clean, random, IsWide);
        var bystanders = new Bystanders(Clean, random);
        Rows = IsWide ? Wide(bystanders) : Long(bystanders);
        if (random.Chance(0.08))
        {
            Rows.InsertRange(0, [["Results of the spring term"], []]);
        }

        Bytes = Save();
    }

    public CleanTable Clean { get; }

    public DressedAnswers Answers { get; }

    public bool IsWide { get; }

    public List<string[]> Rows { get; }

    /// <summary>A wide table's columns in order.</summary>
    public List<DressedColumn> Columns { get; private set; } = [];

    /// <summary>The items' ids in the order of the clean table.</summary>
    public string[] ItemIds => IsWide
        ? [.. Answers.Items.Select(item => item.Single(column => column.Item >= 0).Name)]
        : Clean.Items;

    public byte[] Bytes { get; }

    private List<string[]> Wide(Bystanders bystanders)
    {
        var persons = bystanders.Persons(needsId: false);
        List<DressedColumn[]> blocks = [.. Answers.Items];
        foreach (var column in bystanders.Descriptions().Concat(bystanders.Totals()))
        {
            blocks.Insert(random.Pick(0, blocks.Count, blocks.Count, random.Next(blocks.Count)), [column]);
        }

        // An id may stand anywhere, but names lead.
        var isLate = persons.Count == 1 && !persons[0].Name.Contains("ame") && !Answers.HasKeyRow && random.Chance(0.1);
        blocks.Insert(isLate ? blocks.Count : 0, [.. persons]);
        Columns = [.. blocks.SelectMany(block => block)];
        string[] Margin(string label, Func<DressedColumn, string> cell) =>
            [.. Columns.Select(column => column == persons[0] ? label : column.Item >= 0 ? cell(column) : "")];
        IEnumerable<double> Numbers(DressedColumn column) =>
            column.Cells.Where((_, person) => Clean.Rows[person][column.Item] is not null).Select(double.Parse);

        List<string[]> rows = [[.. Columns.Select(column => column.Name)]];
        Add(rows, 0.1, () => Margin("", column => $"What do you make of statement {column.Item + 1}?"));
        var keys = Answers.HasKeyRow ? 1 : 0;
        Add(rows, keys, () => Margin(random.Pick("KEY", "Answer Key", "Correct answer"), column => column.Key));
        var points = Answers.AreNumbers && Clean.Kind != AnswerKind.Likert ? 0.15 : 0;
        Add(rows, points, () => Margin("Points Possible", column => $"{Math.Max(1, Numbers(column).Max())}"));
        rows.AddRange(Clean.Rows.Select((_, person) => Columns.Select(column => column.Cells[person]).ToArray()));
        var summaries = Answers.AreNumbers ? 0.15 : 0;
        Add(rows, summaries, () => Margin(
            random.Pick("Average", "Mean", "Overall average", ""), column => $"{Numbers(column).Average():0.00}"));
        Add(rows, summaries, () => Margin(random.Pick("Total", "Sum"), column => $"{Numbers(column).Sum()}"));
        return rows;
    }

    private List<string[]> Long(Bystanders bystanders)
    {
        List<DressedColumn> described = [.. bystanders.Persons(needsId: true), .. bystanders.Descriptions().Take(3)];
        described.AddRange(bystanders.Totals().Take(1).Select(column => column with { Name = "test_total" }));
        var beside = Answers.Items[0].Length == 1 ? null
            : Answers.Items[0][1].Item >= 0 ? random.Pick("score", "correct", "is_correct", "points")
            : random.Pick("key", "correct_answer");
        string[] header =
        [
            .. described.Select(column => column.Name), random.Pick("item", "question_id", "Question"),
            random.Pick("response", "answer"), .. beside is null ? [] : (string[])[beside],
        ];
        var cells = Enumerable.Range(0, Clean.Rows.Length)
            .SelectMany(_ => Enumerable.Range(0, Clean.Items.Length), (person, item) => (person, item));
        var rows = (random.Chance(0.3) ? cells.OrderBy(cell => cell.item) : cells).Select(cell => (string[])
        [
            .. described.Select(column => column.Cells[cell.person]), Clean.Items[cell.item],
            .. Answers.Items[cell.item].Select(column => column.Cells[cell.person]),
        ]);
        var id = described.FindIndex(column => !column.Name.Contains("ame"));
        var keyIds = described.Select((_, column) => column == id ? "KEY" : "");
        var keys = Answers.Items
            .Where(_ => Answers.HasKeyRow)
            .Select(item => (string[])[.. keyIds, item[0].Name, item[0].Key]);
        return [header, .. keys, .. rows];
    }

    private void Add(List<string[]> rows, double probability, Func<string[]> row) =>
        rows.AddRange(random.Chance(probability) ? [row()] : []);

    private byte[] Save()
    {
        if (Rows.Count < 150 && random.Chance(0.05))
        {
            object Typed(string cell) => double.TryParse(cell, out var number) ? number : cell == "" ? null : cell;
            return Workbook.Of(("Sheet1", [.. Rows.Select(row => row.Select(Typed).ToArray())]));
        }

        var delimiter = random.Pick(',', ',', ';', '\t');
        var quotesAll = random.Chance(0.15);
        var lineEnd = random.Pick("\n", "\r\n");
        string Local(string cell) => delimiter == ';' && double.TryParse(cell, out _) ? cell.Replace('.', ',') : cell;
        string Quoted(string cell) =>
            quotesAll || cell.Contains(delimiter) || cell.Contains('"') ? $"\"{cell.Replace("\"", "\"\"")}\"" : cell;
        string Line(string[] row) => string.Join(delimiter, row.Select(Local).Select(Quoted)) + lineEnd;
        var text = string.Concat(Rows.Select(Line));
        var encoding = random.Pick(
            new UTF8Encoding(false), new UTF8Encoding(false), Encoding.UTF8, Encoding.Unicode, Encoding.Latin1);
        byte[] bytes = [.. encoding.Preamble, .. encoding.GetBytes(text)];
        return random.Chance(0.05) ? Forms.Gzip(bytes) : bytes;
    }
}
