using System.CommandLine;
using Microsoft.Extensions.Logging;
using Ogive.Cli.Api;
using Ogive.Cli.Hosting;
using Ogive.Cli.Ratings;
using Ogive.Cli.Terminal;
using Ogive.Client;
using Ogive.Files.Ratings;
using Ogive.Gateway.Console;
using Ogive.V1;

namespace Ogive.Cli.Demo;

internal static class DemoCommand
{
    private const int TopCount = 10;

    public static Command Create()
    {
        var exit = Flag.Switch("--exit", "Stop after printing the results.");
        var command = new Command("demo", "Load simulated samples, print the results, and keep serving them.") { exit };
        command.WithTables("products", "groups");
        ServerOptions.AddTo(command, ServerRoles.Both);
        command.SetAction(async (parsed, cancellation) =>
        {
            await using var server = await Server.StartAsync(parsed, ServerRoles.Both, anyPorts: true, LogLevel.Critical, cancellation);
            server.Open();
            await using var connection = await server.ConnectAsync();
            using var client = new OgiveClient(connection.Invoker);
            var call = new ApiCall(parsed, client, cancellation);

            var products = await LoadRatingsAsync(call);
            var groups = (await DemoBank.LoadAsync(call)).Groups;
            var serving = parsed.GetValue(exit)
                ? null
                : new Addresses(
                    server.GrpcAddress.GetLeftPart(UriPartial.Authority),
                    server.HttpAddress.GetLeftPart(UriPartial.Authority),
                    server.OperatorsKey,
                    ConsoleLink.SignIn(server.HttpAddress, server.OperatorsKey));
            call.Result(
                new { products, groups, serving?.Grpc, serving?.Http, serving?.Key, serving?.Console }, () => Print(products, groups, serving));
            if (serving is not null)
            {
                await Server.ServeUntilAsync(cancellation);
            }
        });
        return command;
    }

    private static async Task<List<Product>> LoadRatingsAsync(ApiCall call)
    {
        using var ratings = Samples.Open("ratings.csv");
        var pool = new Pool { Name = Samples.Name, DisplayName = "Furniture reviews (simulated)" };
        await RatingImport.RunAsync(call, pool, ratings, Samples.Read("titles.csv", TitleFile.Read), mayRefine: true);
        return await RankingCommands.TopAsync(call, new() { Pool = pool.Name }, TopCount);
    }

    private static void Print(List<Product> products, IEnumerable<GroupDistribution> groups, Addresses? serving)
    {
        Output.Line(
            $"The top products of pool '{Samples.Name}' (simulated). "
            + "Stars are what the author of a random rating would give.\n");
        RankingView.Print(products);

        Output.Line($"\nThe groups of bank '{Samples.Name}' (simulated, with true means of -0.25 and 0.25).\n");
        var table = new TextTable("group", "examinees", "corrected mean", "se", "mean of scores") { Name = "groups" };
        foreach (var group in groups)
        {
            table.Add(group.Group, group.Persons, group.Mean, group.MeanSe, group.NaiveMean);
        }

        table.Print();
        if (serving is not null)
        {
            Output.Line($"\nConsole  {serving.Console}\ngRPC     {serving.Grpc}\nHTTP     {serving.Http}\nKey      {serving.Key}");
            Output.Line("The link and the key work until you stop this with Ctrl+C.");
        }
    }

    private sealed record Addresses(string Grpc, string Http, string Key, string Console);
}
