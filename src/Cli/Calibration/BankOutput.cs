using System.CommandLine;
using System.Text.Json.Nodes;
using Ogive.Cli.Terminal;
using Ogive.Estimation;
using Ogive.Estimation.Items;
using Ogive.Files;
using Ogive.Files.Banks;

namespace Ogive.Cli.Calibration;

/// <summary>Writes the bank that a command's <c>--out</c> asks for.</summary>
internal static class BankOutput
{
    /// <summary>The path that a flag gives, checked before the work.</summary>
    /// <param name="parsed">The command line.</param>
    /// <param name="flag">The flag.</param>
    /// <param name="others">The command's other files.</param>
    public static string? PathOf(ParseResult parsed, Option<string> flag, params string?[] others) =>
        OutputPath.Of(parsed, flag, others) is var path
        && path?.EndsWith(".parquet", StringComparison.OrdinalIgnoreCase) == true
            ? throw new InvalidInputException($"{flag.Name}: a bank cannot be Parquet. Name a .json or .csv file.")
            : path;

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
