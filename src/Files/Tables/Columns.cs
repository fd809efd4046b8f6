using Ogive.Estimation;
using Ogive.Files.Codings;
using Ogive.Files.Readings;

namespace Ogive.Files.Tables;

/// <summary>Gives a table's columns their roles: by the user's word, by their usual names, or by their order.</summary>
internal sealed class Columns
{
    public const int None = -1;

    private readonly InputFile file;
    private readonly TableHead head;
    private readonly TableKind kind;
    private readonly string[] simpleNames;
    private readonly bool[] taken;
    private readonly ColumnReading[] readings;
    private readonly ColumnReading?[]? saved;
    private readonly Dictionary<ColumnRole, int> roles = [];

    public Columns(InputFile file, TableHead head, TableKind kind)
    {
        (this.file, this.head, this.kind) = (file, head, kind);
        Names = head.Header?[..head.Width] ?? [.. Enumerable.Range(1, head.Width).Select(number => $"column {number}")];
        Names = kind.HoldsAnswers && HasHeader ? HeaderNames.Qualified(Names) : Names;
        simpleNames = [.. Names.Select(ColumnRole.Simplify)];
        taken = [.. Names.Select(BadRows.RejectColumns.Contains)];
        readings = [.. Names.Select(name => new ColumnReading(name, ColumnReading.None))];
        file.LatestColumns = this;
        foreach (var name in file.Options.IgnoredColumns)
        {
            LeaveOut(Require(name, "--ignore-columns"), "named by --ignore-columns");
        }

        foreach (var (role, name) in file.Options.Columns.Where(named => kind.Roles.Contains(named.Key)))
        {
            var column = file.Options.ColumnsAreHints ? IndexOf(name) : Require(name, role.Flag);
            if (roles.FirstOrDefault(other => other.Value == column).Key is { } rival)
            {
                throw file.Fault($"{rival.Flag} and {role.Flag} name the same column. Give each its own.");
            }

            Assign(role, column, $"is named by {role.Flag}");
        }

        saved = file.Options.Reading is { } reading ? SavedColumns.Replay(reading, file, this, kind) : null;
    }

    public string[] Names { get; }

    public Content? Holds => kind.Roles.Contains(ColumnRole.Rating) ? Content.Ratings
        : kind.HoldsAnswers ? Content.Responses
        : null;

    /// <summary>The coding of each item.</summary>
    public OrderedDictionary<string, Coding> Codings { get; } = new(StringComparer.Ordinal);

    public LeftOutRows LeftOut { get; } = new();

    public bool HasHeader => head.Header is not null;

    /// <summary>Whether the first rows are only a part of the table.</summary>
    public bool IsSample => !head.IsWhole;

    /// <summary>The columns that have no role yet.</summary>
    public IEnumerable<int> Free => Enumerable.Range(0, Names.Length).Where(column => !taken[column]);

    /// <summary>Whether the first column has the name, or lack of one, that R and pandas give to row names.</summary>
    public bool StartsWithRowNames =>
        HasHeader && (Names[0] is "" or "...1" || simpleNames[0] is "unnamed0" or "rownames" or "rowname" or "index" or "row");

    /// <summary>The column of a role, or <see cref="None"/>.</summary>
    public int this[ColumnRole role] => roles.GetValueOrDefault(role, None);

    public string SimpleName(int column) => simpleNames[column];

    /// <summary>A column's cells in the first rows.</summary>
    public IEnumerable<string> Sample(int column) => head.Sample.Select(row => column < row.Length ? row[column] : "");

    /// <summary>Whether most of what a column holds in the first rows is numbers, or it holds nothing.</summary>
    public bool IsNumeric(int column) => Given(column).Sum(cell => Cells.TryNumber(cell, out _) ? 1 : -1) >= 0;

    /// <summary>Whether the numbers in a column's first rows are 0 and 1, both and no other.</summary>
    public bool IsBinary(int column) => Given(column)
        .Select(cell => Cells.TryNumber(cell, out var number) ? number : double.NaN)
        .ToHashSet()
        .SetEquals([0, 1]);

    public bool IsUnique(int column) => Sample(column).Distinct().Count() == head.Sample.Count;

    public void Take(int column) => taken[column] = true;

    /// <summary>Sets a column aside, with what it was found to be, such as "the review's title".</summary>
    public void LeaveOut(int column, string what) => Use(column, ColumnReading.None, what);

    /// <summary>Takes a column that has no role but bears on the result, such as "the date of each time".</summary>
    public void Consult(int column, string what) => Use(column, ColumnReading.Consulted, what);

    public void TakeForValues(int column, string? because = null) => Use(column, ColumnReading.Values, because);

    /// <summary>Records the id of a column's item, and the column that has its key.</summary>
    public void Describe(int column, string? item, int keyColumn)
    {
        Consult(keyColumn, $"the key of {Wording.Quote(Names[column])}");
        readings[column] = readings[column] with
        {
            Item = item == readings[column].Name ? null : item,
            KeyColumn = keyColumn == None ? null : readings[keyColumn].Name,
        };
    }

    /// <summary>What the reading that is replayed says of a column.</summary>
    public ColumnReading? Saved(int column) => saved?[column];

    public IReadOnlyList<ColumnReading> Readings() => [.. readings];

    /// <summary>A column as a flag's list takes it: by its name, or by its number where that would not do.</summary>
    public string Reference(int column)
    {
        var name = Names[column];
        var fitsInAList = name is [not '#', ..] && !name.Contains(',', StringComparison.Ordinal);
        return HasHeader && fitsInAList && IndexOf(name) == column ? name : $"#{column + 1}";
    }

    public TablePreview Preview() => ColumnPreviews.Of(Names, readings, head);

    /// <summary>Gives a column its role, with the evidence for it, such as "holds e-mail addresses".</summary>
    public void Assign(ColumnRole role, int column, string? because = null)
    {
        if (column != None)
        {
            if (this[role] is not None and var earlier && earlier != column)
            {
                LeaveOut(earlier, $"passed over for {Wording.Quote(Names[column])}");
            }

            var byDefault = !HasHeader ? "stands in that place"
                : role.Rank(simpleNames[column]) >= 0 ? "is named so"
                : null;
            Use(column, role.Name, because ?? (this[role] == column ? readings[column].Evidence : null) ?? byDefault);
            roles[role] = column;
            Names[column] = HasHeader ? Names[column] : role.Name;
        }
    }

    /// <summary>The column that a role has or would be given by name.</summary>
    public int Match(ColumnRole role) =>
        this[role] != None ? this[role]
        : Free.Where(column => role.Rank(simpleNames[column]) >= 0).OrderBy(column => role.Rank(simpleNames[column])).FirstOrDefault(None);

    public bool Has(ColumnRole role) => Match(role) != None;

    public int Find(ColumnRole role)
    {
        var column = Match(role);
        if (column != None && this[role] == None && Free.Count(other => simpleNames[other] == simpleNames[column]) > 1)
        {
            throw file.Fault($"two columns are named {Wording.Quote(Names[column])}. Choose one by its number with {role.Flag}.");
        }

        Assign(role, column);
        return column;
    }

    /// <summary>Takes the first free column that has one of these simplified names, in their order.</summary>
    public int Find(params string[] names)
    {
        var column = names.SelectMany(name => Free.Where(free => simpleNames[free] == name)).FirstOrDefault(None);
        if (column != None)
        {
            TakeForValues(column);
        }

        return column;
    }

    /// <summary>Finds the columns of a table with one record to a row. Without a header they come in the order given.</summary>
    public void Map(ColumnRole[] required, params ColumnRole[] optional)
    {
        foreach (var role in required.Concat(optional).Where(role => this[role] == None))
        {
            Assign(role, HasHeader ? Find(role) : Free.FirstOrDefault(None));
        }

        var lacking = required.Where(role => this[role] == None).ToList();
        var spare = Free.Where(column => column > 0 || !StartsWithRowNames).DefaultIfEmpty(None).ToList();
        bool MayTakeRowNames(ColumnRole role) => StartsWithRowNames && !taken[0] && role == required[0];
        if (lacking is [var only] && spare is [var column] && (column != None || MayTakeRowNames(only)))
        {
            Assign(only, Math.Max(column, 0), "is the only column left");
            if (column != None && simpleNames[column] != "id")
            {
                file.Warn(
                    $"the column {Wording.Quote(Names[column])} was taken for the {only.Noun}, as the only one left."
                    + kind.Advice(only));
            }
        }
        else if (lacking is [var unnamed] && unnamed == ColumnRole.Product && Free.Where(IsNamedAsId).ToList() is [var id])
        {
            Assign(unnamed, id, "is the only other id");
            file.Warn($"the column {Wording.Quote(Names[id])} was taken for the {unnamed.Noun}, as the only other id.");
        }
        else if (lacking is [var first, ..])
        {
            throw Lacks(first);
        }
    }

    public InvalidInputException Lacks(ColumnRole role) => file.Fault(
        HasHeader
            ? $"no column is named for the {role.Noun} among {Wording.List(Names)} (line {Math.Max(head.LastLine, 1)}). "
                + $"Name it with {role.Flag}, or give --no-header if that line is data."
                + kind.Advice(role)
            : $"it has {Wording.Count(Names.Length, "column")}, and none is left for the {role.Noun}. "
                + "Add it, or check --delimiter."
                + (file.Options.NoRater ? null : kind.Advice(ColumnRole.Rater)));

    /// <summary>The column of a name or number that the user gave with <paramref name="flag"/>. #2 is always a number.</summary>
    public int Require(string name, string flag) =>
        !name.StartsWith('#') && IndexOf(name) is var named and not None ? named
        : int.TryParse(name.TrimStart('#'), out var number) && number >= 1 && number <= Names.Length ? number - 1
        : Array.IndexOf(Names, name) is >= 0 and var hashed ? hashed
        : throw file.Fault(
            $"there is no column {Wording.Quote(name)}. Give {flag} one of {Wording.List(Names)}, "
            + $"or a number from 1 to {Names.Length}."
            + Nearest.Hint(name, Names));

    private void Use(int column, string role, string? evidence)
    {
        if (column != None)
        {
            Take(column);
            readings[column] = readings[column] with { Role = role, Evidence = evidence ?? readings[column].Evidence };
        }
    }

    /// <summary>A column's cells in the first rows, without the missing ones.</summary>
    private IEnumerable<string> Given(int column) =>
        Sample(column).Where(cell => !Cells.IsMissing(cell) && !file.Options.MissingCodes.Contains(cell));

    // As anime_id or songId, but not "paid".
    private bool IsNamedAsId(int column) =>
        Names[column] is [_, .., '_' or ' ' or '-' or '.', 'i' or 'I', 'd' or 'D'] or [_, .., >= 'a', 'I', 'd' or 'D'];

    private int IndexOf(string name) =>
        Array.IndexOf(Names, name) is >= 0 and var exact ? exact
        : ColumnRole.Simplify(name) is { Length: > 0 } simple ? Array.IndexOf(simpleNames, simple) : None;
}
