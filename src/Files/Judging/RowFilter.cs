using Ogive.Files.Codings;
using Ogive.Files.Tables;

namespace Ogive.Files.Judging;

/// <summary>Tells the rows that a platform exports although they are no finished sitting by a real person.</summary>
internal sealed class RowFilter
{
    /// <summary>Qualtrics adds these up: 1 for a preview, 2 for a test and 8 for spam.</summary>
    private const int PreviewTestOrSpam = 1 | 2 | 8;

    private readonly bool isStatus;

    public RowFilter(Columns columns, ReadOptions options)
    {
        if (options.KeepUnpublished)
        {
            return;
        }

        var all = Enumerable.Range(0, columns.Names.Length).ToList();
        isStatus = SurveyExport.Is(columns);
        Column = isStatus ? all.FindIndex(column => columns.SimpleName(column) == "status") : GradeColumn(columns);
    }

    /// <summary>The column that shows it, or <see cref="Columns.None"/>.</summary>
    public int Column { get; } = Columns.None;

    /// <summary>Whether the table is of graded attempts, in which a dash is a question left unanswered.</summary>
    public bool IsOfAttempts => Column != Columns.None && !isStatus;

    public string? ReasonFor(SurveyRow row) => Column == Columns.None ? null : ReasonFor(row[Column]);

    public string? ReasonFor(ReadOnlySpan<char> cell)
    {
        if (!isStatus)
        {
            return cell is "-" ? "not finished" : null;
        }

        var isTrial = int.TryParse(cell, out var status)
            ? (status & PreviewTestOrSpam) != 0
            : cell.Contains("Preview", StringComparison.Ordinal) || cell.Contains("Spam", StringComparison.Ordinal)
                || cell is "Survey Test";
        return isTrial ? "a preview, a test or spam" : null;
    }

    // Moodle's "Grade/10.00" in any language, which has no space before its stroke as the questions' headers have.
    private static int GradeColumn(Columns columns) => Array.FindIndex(
        columns.Names,
        name => WrittenAnswer.PointsIn(name) is not null && !name.Contains(" /", StringComparison.Ordinal));
}
