using System.CommandLine;
using System.CommandLine.Parsing;
using Ogive.Estimation;
using Ogive.Files;

namespace Ogive.Cli.Terminal;

/// <summary>The flags that ask for a command's table as CSV.</summary>
internal static class CsvFlags
{
    public const string TableFlag = "--csv-table";

    /// <summary>The flags for which <c>-</c> means standard output.</summary>
    private static readonly string[] OutputFlags = ["--out", "--products", "--raters", "--rejects", "--save-reading"];

    public static Option<bool> Csv { get; } = new("--csv")
    {
        Description = "Print the table as CSV and nothing else on standard output.",
        Recursive = true,
    };

    /// <summary>Lets a command of several tables be asked for any. <c>--csv</c> alone gives the first.</summary>
    /// <param name="names">The <see cref="TextTable.Name"/> of each.</param>
    public static Command WithTables(this Command command, params string[] names) =>
        command.With(new TableOption(names));

    public static bool WantsCsv(this ParseResult parsed) => parsed.GetValue(Csv) || TableAskedFor(parsed) is not null;

    /// <summary>The names of the command's tables. There are none where it has only one.</summary>
    public static string[] TablesOf(ParseResult parsed) => TableOptionOf(parsed)?.Names ?? [];

    public static string? TableAskedFor(ParseResult parsed) =>
        TableOptionOf(parsed) is { } flag ? parsed.GetValue(flag) : null;

    /// <summary>Refuses, before any work is done, whatever else would write to standard output.</summary>
    public static void RequireStandardOutput(ParseResult parsed)
    {
        if (parsed.WantsJson())
        {
            throw new InvalidInputException("--csv and --json both say how to print the result. Give one.");
        }

        var rival = parsed.CommandResult.Children.OfType<OptionResult>().FirstOrDefault(given =>
            OutputFlags.Contains(given.Option.Name) && given.Tokens is [{ Value: OutputFile.StandardOutput }]);
        if (rival is not null)
        {
            throw new InvalidInputException(
                $"{rival.Option.Name} - and --csv both write to standard output. Name a file, or leave one out.");
        }
    }

    private static TableOption? TableOptionOf(ParseResult parsed) =>
        parsed.CommandResult.Command.Options.OfType<TableOption>().FirstOrDefault();

    private sealed class TableOption : Option<string>
    {
        public TableOption(string[] names)
            : base(TableFlag)
        {
            Names = names;
            HelpName = string.Join('|', names);
            Description = $"Print this table as CSV. --csv alone prints {names[0]}.";
            Validators.Add(result =>
            {
                if (result.Tokens is [{ Value: var name }] && !names.Contains(name))
                {
                    result.AddError($"{TableFlag} cannot be '{name}'. Give one of {string.Join(", ", names)}.");
                }
            });
        }

        public string[] Names { get; }
    }
}
