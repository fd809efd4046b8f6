using Ogive.Files.Judging;
using Ogive.Files.Tables;

namespace Ogive.Files.Responses;

/// <summary>
/// Stops a long table whose many repeated answers are all told apart by a column that is not read, as where two quizzes
/// number their questions alike, or two schools their pupils.
/// </summary>
internal static class RepeatCheck
{
    private const int SurveyedRows = 200_000;
    private const int FewestRepeats = 10;
    private const int MaxValues = 100;
    private const double SuspectShare = 0.1;
    private const double NearlyAll = 0.98;

    public static void Run(ResponseTable rows, long repeats, long answers)
    {
        var (table, columns) = (rows.Table, rows.Table.Columns);
        if (rows.IsWide || repeats < Math.Max(FewestRepeats, SuspectShare * answers))
        {
            return;
        }

        var (persons, items) = (columns[ColumnRole.Person], columns[ColumnRole.Item]);
        var repeated = table.Rows().Take(SurveyedRows).GroupBy(row => (row[persons], row[items]))
            .Where(same => same.Skip(1).Any())
            .ToList();
        static int Values(IEnumerable<SurveyRow> some, int column) => some.DistinctBy(row => row[column]).Count();
        bool TellsApart(int column) =>
            repeated.Count(same => Values(same, column) == same.Count()) >= NearlyAll * repeated.Count
            && Values(repeated.SelectMany(same => same), column) <= Math.Min(MaxValues, repeated.Count);
        bool MayBePartOfAnId(int column) =>
            !HeaderWords.IsAttempt(columns.Names[column])
            && !HeaderWords.IsMark(columns.Names[column])
            && !HeaderWords.IsOption(columns.Names[column])
            && !TextKind.AreTimes(columns.Sample(column));
        if (repeated.Count == 0 || columns.Free.Where(MayBePartOfAnId).Where(TellsApart).ToList() is not [_, ..] rivals)
        {
            return;
        }

        var name = Wording.Quote(columns.Names[rivals[0]]);
        var ignored = table.File.Options.IgnoredColumns.Concat(rivals.Select(columns.Reference));
        var flag = Wording.Flag("--ignore-columns", ignored);
        throw table.File.Fault(
            $"a person answers the same item again in {Wording.Count(repeats, "row")}, each time with another {name}. "
            + $"If those are other persons or items, add {name} to their ids, or save each as its own file. "
            + $"If only the later answer is to count, give {flag}.");
    }
}
