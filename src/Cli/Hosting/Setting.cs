using System.CommandLine;
using System.Globalization;
using System.Net;
using Ogive.Cli.Terminal;
using Ogive.Estimation;

namespace Ogive.Cli.Hosting;

/// <summary>A flag that can also be given as an environment variable: <c>--grpc-port</c> as <c>OGIVE_GRPC_PORT</c>. The flag wins.</summary>
internal sealed class Setting
{
    private readonly string variable;

    public Setting(string flag, string valueName, string description)
    {
        variable = $"OGIVE_{flag[2..].Replace('-', '_').ToUpperInvariant()}";
        Option = Flag.Of<string>(flag, valueName, $"{description} [{variable}]");
    }

    public Option<string> Option { get; }

    public static void AddTo(Command command, params IEnumerable<Setting> settings) => command.With(settings.Select(setting => setting.Option));

    /// <summary>Which of two settings that exclude each other applies, if either does.</summary>
    public static Setting? OneOf(ParseResult parsed, Setting first, Setting second)
    {
        Setting[] both = [first, second];
        var flagged = both.Where(setting => setting.IsFlagged(parsed)).ToList();
        var given = flagged.Count > 0 ? flagged : [.. both.Where(setting => setting.Text(parsed) is not null)];
        return given.Count < 2
            ? given.FirstOrDefault()
            : throw new InvalidInputException($"{first.Source(parsed)} and {second.Source(parsed)} are both given. Give one of them.");
    }

    public bool IsFlagged(ParseResult parsed) => parsed.GetValue(Option) is not null;

    /// <summary>The flag or the variable, whichever the value came from.</summary>
    public string Source(ParseResult parsed) => IsFlagged(parsed) || Text(parsed) is null ? Option.Name : variable;

    public string? Text(ParseResult parsed) =>
        parsed.GetValue(Option) ?? (Environment.GetEnvironmentVariable(variable) is { Length: > 0 } value ? value : null);

    public string Required(ParseResult parsed) =>
        Text(parsed) ?? throw new InvalidInputException($"{Option.Name} is missing. Give it, or set {variable}.");

    public int? Number(ParseResult parsed, int least, int most) => Text(parsed) switch
    {
        null => null,
        var text when int.TryParse(text, CultureInfo.InvariantCulture, out var number) && number >= least && number <= most => number,
        _ => throw Refusal(parsed, $"Give a whole number from {least} to {most}."),
    };

    public int? Port(ParseResult parsed) => Number(parsed, 0, IPEndPoint.MaxPort);

    public IPAddress? Address(ParseResult parsed) => Text(parsed) switch
    {
        null => null,
        "localhost" => IPAddress.Loopback,
        var text when text.AsSpan().ContainsAny('.', ':') && IPAddress.TryParse(text, out var address) => address,
        _ => throw Refusal(parsed, "Give an IP address, such as 127.0.0.1."),
    };

    public string? Choice(ParseResult parsed, params string[] choices) => Text(parsed) is not { } text
        ? null
        : Array.Find(choices, choice => choice.Equals(text, StringComparison.OrdinalIgnoreCase))
            ?? throw Refusal(parsed, $"Give one of {string.Join(", ", choices)}.");

    /// <summary>Repeats the value, so it is not for a setting that may hold a secret.</summary>
    public InvalidInputException Refusal(ParseResult parsed, string remedy) =>
        new($"{Source(parsed)}: \"{Text(parsed)}\" cannot be used. {remedy}");
}
