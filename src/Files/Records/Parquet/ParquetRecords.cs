using System.Globalization;
using Ogive.Estimation;

namespace Ogive.Files.Records.Parquet;

/// <summary>A Parquet file, one row group after another.</summary>
internal sealed class ParquetRecords(InputFile file, ParquetFile parquet)
    : DecodedRecords(file, [.. parquet.Index.Range is { } range ? parquet.Names.Prepend(range.Name) : parquet.Names])
{
    private ColumnCells[] columns = [];
    private int[] rareSeen = [];
    private int nextGroup;
    private long rowsInGroup;
    private int rowInGroup;

    /// <summary>Returns what starts a pass over the file.</summary>
    public static Func<RecordReader> Of(InputFile file)
    {
        try
        {
            var parquet = new ParquetFile(file);
            return () => new ParquetRecords(file, parquet);
        }
        catch (Exception failure) when (IsDamage(failure))
        {
            throw Damaged(file, failure);
        }
    }

    public override void Dispose() => columns = [];

    protected override bool Decode(string?[] row)
    {
        try
        {
            if (!FindRow())
            {
                return false;
            }

            var first = row.Length - columns.Length;
            for (var column = 0; column < columns.Length; column++)
            {
                row[first + column] = columns[column].TextOf(rowInGroup, ref rareSeen[column]);
            }

            if (parquet.Index.Range is { } range)
            {
                row[0] = (range.Start + (range.Step * Line)).ToString(CultureInfo.InvariantCulture);
            }

            rowInGroup++;
            return true;
        }
        catch (Exception failure) when (IsDamage(failure))
        {
            throw Damaged(File, failure);
        }
    }

    private static bool IsDamage(Exception failure) =>
        failure is not (InvalidInputException or OperationCanceledException);

    private static InvalidInputException Damaged(InputFile file, Exception failure) =>
        file.Fault("the Parquet file is damaged or cut short. Save or download it again.", failure);

    private bool FindRow()
    {
        for (; rowInGroup == rowsInGroup; nextGroup++)
        {
            if (nextGroup == parquet.GroupCount)
            {
                return false;
            }

            (columns, rowInGroup, rowsInGroup) = ([], 0, parquet.RowsIn(nextGroup));
            columns = rowsInGroup == 0 ? [] : parquet.Read(nextGroup);
            rareSeen = new int[columns.Length];
        }

        return true;
    }
}
