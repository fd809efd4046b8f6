using System.Text.Json.Nodes;
using Ogive.Estimation.Items;
using Ogive.Files;
using Ogive.Files.Banks;

namespace Ogive.Cli.Calibration;

/// <summary>Writes the bank that a command's <c>--out</c> asks for.</summary>
internal static class BankOutput
{
    /// <summary>As CSV if the path ends in <c>.csv</c>, and otherwise as <paramref name="json"/>.</summary>
    public static void Save(string path, ItemBank bank, JsonObject json) => OutputFile.Write(path, writer =>
    {
        if (path.EndsWith(".csv", StringComparison.OrdinalIgnoreCase))
        {
            BankCsv.Write(writer, bank, BankForm.SlopeIntercept);
        }
        else
        {
            BankJson.Write(writer, json);
        }
    });
}
