namespace Ogive.Files.Ratings;

/// <summary>
/// How some columns of ids go together, over many more rows than the head of a table has. A sorted file shows little in
/// its first rows.
/// </summary>
internal sealed class KeySurvey
{
    /// <summary>Bounds the cost of choosing between columns.</summary>
    private const int MaxRows = 50_000;

    private const int FewestTellingRows = 3;

    private readonly Dictionary<ColumnProfile, List<string>> cells;

    /// <param name="table">The table.</param>
    /// <param name="columns">The columns, of which null stands for one that the table lacks.</param>
    /// <param name="isKey">Whether a cell names anything. The others count as empty.</param>
    public KeySurvey(ReviewTable table, IEnumerable<ColumnProfile?> columns, Func<ColumnProfile, string, bool> isKey)
    {
        List<ColumnProfile> read = [.. columns.OfType<ColumnProfile>().Distinct()];
        cells = read.ToDictionary(column => column, _ => new List<string>());
        foreach (var row in table.Survey(read).Take(MaxRows))
        {
            foreach (var (column, cell) in read.Zip(row))
            {
                cells[column].Add(isKey(column, cell) ? cell : "");
            }
        }
    }

    public int Filled(ColumnProfile column) => cells[column].Count(cell => cell != "");

    public int Distinct(ColumnProfile column) => cells[column].Distinct().Count(cell => cell != "");

    /// <summary>The rows in which both columns are filled.</summary>
    public IEnumerable<(string Key, string Other)> Pairs(ColumnProfile key, ColumnProfile other) =>
        cells[key].Zip(cells[other]).Where(pair => pair.First != "" && pair.Second != "");

    /// <summary>Whether some cell of a column stands beside two different cells of the other.</summary>
    public bool Merges(ColumnProfile key, ColumnProfile other) => Recurrences(key, other).Differing > 0;

    /// <summary>
    /// Whether a key that recurs mostly has the same cell of the other column beside it. Only mostly, as people sign in
    /// several ways, and products are renamed.
    /// </summary>
    public bool Determines(ColumnProfile key, ColumnProfile other) =>
        Recurrences(key, other) is var (all, differing) && (differing < FewestTellingRows || 3 * differing <= all);

    // The rows that repeat a key, and those of them without that key's commonest cell of the other column.
    private (int All, int Differing) Recurrences(ColumnProfile key, ColumnProfile other)
    {
        var byKey = Pairs(key, other).CountBy(pair => pair).ToLookup(pair => pair.Key.Key, pair => pair.Value);
        return (byKey.Sum(rows => rows.Sum() - 1), byKey.Sum(rows => rows.Sum() - rows.Max()));
    }
}
