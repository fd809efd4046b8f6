using System.Text;
using System.Text.RegularExpressions;

namespace Ogive.Files.Sources;

/// <summary>The formats that are known but not read, each with a way to save its table as one that is.</summary>
internal static class ForeignFormat
{
    private const string FromR = "In R, save the table with write.csv(data, \"data.csv\", row.names = FALSE).";
    private const string FromSas = "In SAS, save it with PROC EXPORT and DBMS=CSV.";
    private const string FromSpss = "Open it in SPSS, and save it as .sav without a password.";
    private const string Unpack = "Unpack it first, or pack it with gzip or zip.";
    private const string FromSource = "Export the table as CSV or xlsx from the program that it came from.";

    // Each pattern is matched against the file's first bytes, taken as Latin-1.
    private static readonly (string Start, string Name, string Remedy)[] Formats =
    [
        (@"<stata_dta>|[\x66-\x73][\x01\x02]\x01[\x00-\x08]", "a Stata file",
            "In Stata, save it with: export delimited using data.csv, nolabel"),
        (@"\x00{12}\xC2\xEA\x81\x60", "a SAS data set", FromSas),
        (@"HEADER RECORD\*{7}LIB", "a SAS transport file", FromSas),
        (@"RD[XAB][23]\n|[XB]\n(?:\x00{3}[\x02\x03]|[\x02\x03]\x00{3})|A\n[23]\n\d{6}\n", "an R data file", FromR),
        (@"ARROW1\x00|FEA1\x00|\xFF{4}.{3}\x00", "an Arrow or Feather file", "Save it as Parquet or CSV."),
        (@"PARE[\x00-\x1F]|PARE.{3}\x00", "an encrypted Parquet file", "Save it without encryption."),
        (@".{8}ENCRYPTEDSAV", "an SPSS file with a password", FromSpss),
        (@".{40}ASCII SPSS PORT FILE", "an SPSS portable file", FromSpss),
        (@"SQLite format 3\x00", "an SQLite database", "Export the table, as with: sqlite3 -header -csv"),
        (@"\x00\x01\x00\x00Standard (?:Jet|ACE)", "an Access database", "Export the table as CSV or xlsx."),
        (@"\x89HDF|MATLAB \d\.\d MAT", "an HDF5 or MATLAB file", FromSource),
        (@"\x93NUMPY|\x80[\x04\x05]\x95", "a NumPy or pickle file", "In Python, save the table as CSV or Parquet."),
        (@"Obj\x01|ORC[\x00-\x08]", "an Avro or ORC file", "Save it as Parquet or CSV."),
        (@"%PDF", "a PDF document", FromSource),
        (@"\{\\rtf", "an RTF document", FromSource),
        (@"\x89PNG|\xFF\xD8\xFF", "a picture", FromSource),
        (@"(?:\xEF\xBB\xBF)?\s*<(?i:!doctype html|html[\s>]|table[\s>]|\?xml\s)", "HTML or XML",
            "If it holds a table, open it in a spreadsheet and save it as xlsx or CSV."),
        (@"BZh\d1AY&SY|\xFD7zXZ", "packed with bzip2 or xz", $"{Unpack} If R saved it, use write.csv instead."),
        (@"\x28\xB5\x2F\xFD|7z\xBC\xAF|Rar!\x1A", "packed with zstd, 7-Zip or RAR", Unpack),
        (@".{257}ustar[\x00 ][0 ][0\x00]", "a tar archive", "Unpack it and name one of its files."),
    ];

    /// <summary>The cause and the remedy, if a file that starts so is in such a format.</summary>
    public static string? Of(byte[] head)
    {
        var start = Encoding.Latin1.GetString(head);

        // A plain table is spared the patterns, which would slow every start.
        var isPlain = head is [not ((byte)'<' or (byte)'%' or (byte)'{' or 0xEF or <= (byte)' '), not (byte)'\n', ..]
            && !head.AsSpan().ContainsAnyInRange((byte)0, (byte)8)
            && !start.Contains("SPSS PORT", StringComparison.Ordinal)
            && !start.StartsWith("HEADER RECORD", StringComparison.Ordinal)
            && !start.StartsWith("RDA", StringComparison.Ordinal)
            && !start.StartsWith("BZh", StringComparison.Ordinal);
        return isPlain ? null : Formats
            .Where(format => Regex.IsMatch(start, $@"\A(?:{format.Start})", RegexOptions.Singleline))
            .Select(format => $"this is {format.Name}, which cannot be read. {format.Remedy}")
            .FirstOrDefault();
    }

    /// <summary>The same for a format that is a zip archive of these files.</summary>
    public static string? OfArchive(IEnumerable<string> paths) => paths
        .Select(path => path switch
        {
            "content.xml" => "this is an OpenDocument file. Save it as xlsx or CSV.",
            "word/document.xml" => $"this is a Word document, which cannot be read. {FromSource}",
            "Index/Document.iwa" => "this is a Numbers file, which cannot be read. Export it as xlsx or CSV.",
            "xdata.json" => "this is a jamovi file, which cannot be read. Export it as CSV.",
            _ => null,
        })
        .FirstOrDefault(cause => cause is not null);
}
