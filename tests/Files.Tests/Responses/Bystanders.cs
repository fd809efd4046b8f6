namespace Ogive.Files.Tests.Responses;

/// <summary>The columns that an export has beside its items.</summary>
internal sealed class Bystanders(CleanTable clean, Random random)
{
    private static readonly string[] Syllables = ["an", "be", "cé", "do", "el", "fi", "ga", "ho"];

    private readonly int[] sums = [.. clean.Rows.Select(row => row.Sum() ?? 0)];

    /// <summary>Simulated ids, or names that several persons share, or both.</summary>
    public List<DressedColumn> Persons(bool needsId)
    {
        DressedColumn[] ids =
        [
            Column(random.Pick("id", "student_id", "Participant", "person"), person => $"s{person:000}"),
            Column(random.Pick("ID number", "Student ID", "user_id"), person => $"{40_000 + (person * 7)}"),
            Column(random.Pick("Email", "E-mail address"), person => $"u{person}@example.org"),
        ];
        DressedColumn[][] names =
        [
            [Column("Name", _ => Name())],
            [Column("First name", _ => Name()), Column("Last name", _ => Name())],
        ];
        var hasId = needsId || random.Chance(0.8);
        var name = !hasId || random.Chance(0.4) ? random.Pick(names) : [];
        return hasId ? [.. name, random.Pick(ids)] : [.. name];
    }

    /// <summary>Columns that describe a person or a sitting.</summary>
    public IEnumerable<DressedColumn> Descriptions() => Some(
        Column(
            random.Pick("Timestamp", "submitted", "Completed on"),
            person => $"2025-03-{1 + (person % 28):00} 10:{person % 60:00}:00"),
        Column(random.Pick("Duration (s)", "time_taken", "secs"), _ => $"{random.Next(60, 1800)}"),
        Column("Time spent", _ => $"{random.Next(2, 40)} mins {random.Next(60)} secs"),
        Column(random.Pick("Quiz", "Status"), _ => "Finished"),
        Column(random.Pick("attempt", "year", "Max points"), _ => "1"),
        Column(random.Pick("Notes", "external_ref", "X"), _ => ""),
        Column(random.Pick("Age", "years_old"), _ => $"{random.Next(18, 70)}"),
        random.Chance(0.5) ? Column("Gender", _ => random.Pick("F", "M")) : Column("sex", _ => random.Pick("1", "2")),
        Column(random.Pick("Class", "Section"), _ => random.Pick("7A", "7B", "8A")),
        Column(random.Pick("booklet", "school", "country"), _ => $"{random.Pick(1, 2, 3, 11, 12)}"),
        Column("Comments", person => random.Chance(0.2) ? $"Too long, part {person}; \"really\"" : ""));

    /// <summary>Functions of the answers.</summary>
    public IEnumerable<DressedColumn> Totals()
    {
        var most = clean.Items.Length * (clean.Categories - 1.0);
        return Some(
            Column(random.Pick("Total", "score", "n correct", "SC0", "Punkte", "raw"), person => $"{sums[person]}"),
            Column(random.Pick("mean", "scale_avg", "M"), person => $"{clean.Rows[person].Average():0.00}"),
            Column(
                random.Pick("Percent", "Grade"),
                person => $"{100 * sums[person] / most:0}{(most % 2 == 0 ? "%" : "")}"),
            Column(random.Pick("part_a", "Subtotal"), person => $"{clean.Rows[person].Take(4).Sum()}"),
            Column(random.Pick("passed", "Result"), person => sums[person] * 2 > most ? "1" : "0"));
    }

    private List<DressedColumn> Some(params DressedColumn[] columns)
    {
        var share = random.Pick(0, 0.2, 0.5);
        return [.. columns.Where(_ => random.Chance(share))];
    }

    private string Name() => char.ToUpperInvariant(random.Pick(Syllables)[0]) + random.Pick(Syllables);

    private DressedColumn Column(string name, Func<int, string> cell) =>
        new(name, [.. Enumerable.Range(0, sums.Length).Select(cell)]);
}
