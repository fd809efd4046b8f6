using Spectre.Console;

namespace Ogive.Cli.Terminal;

/// <summary>A progress bar on standard error, drawn only where that is a terminal.</summary>
internal static class ProgressBar
{
    /// <summary>Runs <paramref name="work"/>, which reports the fraction done, from 0 to 1, through its argument.</summary>
    public static Task<T> RunAsync<T>(string label, Func<Action<double>, Task<T>> work)
    {
        if (Console.IsErrorRedirected)
        {
            return work(_ => { });
        }

        var terminal = AnsiConsole.Create(new AnsiConsoleSettings { Out = new AnsiConsoleOutput(Console.Error) });
        return terminal.Progress()
            .AutoClear(true)
            .Columns(new TaskDescriptionColumn(), new ProgressBarColumn(), new PercentageColumn(), new RemainingTimeColumn())
            .StartAsync(context =>
            {
                var bar = context.AddTask(Markup.Escape(Output.Printable(label)), maxValue: 1);
                return work(fraction => bar.Value = fraction);
            });
    }
}
