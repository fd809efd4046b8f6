using Ogive.Files.Tables;

namespace Ogive.Files.Ratings;

/// <summary>The column for a role, and the evidence for it.</summary>
/// <param name="Column">Null where the file has none.</param>
/// <param name="Because">Null where the user named it.</param>
internal sealed record ColumnChoice(ColumnProfile? Column, string? Because = null)
{
    public static ColumnChoice None { get; } = new(Column: null);

    /// <summary>The other columns that could serve, and by which a pool may hold the same ratings.</summary>
    public IReadOnlyList<ColumnProfile> PassedOver { get; init; } = [];

    /// <summary>What to tell the user, where the evidence is thin.</summary>
    public string? Warning { get; init; }

    public void AssignTo(Table table, ColumnRole role)
    {
        if (Column?.Index == table.Columns.Match(role))
        {
            // This refuses a name that two columns have.
            table.Columns.Find(role);
        }

        table.Columns.Assign(role, Column?.Index ?? Columns.None, Because);
        if (Warning is not null)
        {
            table.File.Warn(Warning);
        }
    }
}
