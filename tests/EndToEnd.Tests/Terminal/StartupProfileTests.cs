namespace Ogive.EndToEnd.Tests.Terminal;

public sealed class StartupProfileTests : IDisposable
{
    private readonly TemporaryFolder cache = new();

    public void Dispose() => cache.Dispose();

    [Fact]
    public async Task A_command_leaves_one_profile_and_gives_the_same_result_with_it_or_with_a_damaged_one()
    {
        Assert.SkipWhen(Environment.ProcessorCount < 2, "Needs two processors.");
        var (folder, profile) = (cache.PathOf("ogive/startup"), cache.PathOf("ogive/startup/cat-next.profile"));

        var first = await NextAsync(cache.Path);
        var together = await Task.WhenAll(NextAsync(cache.Path), NextAsync(cache.Path), NextAsync(cache.Path, "--answers", "nothing=1"));
        File.WriteAllBytes(profile, File.ReadAllBytes(profile)[..1_001]);
        var damaged = await NextAsync(cache.Path);

        Assert.Equal((0, "", 2), (first.ExitCode, first.Error, together[2].ExitCode));
        Assert.Equal([first, first, first], [together[0], together[1], damaged]);
        Assert.Equal(["cat-next.profile"], Directory.GetFiles(folder).Select(Path.GetFileName));
    }

    [Fact]
    public async Task A_cache_that_cannot_be_written_is_passed_over_in_silence()
    {
        var result = await NextAsync(cache.Write("a-file", ""));

        Assert.Equal((0, ""), (result.ExitCode, result.Error));
    }

    private static Task<ToolResult> NextAsync(string cacheHome, params string[] flags)
    {
        var start = Tool.StartInfo(["cat", "next", "--bank", Repository.PathOf("samples/bank.csv"), .. flags]);
        start.Environment["XDG_CACHE_HOME"] = cacheHome;
        return Tool.RunAsync(start);
    }
}
