using System.CommandLine;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Logging;
using Microsoft.Extensions.Logging.Console;

namespace Ogive.Cli.Hosting;

/// <summary>A server's log, on standard error. By default it is silent while all is well.</summary>
internal static class ServerLog
{
    private const string TimeFormat = "yyyy-MM-ddTHH:mm:ss.fffZ";

    private static readonly Setting Level = new("--log-level", "LEVEL", "debug, information, warning (the default), error or none.");
    private static readonly Setting Format = new("--log-format", "FORMAT", "text (the default) or json.");

    /// <summary>These warn of things that are no fault, or repeat for every call a failure that is reported once elsewhere.</summary>
    private static readonly string[] Chatty =
    [
        "Orleans.Runtime.Silo", "Orleans.Runtime.SiloLifecycleSubject", "Microsoft.Extensions.Hosting",
        "Microsoft.Extensions.Diagnostics.HealthChecks", "Orleans.Hosting.ReminderOptionsValidator", "Orleans.Runtime.Watchdog",
        "Polly", "Orleans.Storage.AdoNetGrainStorage", "Ogive.Silo.State.GrainStateStore",
    ];

    public static void AddTo(Command command) => Setting.AddTo(command, Level, Format);

    public static Action<IServiceCollection> Of(ParseResult parsed, LogLevel byDefault)
    {
        var level = Level.Choice(parsed, "debug", "information", "warning", "error", "none") is { } name
            ? Enum.Parse<LogLevel>(name, ignoreCase: true)
            : byDefault;
        var json = Format.Choice(parsed, "text", "json") == "json";
        return services => services.AddLogging(logging =>
        {
            if (level != LogLevel.None)
            {
                Write(logging, level, json);
            }
        });
    }

    private static void Write(ILoggingBuilder logging, LogLevel level, bool json)
    {
        logging.SetMinimumLevel(level);
        foreach (var category in level >= LogLevel.Warning ? Chatty : [])
        {
            logging.AddFilter(category, LogLevel.Critical);
        }

        // Below warning, the web server logs URLs, which hold raters' ids, and malformed headers, which may hold keys.
        logging.AddFilter("Microsoft.AspNetCore", level > LogLevel.Warning ? level : LogLevel.Warning);
        logging.AddFilter("Grpc", level > LogLevel.Warning ? level : LogLevel.Warning);

        // A log that nobody drains must not stop the server.
        logging.AddConsole(console =>
            (console.LogToStandardErrorThreshold, console.QueueFullMode) = (LogLevel.Trace, ConsoleLoggerQueueFullMode.DropWrite));
        if (json)
        {
            logging.AddJsonConsole(format => (format.TimestampFormat, format.UseUtcTimestamp) = (TimeFormat, true));
        }
        else
        {
            logging.AddSimpleConsole(format =>
            {
                (format.TimestampFormat, format.UseUtcTimestamp) = ($"{TimeFormat} ", true);
                (format.SingleLine, format.ColorBehavior) = (true, LoggerColorBehavior.Disabled);
            });
        }
    }
}
