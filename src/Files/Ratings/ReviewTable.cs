using Ogive.Estimation;
using Ogive.Files.Tables;

namespace Ogive.Files.Ratings;

/// <summary>A table with a header and one rating to a row, as the rules that choose its columns see it.</summary>
internal sealed class ReviewTable
{
    private readonly HashSet<ColumnProfile> claimed = [];

    public ReviewTable(Table table)
    {
        Table = table;
        var free = table.Columns.Free.ToHashSet();
        All = [.. table.Columns.Names.Select((_, column) => new ColumnProfile(table, column, free.Contains(column)))];
    }

    public Table Table { get; }

    /// <summary>With the ignored columns, whose cells are evidence all the same.</summary>
    public IReadOnlyList<ColumnProfile> All { get; }

    /// <summary>The columns that neither the user nor a rule has claimed.</summary>
    public IEnumerable<ColumnProfile> Free => All.Where(column => column.IsFree && !claimed.Contains(column));

    /// <summary>Whether the table has the text of each review.</summary>
    public bool HasText => All.Any(OtherColumns.IsText);

    /// <summary>Whether the columns are those of WordPress's comments, where 0 stands for none.</summary>
    public bool IsWordPress => All.Any(column =>
        column.SimpleName is "commentpostid" or "commentapproved" or "commentparent" or "datecreatedgmt");

    public bool NoRater => Table.File.Options.NoRater;

    /// <summary>The columns' names, for a message.</summary>
    public string Listed => Wording.List(Table.Columns.Names);

    /// <summary>The column that the user gave a role.</summary>
    public ColumnProfile? Given(ColumnRole role) => All.ElementAtOrDefault(Table.Columns[role]);

    /// <summary>The unclaimed column with the likeliest of a role's usual names.</summary>
    public ColumnProfile? Named(ColumnRole role) =>
        Free.Where(column => role.Rank(column.SimpleName) >= 0).MinBy(column => role.Rank(column.SimpleName));

    public ColumnChoice Claim(ColumnChoice choice)
    {
        claimed.UnionWith(choice.PassedOver.Append(choice.Column).OfType<ColumnProfile>());
        return choice;
    }

    /// <summary>Whether a column is about the shop's reply, which some exports call a comment on the review.</summary>
    public bool IsOfAComment(ColumnProfile column) =>
        column.Words is ["comment", _, ..]
        && All.Any(text => text.Words is ["review", ..] && OtherColumns.IsText(text))
        && All.Any(text => text.Words is ["comment", ..] && OtherColumns.IsText(text));

    /// <summary>Whether a role has a column by the user's word or by one of its usual names.</summary>
    public bool HasUsual(ColumnRole role) => (Given(role) ?? Named(role)) is not null;

    public bool IsRowNames(ColumnProfile column) => column.Index == 0 && Table.Columns.StartsWithRowNames;

    /// <summary>Some columns' cells in a pass of its own, which rejects nothing.</summary>
    public IEnumerable<string[]> Survey(IReadOnlyList<ColumnProfile> columns)
    {
        using var pass = Table.File.OpenRecords();
        while (pass.Read())
        {
            if (pass.Line > Table.Head.LastLine && pass.Fault is null && !pass.IsBlankFrom(0))
            {
                yield return [.. columns.Select(column => pass[column.Index].ToString())];
            }
        }
    }

    public InvalidInputException Fault(string cause) => Table.File.Fault(cause);

    public InvalidInputException Ambiguous(ColumnRole role, IReadOnlyList<ColumnProfile> rivals) => Fault(
        $"the {role.Noun} may be any of {Wording.List([.. rivals.Select(rival => rival.Name)])}, and they differ. "
        + $"Choose one, as in {role.Flag} {rivals[0].Argument}.");
}
