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

    /// <summary>Prints <paramref name="json"/> under <c>--json</c>, and otherwise calls <paramref name="print"/>.</summary>
    public static void Result(ParseResult command, object json, Action print)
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

    public static void Line(string text = "") => Console.Out.WriteLine(Printable(text, keepLines: true));

    public static void Warn(string text) => Console.Error.WriteLine(Printable(text, keepLines: true));

    /// <summary>Users' text with its control characters spelled out, so that it cannot move the cursor or recolour the terminal.</summary>
    public static string Printable(string text, bool keepLines = false) =>
        text.Any(char.IsControl)
            ? string.Concat(text.Select(c => char.IsControl(c) && !(keepLines && c == '\n') ? $"\\x{(int)c:x2}" : c.ToString()))
            : text;
}
