using Ogive.Files.Sources;

namespace Ogive.Files.Records;

/// <summary>A binary table: a header of its columns' names, then rows that are numbered from 1 as lines.</summary>
internal abstract class DecodedRecords(InputFile file, IReadOnlyList<string> names) : RecordReader(file)
{
    private readonly string?[] cells = [.. names];
    private long characters;

    /// <summary>Fills in the next row, if there is one.</summary>
    protected abstract bool Decode(string?[] row);

    protected sealed override bool Next()
    {
        if (Count == 0)
        {
            Count = cells.Length;
            return Count > 0;
        }

        File.Options.Cancellation.ThrowIfCancellationRequested();
        if (!Decode(cells))
        {
            return false;
        }

        Line++;
        long length = cells.Length;
        foreach (var cell in cells)
        {
            length += cell?.Length ?? 0;
        }

        UnpackedStream.CheckDecoded(File, characters += length);
        return length <= FileLimits.MaxLineCharacters ? true : throw File.Fault(
            Line,
            $"the row is longer than the limit of {FileLimits.MaxLineCharacters:N0} characters. Shorten its text.");
    }

    protected sealed override ReadOnlySpan<char> Cell(int column) => cells[column];
}
