using System.Globalization;
using System.IO.Compression;
using System.Security;

namespace Ogive.Files.Tests;

/// <summary>Writes the smallest workbook that a spreadsheet opens.</summary>
internal static class Workbook
{
    private const string Main = "http://schemas.openxmlformats.org/spreadsheetml/2006/main";
    private const string Package = "http://schemas.openxmlformats.org/package/2006/relationships";
    private const string Relations = "http://schemas.openxmlformats.org/officeDocument/2006/relationships";

    /// <summary>A number shown with three digits, as in 007.</summary>
    public sealed record Padded(int Number);

    public sealed record Error(string Text);

    private sealed record SharedText;

    public static byte[] Of(params (string Name, object[][] Rows)[] sheets) => Zip(Parts(sheets));

    /// <summary>One shared text on each of many rows.</summary>
    public static byte[] Repeating(string text, int rows) => Zip(
    [
        .. Parts([("Sheet1", [.. Enumerable.Repeat<object[]>([new SharedText()], rows)])]),
        ("xl/sharedStrings.xml", $"""<sst xmlns="{Main}"><si><t>{text}</t></si></sst>"""),
    ]);

    private static (string Path, string Text)[] Parts((string Name, object[][] Rows)[] sheets)
    {
        var list = string.Concat(sheets.Select((sheet, n) => $"""<sheet name="{sheet.Name}" sheetId="{n + 1}" r:id="s{n}"/>"""));
        var links = string.Concat(sheets.Select((_, n) =>
            $"""<Relationship Id="s{n}" Type="{Relations}/worksheet" Target="worksheets/sheet{n}.xml"/>"""));
        return
        [
            ("xl/workbook.xml", $"""<workbook xmlns="{Main}" xmlns:r="{Relations}"><sheets>{list}</sheets></workbook>"""),
            ("xl/_rels/workbook.xml.rels", $"""<Relationships xmlns="{Package}">{links}</Relationships>"""),
            ("xl/styles.xml", $"""
                <styleSheet xmlns="{Main}"><numFmts><numFmt numFmtId="164" formatCode="000"/></numFmts>
                <cellXfs><xf numFmtId="0"/><xf numFmtId="22" applyNumberFormat="1"/><xf numFmtId="164" applyNumberFormat="1"/></cellXfs></styleSheet>
                """),
            .. sheets.Select((sheet, n) => ($"xl/worksheets/sheet{n}.xml", Sheet(sheet.Rows))),
        ];
    }

    public static byte[] Zip(params (string Path, string Text)[] entries)
    {
        var packed = new MemoryStream();
        using (var zip = new ZipArchive(packed, ZipArchiveMode.Create))
        {
            foreach (var (path, text) in entries)
            {
                using var writer = new StreamWriter(zip.CreateEntry(path).Open());
                writer.Write(text);
            }
        }

        return packed.ToArray();
    }

    private static string Sheet(object[][] rows)
    {
        string Cells(object[] row, int line) =>
            string.Concat(row.Select((cell, column) => Cell(cell, $"{Letters(column)}{line}")));
        var xml = rows.Select((row, n) => $"""<row r="{n + 1}">{Cells(row, n + 1)}</row>""");
        return $"""<worksheet xmlns="{Main}"><sheetData>{string.Concat(xml)}</sheetData></worksheet>""";
    }

    private static string Letters(int column) =>
        $"{(column < 26 ? "" : Letters((column / 26) - 1))}{(char)('A' + (column % 26))}";

    private static string Cell(object value, string place) => value switch
    {
        null => "",
        string text => $"""<c r="{place}" t="inlineStr"><is><t>{SecurityElement.Escape(text)}</t></is></c>""",
        bool flag => $"""<c r="{place}" t="b"><v>{(flag ? 1 : 0)}</v></c>""",
        DateTime time => $"""<c r="{place}" s="1"><v>{time.ToOADate()}</v></c>""",
        Padded id => $"""<c r="{place}" s="2"><v>{id.Number}</v></c>""",
        SharedText => $"""<c r="{place}" t="s"><v>0</v></c>""",
        Error error => $"""<c r="{place}" t="e"><v>{error.Text}</v></c>""",
        _ => $"""<c r="{place}"><v>{Convert.ToString(value, CultureInfo.InvariantCulture)}</v></c>""",
    };
}
