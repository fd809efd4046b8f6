using System.CommandLine;
using Ogive.Estimation;
using Ogive.Files;

namespace Ogive.Cli.Terminal;

/// <summary>The file that a flag such as <c>--out</c> names.</summary>
internal static class OutputPath
{
    /// <summary>The path, if one is given. It is checked before the work, whose result would otherwise be lost.</summary>
    /// <param name="others">The command's other files, which the output must not replace.</param>
    public static string? Of(ParseResult parsed, Option<string> flag, params string?[] others) => parsed.GetValue(flag) switch
    {
        OutputFile.StandardOutput when parsed.WantsJson() =>
            throw new InvalidInputException($"{flag.Name} - and --json both write to standard output. Name a file, or leave one out."),
        OutputFile.StandardOutput => OutputFile.StandardOutput,
        null => null,
        var path when path.Length == 0 || Directory.Exists(path) || !Directory.Exists(Path.GetDirectoryName(Path.GetFullPath(path))) =>
            throw new InvalidInputException($"{flag.Name}: '{path}' cannot be written. Name a file in a folder that exists."),
        var path when others.Any(other => !string.IsNullOrEmpty(other) && Path.GetFullPath(other) == Path.GetFullPath(path)) =>
            throw new InvalidInputException($"{flag.Name}: '{path}' is one of this command's other files, and would be lost. Name another."),
        var path => path,
    };

    /// <summary>Writes the rows, headers first, if there is a path: as CSV, unless it ends in .parquet.</summary>
    public static void WriteCsv(string? path, IEnumerable<object?[]> rows)
    {
        if (path?.EndsWith(".parquet", StringComparison.OrdinalIgnoreCase) == true)
        {
            OutputFile.WriteBytes(path, output => ParquetTable.Write(output, rows));
        }
        else if (path is not null)
        {
            OutputFile.Write(path, writer =>
            {
                using var csv = new CsvWriter(writer);
                foreach (var row in rows)
                {
                    csv.WriteRow(row);
                }
            });
        }
    }
}
