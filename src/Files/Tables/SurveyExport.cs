namespace Ogive.Files.Tables;

/// <summary>What Qualtrics adds to a table of answers: two more rows of header, and columns on how each form was filled in.</summary>
internal static class SurveyExport
{
    /// <summary>The names, the questions' wording, and the import ids.</summary>
    public const int HeaderRows = 3;

    private static readonly string[] Paperwork =
        ["startdate", "enddate", "status", "ipaddress", "progress", "duration", "finished", "locationlatitude", "locationlongitude"];

    public static bool IsLastHeaderRow(string[] cells) => cells.All(cell => cell.StartsWith("{\"ImportId\":", StringComparison.Ordinal));

    /// <summary>Takes the columns that would pass for items, and finds the person in the form's id if nothing else names one.</summary>
    public static void SetAside(Table table)
    {
        var columns = table.Columns;
        var paperwork = columns.Free.Where(column => Paperwork.Contains(columns.SimpleName(column))).ToList();
        var form = columns.Free.FirstOrDefault(column => columns.SimpleName(column) == "responseid", Columns.None);
        if (form == Columns.None || paperwork.Count < Paperwork.Length / 2)
        {
            return;
        }

        paperwork.ForEach(columns.Take);
        columns.Assign(ColumnRole.Person, columns.Has(ColumnRole.Person) ? Columns.None : form);
        table.File.Warn($"left out as a survey's own records: {Wording.List(paperwork.ConvertAll(column => columns.Names[column]))}.");
    }
}
