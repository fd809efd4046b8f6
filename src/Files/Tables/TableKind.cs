namespace Ogive.Files.Tables;

/// <summary>What a reader expects of a table, by which its header is told from titles above it and data below.</summary>
/// <param name="Roles">The columns it may have.</param>
internal sealed record TableKind(params ColumnRole[] Roles)
{
    /// <summary>The roles that the reader uses, where it passes over the others.</summary>
    public ColumnRole[]? Used { get; init; }

    /// <summary>Whether a row of data may hold no number at all.</summary>
    public bool MayBeAllText { get; init; }

    /// <summary>Whether the header may be the numbers 0, 1, 2..., as a data frame's is when its columns have no names.</summary>
    public bool MayBeNumbered { get; init; }

    /// <summary>Whether its cells may be answers in words, and its header may give the points of each.</summary>
    public bool HoldsAnswers { get; init; }

    /// <summary>Simplified column names that belong to no role.</summary>
    public IReadOnlyCollection<string> OtherNames { get; init; } = ["id"];

    /// <summary>A further sentence for when a role's column was guessed or not found.</summary>
    public Func<ColumnRole, string?> Advice { get; init; } = _ => null;

    public bool Knows(string cell) =>
        ColumnRole.Simplify(cell) is var name && (OtherNames.Contains(name) || Roles.Any(role => role.Rank(name) >= 0));
}
