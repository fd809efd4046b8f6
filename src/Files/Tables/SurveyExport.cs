using System.Text.RegularExpressions;
using Ogive.Files.Judging;

namespace Ogive.Files.Tables;

/// <summary>What Qualtrics and REDCap add to a table of answers, and no value tells from an item.</summary>
internal static partial class SurveyExport
{
    /// <summary>In Qualtrics: the names, the questions' wording, and the import ids.</summary>
    public const int HeaderRows = 3;

    private const string OwnRecords = "the survey's own record";

    private static readonly string[] Paperwork =
        ["startdate", "enddate", "status", "ipaddress", "progress", "duration", "finished", "locationlatitude", "locationlongitude"];

    public static bool IsLastHeaderRow(string[] cells) => cells.All(cell => cell.StartsWith("{\"ImportId\":", StringComparison.Ordinal));

    /// <summary>Whether the columns are those of Qualtrics.</summary>
    public static bool Is(Columns columns)
    {
        var names = Enumerable.Range(0, columns.Names.Length).Select(columns.SimpleName).ToList();
        return names.Contains("responseid") && names.Count(Paperwork.Contains) >= Paperwork.Length / 2;
    }

    /// <summary>Leaves out the columns that would pass for items.</summary>
    public static void SetAside(Table table)
    {
        var columns = table.Columns;
        var paperwork = Is(columns) ? OfQualtrics(columns) : OfRedcap(columns);
        paperwork.ForEach(column => columns.LeaveOut(column, OwnRecords));
        if (paperwork.Count > 0)
        {
            var names = Wording.List(paperwork.ConvertAll(column => columns.Names[column]));
            table.File.Warn($"left out as a survey's own records: {names}.");
        }
    }

    private static List<int> OfQualtrics(Columns columns) => [.. columns.Free.Where(
        column => Paperwork.Contains(columns.SimpleName(column)) || QualtricsOwn().IsMatch(columns.Names[column]))];

    private static List<int> OfRedcap(Columns columns)
    {
        bool IsOwn(int column) => RedcapOwn().IsMatch(columns.Names[column]);
        bool IsBox(int column) => columns.Names[column].Contains("___", StringComparison.Ordinal);
        if (!IsRedcap(columns))
        {
            return [];
        }

        var unboxed = columns.Free.Where(column => !IsBox(column)).Select(column => columns.Names[column]);
        var hasSeries = HeaderWords.HasSeries(unboxed);
        return [.. columns.Free.Where(column => IsOwn(column) || (hasSeries && IsBox(column)))];
    }

    private static bool IsRedcap(Columns columns)
    {
        var names = columns.Names;
        bool RunsFromIdToStatus() =>
            names[0].EndsWith("_id", StringComparison.Ordinal)
            && names.Length > 1
            && names[^1].EndsWith("_complete", StringComparison.Ordinal)
            && !columns.IsBinary(names.Length - 1);
        return names.Any(name => name.StartsWith("redcap_", StringComparison.Ordinal)) || RunsFromIdToStatus();
    }

    // Scoring categories, fraud checks, and the timers and display orders of questions.
    [GeneratedRegex(
        @"\ASC[0-9]+\z|\AQ_[A-Z][A-Za-z]{4}|_DO(?:_|\z)|_(?:First Click|Last Click|Page Submit|Click Count)\z")]
    private static partial Regex QualtricsOwn();

    [GeneratedRegex(@"\Aredcap_|_complete\z")]
    private static partial Regex RedcapOwn();
}
