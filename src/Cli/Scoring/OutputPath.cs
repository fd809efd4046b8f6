using System.CommandLine;
using Ogive.Cli.Terminal;
using Ogive.Estimation;
using Ogive.Files;

namespace Ogive.Cli.Scoring;

/// <summary>The file that <c>--out</c> names.</summary>
internal static class OutputPath
{
    public static string? Of(ParseResult parsed, Option<string> option) =>
        parsed.GetValue(option) is var path && path == OutputFile.StandardOutput && parsed.WantsJson()
            ? throw new InvalidInputException($"{option.Name} - and --json both write to standard output. Name a file, or leave one out.")
            : path;

    /// <summary>Writes the rows, headers first, if there is a path.</summary>
    public static void WriteCsv(string? path, IEnumerable<object?[]> rows)
    {
        if (path is not null)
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
