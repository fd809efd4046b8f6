using Ogive.Estimation;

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
    private readonly bool[] holdsValues;
    private readonly string?[] evidence;
    private readonly Dictionary<ColumnRole, int> roles = [];

    public Columns(InputFile file, TableHead head, TableKind kind)
    {
        (this.file, this.head, this.kind) = (file, head, kind);
        Names = head.Header?[..head.Width] ?? [.. Enumerable.Range(1, head.Width).Select(number => $"column {number}")];
        simpleNames = [.. Names.Select(ColumnRole.Simplify)];
        taken = [.. Names.Select(BadRows.RejectColumns.Contains)];
        holdsValues = new bool[Names.Length];
        evidence = new string?[Names.Length];
        file.LatestColumns = this;
        foreach (var name in file.Options.IgnoredColumns)
        {
            Take(Require(name, "--ignore-columns"));
        }

        foreach (var (role, name) in file.Options.Columns.Where(named => kind.Roles.Contains(named.Key)))
        {
            var column = file.Options.ColumnsAreHints ? IndexOf(name) : Require(name, role.Flag);
            if (roles.FirstOrDefault(other => other.Value == column).Key is { } rival)
            {
                throw file.Fault($"{rival.Flag} and {role.Flag} name the same column. Give each its own.");
            }

            Assign(role, column);
        }
    }

    public string[] Names { get; }

    public bool HasHeader => head.Header is not null;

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
    public void LeaveOut(int column, string what)
    {
        Take(column);
        evidence[column] = what;
    }

    public void TakeForValues(int column) => taken[column] = holdsValues[column] = true;

    public TablePreview Preview()
    {
        string? UseOf(int column) =>
            roles.FirstOrDefault(role => role.Value == column).Key?.Name ?? (holdsValues[column] ? PreviewColumn.Value : null);
        string[] Cut(string[] row) => [.. row.Take(TablePreview.MaxColumns).Select(cell => Wording.Shorten(cell, TablePreview.MaxCellLength))];
        return new TablePreview(
            [.. Cut(Names).Select((name, column) => new PreviewColumn(HasHeader ? name : $"Column {column + 1}", UseOf(column)))],
            [.. head.Sample.Take(TablePreview.MaxRows).Select(Cut)]);
    }

    /// <summary>Gives a column its role, with the evidence for it, such as "holds e-mail addresses".</summary>
    public void Assign(ColumnRole role, int column, string? because = null)
    {
        if (column != None)
        {
            evidence[column] = because ?? evidence[column];
            roles[role] = column;
            Take(column);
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
        if (lacking is [var only] && spare is [var column] && (column != None || (StartsWithRowNames && !taken[0] && only == required[0])))
        {
            Assign(only, Math.Max(column, 0));
            if (column != None && simpleNames[column] != "id")
            {
                file.Warn(
                    $"the column {Wording.Quote(Names[column])} was taken for the {only.Noun}, as the only one left."
                    + kind.Advice(only));
            }
        }
        else if (lacking is [var unnamed] && unnamed == ColumnRole.Product && Free.Where(IsNamedAsId).ToList() is [var id])
        {
            Assign(unnamed, id);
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
            $"there is no column {Wording.Quote(name)}. Give {flag} one of {Wording.List(Names)}, or a number from 1 to {Names.Length}.");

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
