using Sylvan.Data.Csv;

namespace Ogive.Files.Records;

/// <summary>CSV and its kin, with one character between cells.</summary>
internal sealed class DelimitedRecords(InputFile file, TextReader text, char delimiter) : RecordReader(file)
{
    private readonly LooseSplitter splitter = new(delimiter.ToString());
    private CsvDataReader? csv;
    private List<string>? resplit;
    private int nextLine = 1;

    public override string Delimiter { get; } = delimiter.ToString();

    public override void Dispose()
    {
        csv?.Dispose();
        text.Dispose();
    }

    protected override bool Next()
    {
        try
        {
            csv ??= CsvDataReader.Create(new LineFeedReader(text), new CsvDataReaderOptions
            {
                HasHeaders = false,
                Delimiter = delimiter,
                CsvStyle = CsvStyle.Lax,
                BufferSize = 1 << 16,
                MaxBufferSize = FileLimits.MaxLineCharacters,

                // The parser always has a comment mark, and an id may start with its default, #. This is no character.
                Comment = '\uFFFF',
            });
            if (!csv.Read())
            {
                return false;
            }
        }
        catch (CsvRecordTooLargeException)
        {
            throw LineTooLong(File, nextLine);
        }

        (Line, Count, resplit) = (nextLine++, csv.RowFieldCount, null);
        var raw = csv.GetRawRecordSpan();
        if (raw.Contains('"'))
        {
            CheckQuotes(raw.TrimEnd('\n'), raw.Count('\n'));
        }

        return true;
    }

    protected override ReadOnlySpan<char> Cell(int column) => resplit is null ? csv!.GetFieldSpan(column) : resplit[column];

    // The lax parser never refuses. It runs an unclosed quote on over later rows, drops the quotes of "Weird Al" Yankovic,
    // and sees no quoting after a space. Rows where it may have done so are split again.
    private void CheckQuotes(ReadOnlySpan<char> raw, int lineEnds)
    {
        nextLine += Math.Max(lineEnds - 1, 0);
        if (splitter.IsStrict(raw))
        {
            return;
        }

        resplit = splitter.Split(raw.ToString(), out var runsOn);
        Count = resplit.Count;
        if (runsOn)
        {
            throw File.Fault(
                Line, "a quote opens here and is not closed where its cell ends. Close it, or double it (\"\") inside a quoted cell.");
        }
    }
}
