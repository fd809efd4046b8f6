using System.CommandLine;
using Grpc.Core;
using Ogive.Cli.Terminal;
using Ogive.V1;

namespace Ogive.Cli.Ratings;

/// <summary>The commands that moderate or erase one rater.</summary>
internal static class RaterCommands
{
    public static Command Exclude() => Create(
        "exclude", "Stop counting a rater's ratings, but keep them.", "no longer count",
        (raters, pool, rater, call) => raters.ExcludeRaterAsync(new() { Pool = pool, Rater = rater }, call));

    public static Command Reinstate() => Create(
        "reinstate", "Count an excluded rater's ratings again.", "count again",
        (raters, pool, rater, call) => raters.ReinstateRaterAsync(new() { Pool = pool, Rater = rater }, call));

    public static Command Forget() => Create(
        "forget", "Erase a rater's id and ratings from storage, for good.", "erased",
        (raters, pool, rater, call) => raters.ForgetRaterAsync(new() { Pool = pool, Rater = rater }, call));

    private static Command Create(
        string name, string description, string effect, Func<RaterService.RaterServiceClient, string, string, CallOptions, AsyncUnaryCall<RaterChange>> call)
    {
        var rater = ApiCommand.Required<string>("--rater", "ID", "The rater's id.");
        return new Command(name, description) { PoolFlags.Name, rater }.Calls(async (parsed, client, cancellation) =>
        {
            var change = await call(client.Raters, parsed.Pool(), parsed.GetRequiredValue(rater), new CallOptions(cancellationToken: cancellation));
            Output.Result(parsed, change, () => Output.Line($"{change.RatingCount:N0} ratings {effect}."));
        });
    }
}
