using System.CommandLine;
using Ogive.Files;

namespace Ogive.Cli.Terminal;

/// <summary>Standard output under <c>--csv</c>, which takes one table, under one line of headers.</summary>
internal static class CsvOutput
{
    private static string? chosen;
    private static string[] notMentioned = [];
    private static object?[]? headers;

    public static bool IsOn { get; private set; }

    /// <summary>Whether the command has put forward a table, chosen or not.</summary>
    public static bool HasTable { get; private set; }

    /// <summary>Reads the flags, once, before the process's command runs.</summary>
    public static void Begin(ParseResult parsed)
    {
        if (!parsed.WantsCsv())
        {
            return;
        }

        CsvFlags.RequireStandardOutput(parsed);
        var (tables, asked) = (CsvFlags.TablesOf(parsed), CsvFlags.TableAskedFor(parsed));
        IsOn = true;
        chosen = asked ?? tables.FirstOrDefault();
        notMentioned = asked is null ? [.. tables.Skip(1)] : [];
    }

    /// <summary>
    /// Writes the rows, headers first, if they are the chosen table, and passes over the command's other named tables.
    /// Rows under the same headers as before go on with that table, as in a command that follows changes.
    /// </summary>
    /// <returns>False where the rows are to be shown as text: without <c>--csv</c>, or in a second table.</returns>
    public static bool TryWrite(string? name, IEnumerable<object?[]> rows)
    {
        if (!IsOn)
        {
            return false;
        }

        if (chosen is not null && name != chosen)
        {
            HasTable = true;
            return name is not null;
        }

        var first = rows.First();
        if (headers is not null && !headers.SequenceEqual(first))
        {
            return false;
        }

        var due = headers is null ? rows : rows.Skip(1);
        OutputPath.WriteCsv(OutputFile.StandardOutput, due.Select(row => Array.ConvertAll(row, ValueOf)));
        (headers, HasTable) = (first, true);
        MentionOthers();
        return true;
    }

    /// <summary>Puts forward rows, headers first, that the readable output gives as sentences or not at all.</summary>
    public static void Offer(string? name, IEnumerable<object?[]> rows) => TryWrite(name, rows);

    private static object? ValueOf(object? cell) => cell is Figure figure ? figure.Value : cell;

    private static void MentionOthers()
    {
        if (notMentioned.Length > 0)
        {
            var others = string.Join(" or ", notMentioned);
            Output.Warn($"This is the table '{chosen}'. For another, give {CsvFlags.TableFlag} {others}.");
            notMentioned = [];
        }
    }
}
