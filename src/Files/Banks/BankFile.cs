using System.Text;
using System.Text.RegularExpressions;
using Ogive.Estimation.Items;
using Ogive.Files.Sources;

namespace Ogive.Files.Banks;

/// <summary>Reads an item bank: the JSON that calibration writes, or a table in catR's or mirt's form.</summary>
public static partial class BankFile
{
    /// <param name="file">The bank.</param>
    /// <param name="model">The model of the items for which the file names none.</param>
    /// <param name="scalingConstant">The D that multiplies a in a table in difficulty form.</param>
    public static ItemBank Read(InputFile file, ItemModel? model = null, double scalingConstant = 1)
    {
        if (file.Bytes.IsWorkbook || DocumentIn(file) is not { } json)
        {
            using var table = new BankTable(file, model, scalingConstant);
            return table.Read();
        }

        return scalingConstant == 1
            ? new BankDocument(file, model).Read(json)
            : throw file.Fault("a bank in JSON holds slopes, which need no scaling constant. Leave out --scaling-constant.");
    }

    private static string? DocumentIn(InputFile file)
    {
        using var reader = file.OpenText(TextEncoding.Detect(file));
        var block = new char[1 << 16];
        var text = new StringBuilder().Append(block, 0, reader.ReadBlock(block));
        if (!DocumentStart().IsMatch(text.ToString()))
        {
            return null;
        }

        for (int read; (read = reader.ReadBlock(block)) > 0;)
        {
            if (text.Append(block, 0, read).Length > FileLimits.MaxBankJsonCharacters)
            {
                throw file.Fault($"it is larger than the limit of {FileLimits.MaxBankJsonCharacters >> 20} MB for a bank in JSON. Split it.");
            }
        }

        return text.ToString();
    }

    // JSON, but not JSON Lines whose objects are flat: those are a table.
    [GeneratedRegex("""\A\s*(?>//.*\s+)*(?:\[\s*\{|\{(?![^\r\n\[{]*\}[ \t]*(?:[\r\n]|\z)))""")]
    private static partial Regex DocumentStart();
}
