using Ogive.Estimation;

namespace Ogive.Files.Responses;

/// <summary>
/// One attempt at a response file. Most files are plain, and their first rows show how to read them. Any other is
/// surveyed to its end before a row is read.
/// </summary>
/// <param name="IsWhole">Whether the survey covers the whole file.</param>
/// <param name="KeepsLeadingPerson">
/// Whether to name persons by the leading column, even where another is better.
/// </param>
internal readonly record struct ResponsePass(bool IsWhole, bool KeepsLeadingPerson = false)
{
    /// <summary>Reads by the first rows, and again after a survey if the file is not as they suggested.</summary>
    /// <param name="file">The file.</param>
    /// <param name="open">Plans a pass.</param>
    /// <param name="read">
    /// Makes the pass. It stops early where the rows are <see cref="ResponseTable.Surprised"/>.
    /// </param>
    public static T Run<T>(InputFile file, Func<bool, ResponseTable> open, Func<ResponseTable, T?> read)
        where T : class
    {
        file.HoldWarnings();
        var isRight = true;
        try
        {
            using var rows = Quick(file, open);
            if (rows is { Surprised: false } && read(rows) is { } result)
            {
                return result;
            }

            isRight = false;
        }
        finally
        {
            file.ReleaseWarnings(areDue: isRight);
        }

        file.BadRows.Restart();
        using var surveyed = open(true);
        return read(surveyed)!;
    }

    private static ResponseTable? Quick(InputFile file, Func<bool, ResponseTable> open)
    {
        try
        {
            return open(false);
        }
        catch (InvalidInputException) when (file.LatestColumns is { IsSample: true })
        {
            return null;
        }
    }
}
