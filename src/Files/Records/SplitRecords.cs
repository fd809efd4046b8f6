namespace Ogive.Files.Records;

/// <summary>Cells parted by MovieLens's <c>::</c>, or by runs of spaces.</summary>
internal sealed class SplitRecords(InputFile file, TextReader text, string delimiter) : LineRecords(file, text)
{
    private readonly LooseSplitter splitter = new(delimiter);
    private readonly List<ReadOnlyMemory<char>> cells = [];

    public override string Delimiter => delimiter;

    protected override bool Next()
    {
        if (!NextLine(out var line))
        {
            return false;
        }

        line = line.Trim();
        cells.Clear();
        if (line.Span.Contains('"'))
        {
            cells.AddRange(splitter.Split(line.ToString(), out _).Select(cell => cell.AsMemory()));
        }
        else
        {
            foreach (var range in line.Span.Split(delimiter))
            {
                if (delimiter != " " || !line[range].IsEmpty)
                {
                    cells.Add(line[range]);
                }
            }
        }

        Count = cells.Count;
        return true;
    }

    protected override ReadOnlySpan<char> Cell(int column) => cells[column].Span;
}
