using System.CommandLine;
using Ogive.Cli.Terminal;
using Ogive.Grains.Sessions;

namespace Ogive.Cli.Adaptive;

internal static class NextCommand
{
    public static Command Create()
    {
        var answers = Flag.Of<string[]>("--answers", "ID=X,...", "The answers so far, in order, as in t41=0,t12=1,t7=skip.");
        var count = Flag.Count("--count", "How many items to list, best first.", byDefault: 1);
        var seed = Flag.Of<long>("--seed", "N", "Settles randomesque choice.");
        var command = new Command(
            "next", "Score answers and choose the next item. An infinite ML estimate chooses at the end of --range, or else by MAP.")
        {
            answers, count, seed,
        };
        var flags = new FileTestFlags(command);
        command.SetAction(parsed =>
        {
            var test = flags.Read(parsed, design => design with { SelectAtBound = design.Range is not null });
            var session = test.Start(parsed.GetValue(seed));
            foreach (var (item, response) in (parsed.GetValue(answers) ?? []).SelectMany(text => FlagText.Answers("--answers", text)))
            {
                session.Record(test.ItemOf(item), response);
            }

            var (result, reason) = (session.Result.ToMessage(), session.StopReason.ToMessage());
            var next = session.Rank(parsed.GetValue(count)).Select(item => item.Id).ToList();
            var json = ResultView.Json(result, reason);
            json["nextItems"] = next;
            Output.Result(parsed, json, () =>
            {
                ResultView.Print(result, reason);
                if (next.Count > 0)
                {
                    Output.Line($"Next      {Output.Printable(string.Join(", ", next))}");
                }
            });
        });
        return command;
    }
}
