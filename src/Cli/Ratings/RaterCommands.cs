using System.CommandLine;
using Grpc.Core;
using Ogive.Cli.Api;
using Ogive.Cli.Terminal;
using Ogive.V1;

namespace Ogive.Cli.Ratings;

/// <summary>The commands that moderate or erase one rater.</summary>
internal static class RaterCommands
{
    public static Command Exclude() => Create(
        "exclude", "Stop counting a rater's ratings, but keep them.", "no longer count",
        (call, rater) => call.Client.Raters.ExcludeRaterAsync(new() { Pool = call.Pool(), Rater = rater }, call.Options));

    public static Command Reinstate() => Create(
        "reinstate", "Count an excluded rater's ratings again.", "count again",
        (call, rater) => call.Client.Raters.ReinstateRaterAsync(new() { Pool = call.Pool(), Rater = rater }, call.Options));

    public static Command Forget() => Create(
        "forget", "Erase a rater's id and ratings from storage, for good.", "erased",
        (call, rater) => call.Client.Raters.ForgetRaterAsync(new() { Pool = call.Pool(), Rater = rater }, call.Options));

    private static Command Create(string name, string description, string effect, Func<ApiCall, string, AsyncUnaryCall<RaterChange>> send)
    {
        var rater = Flag.Required<string>("--rater", "ID", "The rater's id.");
        return new Command(name, description) { NamedPool.Name, rater }.Calls(async call =>
        {
            var change = await send(call, call.Required(rater));
            if (change.RatingCount == 0)
            {
                var id = call.Required(rater);
                Output.Warn(
                    $"This changed no rating of '{id}'. Unless it was done before, check the id, "
                    + $"which is case-sensitive.{await call.RaterHintAsync(id)}");
            }

            call.Result(change, () => Output.Line($"{change.RatingCount:N0} ratings {effect}."));
        });
    }
}
