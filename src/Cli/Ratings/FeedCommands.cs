using System.CommandLine;
using Grpc.Core;
using Ogive.Cli.Api;
using Ogive.Cli.Terminal;
using Ogive.Estimation;
using Ogive.Files;
using Ogive.V1;

namespace Ogive.Cli.Ratings;

/// <summary>The commands that keep a site's own table of products current.</summary>
internal static class FeedCommands
{
    public static Command Changes()
    {
        var token = Flag.Of<string>("--token", "TOKEN", "Where to go on from. Default: the start, with every product.");
        var tokenFile = Flag.Of<string>("--token-file", "FILE", "Go on from the token here, and keep the next in it.");
        var follow = Flag.Switch("--follow", "Go on until Ctrl+C. With --json, one object to a line.");
        var command = new Command("changes", "Show the products that have changed since a token.")
        {
            NamedPool.Name, token, tokenFile, follow,
        };
        return command.Calls(call =>
        {
            var path = TokenPath(call, tokenFile);
            if (path is not null && call.Value(token) is not null)
            {
                throw new InvalidInputException("--token and --token-file both say where to go on from. Give one.");
            }

            var start = path is null ? call.Value(token) ?? "" : TokenFile.Read(path);
            return call.Value(follow) ? FollowAsync(call, start, path) : CatchUpAsync(call, start, path);
        });
    }

    public static Command Table()
    {
        var output = Flag.Of<string>("--out", "FILE", "The CSV file to write. Default: standard output.");
        var tokenFile = Flag.Of<string>("--token-file", "FILE", "Write the token for `ratings changes` to this file.");
        var command = new Command("table", "Export the listed products as CSV, with the token to go on from.")
        {
            NamedPool.Name, output, tokenFile,
        };
        return command.Calls(async call =>
        {
            var path = OutputPath.Of(call.Parsed, output)
                ?? (call.Parsed.WantsJson() ? null : OutputFile.StandardOutput);
            var tokenPath = TokenPath(call, tokenFile, path);
            var (changes, nextToken) = await ReadAsync(call, token: "", page => page.InFullPass);
            List<Product> products = [.. changes.Select(change => change.Product).OfType<Product>()];
            OutputPath.WriteCsv(path, RankingView.TableRows(products));
            TokenFile.Write(tokenPath, nextToken);
            Output.ResultOfExport(call.Parsed, new { products, nextToken }, () =>
            {
                if (path != OutputFile.StandardOutput)
                {
                    Output.Line($"Wrote {Counted.Of(products.Count, "product")} to {path}.");
                }

                TellToken(tokenPath, nextToken);
            });
        });
    }

    private static string? TokenPath(ApiCall call, Option<string> flag, string? other = null)
    {
        if (call.Value(flag) == OutputFile.StandardOutput)
        {
            throw new InvalidInputException($"{flag.Name} cannot be -. Name a file, or leave it out.");
        }

        return OutputPath.Of(call.Parsed, flag, other);
    }

    /// <summary>The latest change of each product in the pages up to the first that does not go on.</summary>
    private static async Task<(List<ProductChange> Changes, string NextToken)> ReadAsync(
        ApiCall call, string token, Func<ProductChanges, bool> goesOn)
    {
        OrderedDictionary<string, ProductChange> latest = [];
        ProductChanges page;
        do
        {
            page = await call.Client.Feed.ListProductChangesAsync(
                new() { Pool = call.Pool(), Token = token }, call.Options);
            token = page.NextToken;
            foreach (var change in page.Changes)
            {
                latest[change.Id] = change;
            }
        }
        while (goesOn(page));
        return ([.. latest.Values], token);
    }

    private static async Task CatchUpAsync(ApiCall call, string token, string? tokenPath)
    {
        // In a pool that is never still, one full pass may follow another. The end of one is a place to stop.
        var passing = false;
        var (changes, nextToken) = await ReadAsync(call, token, page =>
        {
            var endsPass = passing && !page.InFullPass;
            passing = page.InFullPass;
            return page.More && !endsPass;
        });
        Deliver(call, changes, nextToken, tokenPath);
    }

    private static async Task FollowAsync(ApiCall call, string token, string? tokenPath)
    {
        try
        {
            await foreach (var page in FeedFollower.ReadAsync(call, token))
            {
                Deliver(call, [.. page.Changes], page.NextToken, tokenPath);
            }
        }
        catch (Exception stop) when (
            stop is RpcException or OperationCanceledException && call.Cancellation.IsCancellationRequested)
        {
            // Ctrl+C is how it ends.
        }
    }

    /// <summary>The token is kept only after the changes are out, so a run that is cut off repeats them.</summary>
    private static void Deliver(ApiCall call, List<ProductChange> changes, string nextToken, string? tokenPath)
    {
        call.Result(new { changes, nextToken }, () =>
        {
            RankingView.Print(changes);
            TellToken(tokenPath, nextToken);
        });
        TokenFile.Write(tokenPath, nextToken);
    }

    private static void TellToken(string? tokenPath, string token)
    {
        if (tokenPath is null)
        {
            Output.Warn($"Go on with `ogive ratings changes` and --token {token}");
        }
    }
}
