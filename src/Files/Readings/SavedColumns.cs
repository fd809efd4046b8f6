using Ogive.Files.Tables;

namespace Ogive.Files.Readings;

/// <summary>Lays a saved reading over a table's columns: by their names, or without a header by their places.</summary>
internal static class SavedColumns
{
    /// <summary>Gives the columns that the user's flags have left free their saved roles.</summary>
    /// <returns>What the reading says of each column.</returns>
    public static ColumnReading?[] Replay(Reading reading, InputFile file, Columns columns, TableKind kind)
    {
        if (reading.Holds is { } holds && columns.Holds is { } wanted && holds != wanted)
        {
            throw file.Fault(
                $"the reading is one of {Spelled(holds)}, and this command reads {Spelled(wanted)}. "
                + "Leave out --reading.");
        }

        var saved = Match(reading, columns);
        RequireRoles(file, columns, kind, [.. reading.Columns.Where(column => !saved.Contains(column))]);
        var unknown = columns.Free.Where(column => saved[column] is null).ToList();
        foreach (var column in columns.Free.ToList())
        {
            var role = kind.Roles.FirstOrDefault(role => role.Name == saved[column]?.Role);
            if (role is not null && columns[role] == Columns.None)
            {
                columns.Assign(role, column, "is so in the reading");
            }
            else if (saved[column]?.Role is not (ColumnReading.Values or ColumnReading.Consulted) && !IsKept(column))
            {
                var what = saved[column] is { } known ? known.Evidence ?? "left out" : "not in the reading";
                columns.LeaveOut(column, what);
            }
        }

        if (unknown.FindAll(column => !IsKept(column)) is [_, ..] leftOut)
        {
            var names = Wording.List(leftOut.ConvertAll(column => columns.Names[column]));
            file.Warn($"left out as not in the reading: {names}. To read them, add them to it.");
        }

        var filled = Enumerable.Range(0, saved.Length).Where(WasEmptyAndIsNot).Select(column => columns.Names[column]);
        if (filled.ToList() is [_, ..] grown)
        {
            file.Warn(
                $"left out as empty in the reading, but not in this file: {Wording.List(grown)}. "
                + "To read them, give them the role values there.");
        }

        return saved;

        bool WasEmptyAndIsNot(int column) =>
            saved[column] is { Role: ColumnReading.None, Evidence: "empty" }
            && !columns.Sample(column).All(cell => Cells.IsMissing(cell));

        bool IsKept(int column) => file.Options.KeptColumns.Contains(columns.Names[column]);
    }

    private static string Spelled(Content content) => content.ToString().ToLowerInvariant();

    private static ColumnReading?[] Match(Reading reading, Columns columns)
    {
        var saved = new ColumnReading?[columns.Names.Length];
        if (!columns.HasHeader)
        {
            return [.. saved.Select((_, column) => reading.Columns.ElementAtOrDefault(column))];
        }

        // Columns of one name are matched in their order.
        var byName = reading.Columns.GroupBy(column => column.Name)
            .ToDictionary(same => same.Key, same => new Queue<ColumnReading>(same));
        for (var column = 0; column < saved.Length; column++)
        {
            _ = byName.GetValueOrDefault(columns.Names[column])?.TryDequeue(out saved[column]);
        }

        return saved;
    }

    private static void RequireRoles(InputFile file, Columns columns, TableKind kind, List<ColumnReading> absent)
    {
        foreach (var role in (kind.Used ?? kind.Roles).Where(role => columns[role] == Columns.None))
        {
            if (absent.Find(column => column.Role == role.Name) is { } lost)
            {
                throw file.Fault(
                    $"the reading has the {role.Noun} in the column {Wording.Quote(lost.Name)}, which this file lacks. "
                    + $"Name that column with {role.Flag}, or save a new reading.");
            }
        }

        static bool HoldsValues(ColumnReading column) => column.Role == ColumnReading.Values;
        var values = absent.FindAll(HoldsValues).ConvertAll(column => column.Name);
        if (values.Count > 0 && values.Count == file.Options.Reading!.Columns.Count(HoldsValues))
        {
            throw file.Fault(
                $"it has none of the reading's columns of values ({Wording.List(values)}). "
                + "Check that the two belong together.");
        }

        if (values.Count > 0)
        {
            file.Warn($"it lacks {Wording.List(values)}, which the reading has.");
        }
    }
}
