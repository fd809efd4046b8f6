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

/// <summary>
/// Finds the column of a wide table that says who answered: an id or an e-mail address before a name.
/// </summary>
internal sealed class PersonChooser(Table table, Survey survey)
{
    private const int RowsToProveAnId = 5;
    private const int RowsToAllowMoreRepeats = 30;
    private const int MaxCode = 10;

    private readonly Columns columns = table.Columns;

    /// <param name="keepsLeading">Whether to take the leading column even where another is better.</param>
    public PersonChoice Choose(bool keepsLeading)
    {
        var leading = AssignPerson(keepsLeading);
        if (columns[ColumnRole.Person] > 0 && columns.StartsWithRowNames && columns.Free.Contains(0))
        {
            columns.LeaveOut(0, "the rows' names or numbers");
        }

        var person = columns[ColumnRole.Person];
        if (person == Columns.None || table.File.Options.NamesAreIds)
        {
            return new PersonChoice();
        }

        var second = keepsLeading ? Columns.None : OtherPartOfName(columns, person);
        columns.Consult(second, "the rest of the person's name");
        var isOther = leading != Columns.None && (leading != person || second != Columns.None);
        return new PersonChoice
        {
            SecondPart = second,
            Repeats = survey.Cells(person).Where(id => id != "").CountBy(id => id).Any(id => id.Value > 1),
            MayBeShared = AreNames(person) || TextKind.AreTimes(survey[person]),
            PassedOver = isOther ? FirstIds(leading) : [],
        };
    }

    /// <returns>The leading column, whether or not it was given the role.</returns>
    private int AssignPerson(bool keepsLeading)
    {
        var isGiven = columns[ColumnRole.Person] != Columns.None;
        var form = SurveyExport.Is(columns) ? columns.Free.FirstOrDefault(IsForm, Columns.None) : Columns.None;
        var leading = form != Columns.None && !columns.Has(ColumnRole.Person)
            ? form
            : WideColumns.LikelyId(table, ColumnRole.Person);
        var isSettled = isGiven || keepsLeading || !columns.HasHeader || IsId(leading);
        var better = isSettled ? Columns.None : Better(leading);
        if (better != Columns.None)
        {
            columns.Assign(ColumnRole.Person, better, WhatTellsApart(better));
            return leading;
        }

        if (leading == form)
        {
            columns.Assign(ColumnRole.Person, form, "is the id of each form");
        }

        var isUnfit = leading == Columns.None
            || (DescribesPerson(leading) && !TextKind.AreTimes(survey[leading]) && !keepsLeading);
        if (!isGiven && !isUnfit && leading == WideColumns.LikelyId(table, ColumnRole.Person))
        {
            WideColumns.FindId(table, ColumnRole.Person);
        }

        return leading;
    }

    private IReadOnlyList<string> FirstIds(int column) =>
        [.. survey.Cells(column).Where(cell => cell != "").Distinct().Take(Survey.EdgeRows)];

    private bool IsForm(int column) => columns.SimpleName(column) == "responseid";

    private bool IsId(int column) =>
        column != Columns.None
        && IsFilled(column)
        && !AreNames(column)
        && !TextKind.AreTimes(survey[column])
        && (survey[column].Distinct > 1 || survey.Rows.Count < RowsToProveAnId)
        && !DescribesPerson(column);

    // In a small class, each may have another total or duration.
    private bool DescribesPerson(int column)
    {
        var name = columns.Names[column];
        if (HeaderWords.IsId(name) || ColumnRole.Person.Rank(columns.SimpleName(column)) >= 0)
        {
            return false;
        }

        return HeaderWords.IsTotal(name)
            || HeaderWords.IsDuration(name)
            || HeaderWords.IsPersonal(name)
            || HeaderWords.IsRemark(name)
            || (HeaderWords.IsBackground(name) && !TellsApart(column));
    }

    // A few gaps among ids are bad rows, unless another column has none.
    private int Better(int leading)
    {
        var ids = columns.Free.Where(column => column != leading && IsFilled(column) && TellsApart(column)).ToList();
        var best = ids
            .Where(column => IsAddress(column) || (HeaderWords.IsId(columns.Names[column]) && IsNoCode(column)))
            .OrderBy(column => ColumnRole.Person.Rank(columns.SimpleName(column)) < 0)
            .ThenBy(IsForm)
            .ThenByDescending(column => survey.Cells(column).Distinct().Count())
            .FirstOrDefault(Columns.None);
        var hasName = leading != Columns.None && AreNames(leading) && HeaderWords.IsPersonName(columns.Names[leading]);
        return best != Columns.None || hasName || IsUsable(leading)
            ? best
            : columns.Free.FirstOrDefault(IsFilledWithNames, Columns.None);
    }

    private bool IsUsable(int column) =>
        column != Columns.None
        && IsFilled(column)
        && !TextKind.AreTimes(survey[column])
        && TellsApart(column)
        && !DescribesPerson(column);

    private bool IsFilledWithNames(int column) =>
        HeaderWords.IsPersonName(columns.Names[column]) && IsFilled(column) && survey[column].IsText;

    private string WhatTellsApart(int column) =>
        IsAddress(column) ? "holds e-mail addresses" : AreNames(column) ? "holds names" : "holds ids";

    private bool IsFilled(int column) => !survey.Values(column).Counts.ContainsKey("");

    // Repeated attempts leave fewer ids than rows, but a class's id leaves far fewer.
    private bool TellsApart(int column)
    {
        var thirds = survey.Rows.Count < RowsToAllowMoreRepeats ? 2 : 1;
        return survey.Cells(column).Distinct().Count() * 3 > survey.Rows.Count * thirds;
    }

    private bool IsNoCode(int column) =>
        survey[column] is { IsText: true } or { Highest: > MaxCode } || columns.IsUnique(column);

    private bool IsAddress(int column) =>
        survey[column].IsText && TextKind.Most(survey[column].Texts.Keys, TextKind.IsAddress);

    private bool AreNames(int column)
    {
        if (IsAddress(column) || HeaderWords.IsId(columns.Names[column]))
        {
            return false;
        }

        var name = columns.SimpleName(column);
        var isNamedSo = name.EndsWith("name", StringComparison.Ordinal) && name is not "rowname";
        return isNamedSo || (survey[column].IsText && TextKind.Most(survey[column].Texts.Keys, TextKind.IsName));
    }

    /// <summary>The column of the family names, for that of the given names, or the reverse.</summary>
    public static int OtherPartOfName(Columns columns, int person)
    {
        var part = HeaderWords.PartOfName(columns.Names[person]);
        bool IsOtherPart(int column) => HeaderWords.PartOfName(columns.Names[column]) == -part;
        return part == 0 ? Columns.None : columns.Free.FirstOrDefault(IsOtherPart, Columns.None);
    }
}
