using Ogive.Files.Codings;
using Ogive.Files.Tables;

namespace Ogive.Files.Readings;

/// <summary>Says in a line or two what was read.</summary>
public static class ReadingSummary
{
    /// <param name="reading">How it was read.</param>
    /// <param name="counts">What it held, such as "960 responses of 120 persons to 8 items".</param>
    public static string Of(Reading reading, string counts)
    {
        var roles = reading.Columns.Where(column => ColumnRole.All.Any(role => role.Name == column.Role))
            .Select(column => $"{column.Role.Replace('-', ' ')} from {Place(reading, column)}");
        var codings = (reading.Codings?.Values ?? []).SelectMany(Kinds).CountBy(kind => kind)
            .Select(kind => $"{Wording.Count(kind.Value, "item")} {kind.Key}");
        var columns = reading.Columns.Count(column => column.Role == ColumnReading.None);
        var leftOut = (reading.RowsLeftOut ?? []).Select(rows => $"{Wording.Count(rows.Count, "row")} ({rows.Reason})")
            .Concat(columns > 0 ? [Wording.Count(columns, "column")] : []).ToList();
        var details = string.Join(", ", roles.Concat(codings));
        return $"read {counts}{(details == "" ? "" : $": {details}")}."
            + (leftOut.Count > 0 ? $" Left out: {string.Join(", ", leftOut)}. `ogive inspect` says why." : "");
    }

    private static string Place(Reading reading, ColumnReading column) => reading.HeaderLine == 0 || column.Name == ""
        ? $"column {reading.Columns.Index().First(entry => ReferenceEquals(entry.Item, column)).Index + 1}"
        : Wording.Quote(column.Name);

    private static IEnumerable<string> Kinds(Coding coding) => new[]
    {
        coding.Key is null ? null : "marked by a key",
        coding.Labels is { } labels
            ? $"coded from {Wording.Quote(labels.MinBy(label => label.Value).Key)} "
                + $"to {Wording.Quote(labels.MaxBy(label => label.Value).Key)}"
            : null,
        coding.Step is { } step ? $"in steps of {step:0.###}" : null,
        coding.Reversed is null ? null : "reversed",
    }.OfType<string>();
}
