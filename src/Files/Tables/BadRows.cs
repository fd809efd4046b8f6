using Ogive.Estimation;

namespace Ogive.Files.Tables;

/// <summary>Counts a file's bad rows, keeps the first few for the message, and writes them all to the rejects file.</summary>
internal sealed class BadRows(InputFile file) : IDisposable
{
    /// <summary>The columns that a rejects file adds. Readers pass over them, so that the mended file can be read as it is.</summary>
    public static readonly string[] RejectColumns = ["rejected_line", "rejected_because"];

    private readonly List<string> reported = [];
    private TextWriter? rejects;
    private int latestLine;

    public long Count { get; private set; }

    /// <summary>Takes the table's current row. A later pass that meets it again does not count it again.</summary>
    public void Add(Table table, string reason)
    {
        if (table.Line <= latestLine)
        {
            return;
        }

        latestLine = table.Line;
        if (++Count <= FileLimits.MaxReportedRows)
        {
            reported.Add(file.Describe(table.Line, reason));
        }

        if (file.Options is { SkipBadRows: true, OpenRejects: { } open })
        {
            if (rejects is null)
            {
                new CsvWriter(rejects = open()).WriteRow([.. RejectColumns, .. table.Columns.Names]);
            }

            new CsvWriter(rejects).WriteRow([table.Line, reason, .. table.Row()]);
        }
    }

    /// <summary>Ends a pass: refuses the file if it has bad rows that may not be skipped, or nothing else.</summary>
    public void Settle(long goodRows, string? advice = null)
    {
        Dispose();
        if (Count == 0)
        {
            return;
        }

        var more = Count > reported.Count ? $"{file.Name}: and {Wording.Count(Count - reported.Count, "more bad row")}." : null;
        var lines = reported.Concat([more, advice]).OfType<string>().ToList();
        if (!file.Options.SkipBadRows || goodRows == 0)
        {
            var remedy = goodRows == 0 ? "It has no good rows." : "Correct them, or read the other rows with --skip-bad-rows.";
            throw new InvalidInputException(
                $"{string.Join('\n', lines)}\nNothing was taken from {file.Name}, which has {Wording.Count(Count, "bad row")}. {remedy}");
        }

        foreach (var line in lines)
        {
            file.Options.Warn?.Invoke(line);
        }

        file.Warn($"{Wording.Count(Count, "bad row")} skipped.");
    }

    /// <summary>Forgets an unsettled pass, before one that checks more and so finds its rows again.</summary>
    public void Restart()
    {
        Dispose();
        reported.Clear();
        Count = 0;
        latestLine = 0;
    }

    public void Dispose()
    {
        rejects?.Dispose();
        rejects = null;
    }
}
