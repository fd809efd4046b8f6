using System.IO.Compression;
using System.Xml;

namespace Ogive.Files.Sources;

/// <summary>The cells of an xlsx workbook that its parser reports as empty, though they are not.</summary>
internal static class SheetSurvey
{
    /// <summary>Warns of errors such as #DIV/0!, and of formulas that were saved without their results.</summary>
    public static void Warn(InputFile file)
    {
        foreach (var sheet in file.Bytes.Worksheets)
        {
            if (Holds(sheet, " t=\"e\""u8))
            {
                file.Warn("the workbook has cells with errors, such as #N/A or #DIV/0!. They were read as empty.");
            }

            if (Holds(sheet, "</f>"u8) && FirstBareFormula(sheet) is { } cell)
            {
                file.Warn(
                    $"some formulas, as in cell {Wording.Quote(cell)}, were saved without their results, and were read "
                        + "as empty. To have them worked out, open the workbook in a spreadsheet and save it.");
            }
        }
    }

    private static bool Holds(ZipArchiveEntry sheet, ReadOnlySpan<byte> mark)
    {
        var buffer = new byte[1 << 16];
        using var xml = sheet.Open();
        for (int read; (read = xml.Read(buffer.AsSpan(mark.Length))) > 0;)
        {
            if (buffer.AsSpan(0, mark.Length + read).IndexOf(mark) >= 0)
            {
                return true;
            }

            buffer.AsSpan(read, mark.Length).CopyTo(buffer);
        }

        return false;
    }

    // Only a formula whose result is text may have an empty one.
    private static string? FirstBareFormula(ZipArchiveEntry sheet)
    {
        using var xml = XmlReader.Create(sheet.Open(), new() { CloseInput = true, IgnoreWhitespace = true });
        var (place, element, isText, isBare) = ("", "", false, false);
        while (xml.Read())
        {
            switch (xml.NodeType)
            {
                case XmlNodeType.Element when (element = xml.LocalName) == "c":
                    (place, isText, isBare) = (xml.GetAttribute("r") ?? "", xml.GetAttribute("t") == "str", false);
                    break;
                case XmlNodeType.Element when element == "f":
                    isBare = !isText;
                    break;
                case XmlNodeType.Text when element != "f":
                    isBare = false;
                    break;
                case XmlNodeType.EndElement when isBare && xml.LocalName == "c":
                    return place;
            }
        }

        return null;
    }
}
