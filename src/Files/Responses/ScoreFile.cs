using Ogive.Files.Tables;

namespace Ogive.Files.Responses;

/// <summary>A person's score. The person is the row's number where the file has no ids.</summary>
public sealed record ScoreRow(string Person, double Theta, double StandardError, string? Group, double Weight);

/// <summary>Reads scores with their standard errors, as <c>ogive score</c> and mirt's <c>fscores</c> give them.</summary>
public static class ScoreFile
{
    private static readonly TableKind Kind =
        new(ColumnRole.Person, ColumnRole.Theta, ColumnRole.StandardError, ColumnRole.Group, ColumnRole.Count);

    /// <summary>Whether the file's columns are named as those of scores, and not of responses.</summary>
    public static bool Holds(InputFile file)
    {
        // The header is sought as among responses, so that a file of those is seen as its own reader will see it.
        var kind = ResponseColumns.Kind with { Roles = [.. ResponseColumns.Kind.Roles.Union(Kind.Roles)] };
        using var table = new Table(file, kind);
        FindTheta(table.Columns);
        return table.Columns.Has(ColumnRole.StandardError) && table.Columns.Has(ColumnRole.Theta);
    }

    public static IReadOnlyList<ScoreRow> Read(InputFile file)
    {
        using var table = new Table(file, Kind);
        var columns = table.Columns;
        var estimators = columns.Find("estimator");
        Map(table);
        var scores = new List<ScoreRow>();
        while (table.Read())
        {
            RequireShrunk(table, table[estimators].ToString());
            var person = columns[ColumnRole.Person] is not Columns.None and var ids
                ? table.Id(ids, ColumnRole.Person).ToString()
                : $"{table.RowNumber}";
            var theta = table.RequiredNumber(columns[ColumnRole.Theta], "score");
            var error = table.RequiredNumber(columns[ColumnRole.StandardError], "standard error");
            if (error <= 0)
            {
                table.Reject($"the standard error {error} is not above 0. Correct it.");
            }

            var score = new ScoreRow(person, theta, error, table.Group(), table.PersonCount());
            if (table.IsSound)
            {
                scores.Add(score);
            }
        }

        table.Settle(scores.Count, "scores");
        return scores;
    }

    // The correction of a population undoes shrinkage, and would widen scores that have none.
    private static void RequireShrunk(Table table, string estimator)
    {
        if (estimator.ToUpperInvariant() is "ML" or "WLE")
        {
            throw table.File.Fault(
                table.Line,
                $"these are {estimator.ToUpperInvariant()} scores, and a population is estimated from EAP scores. "
                + "Give the responses with --bank, or score them again with --estimator eap.");
        }
    }

    private static void FindTheta(Columns columns) =>
        columns.Assign(ColumnRole.Theta, columns.Has(ColumnRole.Theta) ? Columns.None : columns.Find("score", "estimate"));

    private static void Map(Table table)
    {
        var columns = table.Columns;
        ColumnRole[] numbers = [ColumnRole.Theta, ColumnRole.StandardError];
        if (!columns.HasHeader)
        {
            columns.Map(columns.Names.Length > 2 ? [ColumnRole.Person, .. numbers] : numbers, ColumnRole.Group);
            return;
        }

        FindTheta(columns);
        columns.Map(numbers, ColumnRole.Person, ColumnRole.Group, ColumnRole.Count);
        WideColumns.FindId(table, ColumnRole.Person);
    }
}
