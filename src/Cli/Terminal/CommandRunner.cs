using System.CommandLine;
using System.CommandLine.Invocation;
using System.CommandLine.Parsing;
using Grpc.Core;
using Ogive.Contracts;
using Ogive.Estimation;

namespace Ogive.Cli.Terminal;

/// <summary>Runs a command line, and turns every failure into one message and an exit code.</summary>
internal static class CommandRunner
{
    public const int Failure = 1;
    public const int BadInput = 2;

    /// <summary>How long a command may take to finish its work in hand after Ctrl+C or SIGTERM.</summary>
    private static readonly TimeSpan TimeToStop = TimeSpan.FromSeconds(60);

    /// <summary>Ids are users' text: one that starts with @ is not the name of a file of further arguments.</summary>
    public static ParseResult Parse(RootCommand root, string[] arguments) =>
        root.Parse(arguments, new ParserConfiguration { ResponseFileTokenReplacer = null });

    /// <summary>The words that name the command, such as <c>ratings</c> and <c>top</c>.</summary>
    public static string[] WordsOf(ParseResult parsed)
    {
        string[] words = [];
        for (var result = parsed.CommandResult; result.Parent is CommandResult parent; result = parent)
        {
            words = [result.Command.Name, .. words];
        }

        return words;
    }

    public static async Task<int> RunAsync(ParseResult parsed)
    {
        if (parsed.Errors.Count > 0 && parsed.Action is ParseErrorAction)
        {
            return ReportUsage(parsed);
        }

        try
        {
            if (parsed.Action == parsed.CommandResult.Command.Action)
            {
                CsvOutput.Begin(parsed);
            }

            return await parsed.InvokeAsync(
                new InvocationConfiguration { EnableDefaultExceptionHandler = false, ProcessTerminationTimeout = TimeToStop });
        }
        catch (Exception failure)
        {
            var (exitCode, message) = Explain(failure);
            Output.Warn($"ogive: {message}");
            return exitCode;
        }
    }

    private static int ReportUsage(ParseResult parsed)
    {
        foreach (var error in parsed.Errors)
        {
            Output.Warn($"ogive: {error.Message}");
        }

        var command = parsed.CommandResult.Command;
        if (command.Subcommands.Count > 0)
        {
            Output.Warn($"Commands: {string.Join(", ", command.Subcommands.Where(sub => !sub.Hidden).Select(sub => sub.Name))}.");
        }

        Output.Warn($"See `{string.Join(' ', WordsOf(parsed).Prepend("ogive"))} --help`.");
        return BadInput;
    }

    private static (int ExitCode, string Message) Explain(Exception failure) => failure switch
    {
        AggregateException { InnerException: { } inner } => Explain(inner),
        InvalidInputException => (BadInput, failure.Message),
        ServiceException refusal => (ExitCodeOf((StatusCode)refusal.Code), refusal.Message),
        RpcException { Status.DebugException: HttpRequestException cause } =>
            (Failure, $"The server cannot be reached: {cause.Message} Check that it is running and that --server is its gRPC address."),
        RpcException call => (ExitCodeOf(call.StatusCode), call.Status.Detail),
        OperationCanceledException => (Failure, "Stopped before the end."),
        _ => (Failure, failure.Message),
    };

    private static int ExitCodeOf(StatusCode code) =>
        code is StatusCode.InvalidArgument or StatusCode.NotFound or StatusCode.AlreadyExists
            or StatusCode.FailedPrecondition or StatusCode.OutOfRange
            ? BadInput
            : Failure;
}
