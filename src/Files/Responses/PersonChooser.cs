using Ogive.Files.Judging;
using Ogive.Files.Tables;

namespace Ogive.Files.Responses;

/// <summary>How a table's persons are told apart, beside the column that has the role.</summary>
internal sealed record PersonChoice
{
    /// <summary>The column whose text follows the person's, as a surname does.</summary>
    public int SecondPart { get; init; } = Columns.None;

    /// <summary>Whether two persons can share what the column holds, as they can a name.</summary>
    public bool MayBeShared { get; init; }

    /// <summary>Whether the survey met an id on several rows.</summary>
    public bool Repeats { get; init; }

    /// <summary>What the first rows have in the leading column, where a better one was preferred to it.</summary>
    public IReadOnlyList<string> PassedOver { get; init; } = [];
}

/// <summary>Finds the column of a wide table that says who answered: an id or an e-mail address before a name.</summary>
internal sealed class PersonChooser(Table table, Survey survey)
{
    private const int RowsToProveAnId = 5;

    private readonly Columns columns = table.Columns;

    /// <param name="keepsLeading">Whether to take the leading column even where another is better.</param>
    public PersonChoice Choose(bool keepsLeading)
    {
        var isGiven = columns[ColumnRole.Person] != Columns.None;
        var form = SurveyExport.Is(columns) ? columns.Free.FirstOrDefault(IsForm, Columns.None) : Columns.None;
        var leading = form != Columns.None && !columns.Has(ColumnRole.Person) ? form : WideColumns.LikelyId(table, ColumnRole.Person);
        var better = isGiven || keepsLeading || !columns.HasHeader || IsId(leading) ? Columns.None : Better(leading);
        columns.Assign(ColumnRole.Person, better, better == Columns.None ? null : WhatTellsApart(better));
        columns.Assign(ColumnRole.Person, better == Columns.None && leading == form ? form : Columns.None, "is the id of each form");
        var isUnfit = leading == Columns.None || (DescribesPerson(leading) && !TextKind.AreTimes(survey[leading]) && !keepsLeading);
        if (better == Columns.None && !isGiven && !isUnfit && leading == WideColumns.LikelyId(table, ColumnRole.Person))
        {
            WideColumns.FindId(table, ColumnRole.Person);
        }

        if (columns[ColumnRole.Person] > 0 && columns.StartsWithRowNames && columns.Free.Contains(0))
        {
            columns.LeaveOut(0, "the rows' names or numbers");
        }

        var person = columns[ColumnRole.Person];
        if (person == Columns.None || table.File.Options.NamesAreIds)
        {
            return new PersonChoice();
        }

        var second = keepsLeading ? Columns.None : OtherPartOfName(person);
        columns.Consult(second, "the rest of the person's name");
        var isOther = leading != Columns.None && (leading != person || second != Columns.None);
        return new PersonChoice
        {
            SecondPart = second,
            Repeats = survey.Cells(person).Where(id => id != "").CountBy(id => id).Any(id => id.Value > 1),
            MayBeShared = AreNames(person) || TextKind.AreTimes(survey[person]),
            PassedOver = isOther ? [.. survey.Cells(leading).Where(cell => cell != "").Distinct().Take(Survey.EdgeRows)] : [],
        };
    }

    private bool IsForm(int column) => columns.SimpleName(column) == "responseid";

    private bool IsId(int column) =>
        column != Columns.None && IsFilled(column) && !AreNames(column) && !TextKind.AreTimes(survey[column])
        && (survey[column].Distinct > 1 || survey.Rows.Count < RowsToProveAnId)
        && !DescribesPerson(column);

    // In a small class, each may have another total or duration.
    private bool DescribesPerson(int column) =>
        columns.Names[column] is var name && !HeaderWords.IsId(name) && ColumnRole.Person.Rank(columns.SimpleName(column)) < 0
        && (HeaderWords.IsTotal(name) || HeaderWords.IsDuration(name) || HeaderWords.IsPersonal(name) || HeaderWords.IsRemark(name)
            || (HeaderWords.IsBackground(name) && !TellsApart(column)));

    // A few gaps among ids are bad rows, unless another column has none.
    private int Better(int leading)
    {
        var ids = columns.Free.Where(column => column != leading && IsFilled(column) && TellsApart(column)).ToList();
        var best = ids.Where(column => IsAddress(column) || (HeaderWords.IsId(columns.Names[column]) && IsNoCode(column)))
            .OrderBy(column => ColumnRole.Person.Rank(columns.SimpleName(column)) < 0)
            .ThenBy(IsForm)
            .ThenByDescending(column => survey.Cells(column).Distinct().Count())
            .FirstOrDefault(Columns.None);
        var lacksName = leading == Columns.None || !AreNames(leading) || !HeaderWords.IsPersonName(columns.Names[leading]);
        var isUsable = leading != Columns.None && IsFilled(leading) && !TextKind.AreTimes(survey[leading]) && TellsApart(leading)
            && !DescribesPerson(leading);
        return best != Columns.None || !lacksName || isUsable ? best : columns.Free.FirstOrDefault(
            column => HeaderWords.IsPersonName(columns.Names[column]) && IsFilled(column) && survey[column].IsText, Columns.None);
    }

    private string WhatTellsApart(int column) =>
        IsAddress(column) ? "holds e-mail addresses" : AreNames(column) ? "holds names" : "holds ids";

    private bool IsFilled(int column) => !survey.Values(column).Counts.ContainsKey("");

    // Repeated attempts leave fewer ids than rows, but a class's id leaves far fewer.
    private bool TellsApart(int column) => survey.Cells(column).Distinct().Count() * 3 > survey.Rows.Count * (survey.Rows.Count < 30 ? 2 : 1);

    private bool IsNoCode(int column) => survey[column] is { IsText: true } or { Highest: > 10 } || columns.IsUnique(column);

    private bool IsAddress(int column) => survey[column].IsText && TextKind.Most(survey[column].Texts.Keys, TextKind.IsAddress);

    private bool AreNames(int column) =>
        !IsAddress(column) && !HeaderWords.IsId(columns.Names[column])
        && (columns.SimpleName(column).EndsWith("name", StringComparison.Ordinal) && columns.SimpleName(column) is not "rowname"
            || (survey[column].IsText && TextKind.Most(survey[column].Texts.Keys, TextKind.IsName)));

    private int OtherPartOfName(int person)
    {
        var part = HeaderWords.PartOfName(columns.Names[person]);
        return part == 0 ? Columns.None : columns.Free.FirstOrDefault(
            column => HeaderWords.PartOfName(columns.Names[column]) == -part, Columns.None);
    }
}
