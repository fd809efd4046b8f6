using System.CommandLine;
using System.Diagnostics;
using System.Globalization;
using Ogive.Cli.Terminal;
using Ogive.Estimation;
using Ogive.Estimation.Adaptive;
using Ogive.Grains.Sessions;

namespace Ogive.Cli.Adaptive;

/// <summary>A test in the terminal. The dialogue goes to standard error, and the result to standard output.</summary>
internal static class TakeCommand
{
    /// <summary>Nobody at a terminal wants the whole bank.</summary>
    private const int DefaultLength = 20;

    public static Command Create()
    {
        var seed = Flag.Of<long?>("--seed", "N", "Settles the random choices. By default they differ each time.");
        var texts = Flag.Of<string>("--questions", "FILE", "What to ask, in columns item and title.");
        var command = new Command("take", $"Take a test in the terminal, by default of {DefaultLength} items.") { seed, texts };
        var flags = new FileTestFlags(command);
        flags.Design.WithPretests().WithTimeLimit();
        command.SetAction(async (parsed, cancellation) =>
        {
            var session = flags.Read(parsed, WithAnEnd).Start(parsed.GetValue(seed) ?? Random.Shared.NextInt64());
            var questions = flags.ReadQuestions(parsed, parsed.GetValue(texts));
            var clock = Stopwatch.StartNew();
            Output.Warn("Type each response and press Enter. Type q to finish early.");
            while (session.Next() is { } item
                && await AskAsync(session, item, questions.GetValueOrDefault(item.Id, item.Id), clock, cancellation))
            {
                Output.Warn($"    ability {session.Result.Theta:0.00}, SE {session.Result.StandardError:0.00}");
            }

            var result = session.Result.ToMessage();
            var reason = session.StopReason is null ? V1.StopReason.EndedEarly : session.StopReason.ToMessage();
            var json = ResultView.Json(result, reason);
            json["steps"] = session.Steps.Select(step => new { Item = step.Item.Id, step.Response, Pretest = step.Item.IsPretest });
            Output.Warn("");
            Output.Result(parsed, json, () => ResultView.Print(result, reason));
        });
        return command;
    }

    private static TestDesign WithAnEnd(TestDesign design) =>
        design.Stop == new StopRules() ? design with { Stop = new StopRules { MaxLength = DefaultLength } } : design;

    /// <summary>Asks until it has an answer to record. False where the examinee leaves, or answers after the time limit.</summary>
    private static async Task<bool> AskAsync(TestSession session, TestItem item, string question, Stopwatch clock, CancellationToken cancellation)
    {
        var choices = item.Codes is [0, 1] ? "1 right, 0 wrong" : string.Join(", ", item.Codes.Order());
        while (true)
        {
            Console.Error.Write($"{session.Steps.Count + 1,2}. {Output.Printable(question)} ({choices}{(session.CanSkip ? ", s skip" : "")}): ");
            var typed = (await ReadLineAsync(cancellation))?.Trim().ToLowerInvariant();
            session.Elapsed = clock.Elapsed;
            if (typed is null or "q" or "quit" || session.StopReason is not null)
            {
                return false;
            }

            try
            {
                session.Record(item, ResponseOf(typed, item));
                return true;
            }
            catch (InvalidInputException refusal)
            {
                Output.Warn($"    {refusal.Message}");
            }
        }
    }

    private static int? ResponseOf(string typed, TestItem item) => typed switch
    {
        "s" or "skip" => null,
        "y" or "yes" when item.Codes is [0, 1] => 1,
        "n" or "no" when item.Codes is [0, 1] => 0,
        _ when int.TryParse(typed, CultureInfo.InvariantCulture, out var code) => code,
        _ => throw new InvalidInputException($"'{typed}' is not a response. Give one of {string.Join(", ", item.Codes.Order())}."),
    };

    /// <summary>Null at the end of input or on Ctrl+C. The console's own read ignores cancellation, so it is left waiting.</summary>
    private static async Task<string?> ReadLineAsync(CancellationToken cancellation)
    {
        var reading = Task.Run(Console.ReadLine, CancellationToken.None);
        await ((Task)reading.WaitAsync(cancellation)).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        return reading.IsCompletedSuccessfully ? reading.Result : null;
    }
}
