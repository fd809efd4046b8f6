using System.CommandLine;
using System.Text.Encodings.Web;
using System.Text.Json;
using System.Text.Json.Serialization;

namespace Ogive.Cli.Terminal;

/// <summary>Where a command's words go: results to standard output, everything else to standard error.</summary>
internal static class Output
{
    private static readonly JsonSerializerOptions JsonFormat = new(JsonSerializerDefaults.Web)
    {
        Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping,
        Converters = { new JsonStringEnumConverter(JsonNamingPolicy.KebabCaseLower), new MessageJsonConverter() },
    };

    public static Option<bool> JsonOption { get; } =
        new("--json") { Description = "Print one JSON object and nothing else on standard output.", Recursive = true };

    public static bool WantsJson(this ParseResult command) => command.GetValue(JsonOption);

    /// <summary>
    /// Prints <paramref name="json"/> under <c>--json</c>, and otherwise calls <paramref name="print"/>.
    /// Under <c>--csv</c>, where that prints no table, the fields of <paramref name="json"/> make one row.
    /// </summary>
    public static void Result(ParseResult command, object json, Action print)
    {
        ResultOfExport(command, json, print);
        if (CsvOutput.IsOn && !CsvOutput.HasTable)
        {
            var rows = ResultRow.Of(JsonSerializer.SerializeToElement(json, JsonFormat));
            if (rows[0].Length > 0)
            {
                CsvOutput.Offer(name: null, rows);
            }
        }
    }

    /// <summary>As <see cref="Result"/>, for a command that writes its CSV itself, so that no row is added.</summary>
    public static void ResultOfExport(ParseResult command, object json, Action print)
    {
        if (command.WantsJson())
        {
            using var output = Console.OpenStandardOutput();
            JsonSerializer.Serialize(output, json, JsonFormat);
            output.WriteByte((byte)'\n');
        }
        else
        {
            print();
        }
    }

    /// <summary>A line of a result. Under <c>--csv</c> it goes to standard error, without empty lines.</summary>
    public static void Line(string text = "")
    {
        if (!CsvOutput.IsOn)
        {
            Console.Out.WriteLine(Printable(text, keepLines: true));
        }
        else if (text.Trim('\n') is { Length: > 0 } words)
        {
            Warn(words);
        }
    }

    public static void Warn(string text) => Console.Error.WriteLine(Printable(text, keepLines: true));

    /// <summary>Users' text with its control characters spelled out, so that it cannot move the cursor or recolour the terminal.</summary>
    public static string Printable(string text, bool keepLines = false) =>
        text.Any(char.IsControl)
            ? string.Concat(text.Select(c => char.IsControl(c) && !(keepLines && c == '\n') ? $"\\x{(int)c:x2}" : c.ToString()))
            : text;
}
