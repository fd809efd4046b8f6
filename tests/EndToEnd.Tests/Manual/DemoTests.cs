namespace Ogive.EndToEnd.Tests.Manual;

public sealed class DemoTests
{
    [Fact]
    public async Task The_demo_prints_a_top_list_and_the_same_again_on_a_second_run()
    {
        using var folder = new TemporaryFolder();
        var titles = File.ReadLines(Repository.PathOf("samples/titles.csv")).Skip(1).Select(line => line.Split(',')[1]).ToList();

        var first = await Tool.RunAsync("demo", "--exit", "--data", folder.Path);
        var second = await Tool.RunAsync("demo", "--exit", "--data", folder.Path);

        Assert.Equal((0, ""), (first.ExitCode, first.Error));
        Assert.Equal(10, first.Output.Split('\n').Count(line => titles.Exists(title => line.StartsWith(title, StringComparison.Ordinal))));
        Assert.Matches(@"autumn +400 +-0\.\d+", first.Output);
        Assert.Equal(first, second);
    }
}
