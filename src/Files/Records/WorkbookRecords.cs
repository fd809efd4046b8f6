using System.Globalization;
using ExcelDataReader;
using Ogive.Estimation;
using Ogive.Files.Sources;

namespace Ogive.Files.Records;

/// <summary>One sheet of an Excel workbook. A line is the sheet's row number.</summary>
internal sealed class WorkbookRecords(InputFile file) : RecordReader(file)
{
    private IExcelDataReader? workbook;
    private string?[] cells = [];
    private long characters;

    /// <summary>Returns what starts a pass over the file.</summary>
    public static Func<RecordReader> Of(InputFile file)
    {
        try
        {
            SheetSurvey.Warn(file);
            return () => new WorkbookRecords(file);
        }
        catch (Exception failure) when (IsDamage(failure))
        {
            throw Damaged(file, failure);
        }
    }

    public override void Dispose() => workbook?.Dispose();

    protected override bool Next()
    {
        try
        {
            if (workbook is null)
            {
                // First, since it registers the code pages, and the configuration's constructor asks for one.
                var western = TextEncoding.Western;
                workbook = ExcelReaderFactory.CreateReader(File.Bytes.Open(), new() { FallbackEncoding = western });
                ChooseSheet(workbook);
                RequireWidth(Count = workbook.FieldCount);
                RequireProportion(workbook);
                cells = new string?[Count];
            }

            if (!workbook.Read())
            {
                return false;
            }

            Line++;
            for (var column = 0; column < Count; column++)
            {
                cells[column] = TextOf(workbook, column);
            }

            // One shared text can stand in any number of cells.
            var length = cells.Sum(cell => (long)(cell?.Length ?? 0));
            UnpackedStream.CheckDecoded(File, characters += length);
            return length <= FileLimits.MaxLineCharacters ? true : throw LineTooLong(File, Line);
        }
        catch (Exception failure) when (IsDamage(failure))
        {
            throw Damaged(File, failure);
        }
    }

    protected override ReadOnlySpan<char> Cell(int column) => cells[column];

    private static bool IsDamage(Exception failure) =>
        failure is not (InvalidInputException or OperationCanceledException);

    private static InvalidInputException Damaged(InputFile file, Exception failure) =>
        file.Fault("the workbook is damaged or has a password. Save it again as xlsx or CSV.", failure);

    private static string? TextOf(IExcelDataReader sheet, int column) => sheet.GetValue(column) switch
    {
        // A time of day alone is kept as one on the calendar's day 0.
        DateTime { Year: < 1900 } time => time.ToString("HH:mm:ss.FFF", CultureInfo.InvariantCulture),
        DateTime time => time.ToString("yyyy-MM-dd'T'HH:mm:ss.FFF", CultureInfo.InvariantCulture),

        // The format 000 is how a spreadsheet shows the id 007.
        double number when double.IsInteger(number) && Math.Abs(number) < 1e18 =>
            number.ToString(WholeNumberFormat(sheet.GetNumberFormatString(column)), CultureInfo.InvariantCulture),
        var value => Convert.ToString(value, CultureInfo.InvariantCulture),
    };

    private static string WholeNumberFormat(string? shown) =>
        shown is ['0', ..] && !shown.AsSpan().ContainsAnyExcept('0') ? shown : "F0";

    // The parser hands out every cell up to the furthest that was ever touched, and one stray cell can make billions.
    private void RequireProportion(IExcelDataReader sheet)
    {
        if (UnpackedStream.IsOutOfProportion(File.Bytes.PackedLength, (long)sheet.RowCount * Math.Max(Count, 1)))
        {
            throw File.Fault(
                $"the sheet {Wording.Quote(sheet.Name)} reaches row {sheet.RowCount:N0} and column {Count:N0}, "
                    + "but is nearly empty. Delete the rows and columns beyond the table, or copy it to a new sheet.");
        }
    }

    private void ChooseSheet(IExcelDataReader sheets)
    {
        var names = new List<string>();
        var filled = new List<(int Sheet, int Width)>();
        do
        {
            if (sheets.FieldCount > 0 && sheets.VisibleState is null or "visible")
            {
                filled.Add((names.Count, sheets.FieldCount));
            }

            names.Add(sheets.Name);
        }
        while (sheets.NextResult());

        // A sheet of one column is a cover or notes, if there is any other.
        var chosen = File.Options.Sheet is { } wanted
            ? Find(wanted, names)
            : filled.OrderBy(sheet => sheet.Width == 1).FirstOrDefault().Sheet;
        if (File.Options.Sheet is null && filled.Count > 1)
        {
            File.Warn(
                $"the sheet {Wording.Quote(names[chosen])} was read, of {Wording.List(names)}. "
                    + "Choose another with --sheet.");
        }

        sheets.Reset();
        for (var sheet = 0; sheet < chosen; sheet++)
        {
            sheets.NextResult();
        }
    }

    private int Find(string wanted, List<string> names) =>
        names.FindIndex(name => name.Trim().Equals(wanted.Trim(), StringComparison.OrdinalIgnoreCase))
            is >= 0 and var named ? named
        : int.TryParse(wanted, out var number) && number >= 1 && number <= names.Count ? number - 1
        : throw File.Fault($"there is no sheet {Wording.Quote(wanted)}. Give --sheet one of {Wording.List(names)}.");
}
