namespace Ogive.EndToEnd.Tests.Terminal;

/// <summary>A server with the pool <c>shop</c>, the bank <c>maths</c> and its test <c>placement</c>.</summary>
public sealed class SampleServer : IAsyncLifetime
{
    private const string Ratings = """
        rater,product,rating
        alice,desk-lamp,5
        alice,bookcase,2
        robert,desk-lamp,4
        robert,"=1+1, or so",3
        """;

    private readonly RunningServer running = new();

    public TemporaryFolder Folder => running.Folder;

    public ServerProcess Server => running.Server;

    public async ValueTask InitializeAsync()
    {
        await running.InitializeAsync();
        Folder.Write("ratings.csv", Ratings);
        Folder.Write("categories.csv", "product,category\ndesk-lamp,lighting\n");
        Folder.Write("responses.csv", "person,item,response\nmargaret,q01,1\nmargaret,q02,0\n");
        File.Copy(Repository.PathOf("samples/bank.csv"), Folder.PathOf("bank.csv"));
        string[] lines =
        [
            "ratings import ratings.csv --pool shop",
            "ratings categorize categories.csv --pool shop",
            "banks import bank.csv --bank maths --publish",
            "responses import responses.csv --bank maths",
            "tests create --bank maths --test placement",
            "sessions start --bank maths --test placement --examinee margaret --session monday",
        ];
        foreach (var line in lines)
        {
            var result = await RunAsync(line);
            Assert.True(result.ExitCode == 0, result.Error);
        }
    }

    public ValueTask DisposeAsync() => running.DisposeAsync();

    /// <summary>Runs a command line in the folder, against the server.</summary>
    public Task<ToolResult> RunAsync(string line, string key = null)
    {
        var start = Tool.StartInfo(line.Split(' '));
        start.WorkingDirectory = Folder.Path;
        start.Environment["OGIVE_SERVER"] = $"{Server.GrpcAddress}";
        start.Environment["OGIVE_KEY"] = key ?? Server.Key;
        return Tool.RunAsync(start);
    }
}
