using System.CommandLine.Parsing;
using System.Text.RegularExpressions;
using Ogive.Cli;

namespace Ogive.EndToEnd.Tests.Manual;

/// <summary>Runs the commands in the manual's <c>sh</c> blocks, and parses those in <c>console</c> blocks, which need more than a folder.</summary>
public sealed partial class ManualTests
{
    public static TheoryData<string> Pages => [.. Page.All];

    public static TheoryData<string> PagesWithCommands => [.. Page.All.Where(page => Commands(page).Any())];

    [Theory]
    [MemberData(nameof(PagesWithCommands))]
    public async Task The_commands_of_a_page_succeed_in_order(string page)
    {
        using var folder = new TemporaryFolder();
        Directory.CreateSymbolicLink(folder.PathOf("samples"), Repository.PathOf("samples"));
        foreach (var command in Commands(page))
        {
            var start = Tool.StartInfo("sh", ["-c", command]);
            start.WorkingDirectory = folder.Path;

            var result = await Tool.RunAsync(start);

            Assert.True(result.ExitCode == 0, $"{command}\n{result.Error}");
        }
    }

    [Fact]
    public void Commands_that_cannot_be_run_here_name_real_commands_and_flags()
    {
        var commands = Page.All.SelectMany(page => Page.Blocks(page, "console")).SelectMany(block => ToolArguments().Matches(block))
            .Select(command => command.Groups[1].Value).ToList();

        Assert.NotEmpty(commands);
        Assert.All(commands, command => Assert.Empty(CommandTree.Create().Parse([.. CommandLineParser.SplitCommandLine(command)]).Errors));
    }

    [Fact]
    public void Other_programs_are_given_paths_that_exist()
    {
        var paths = Page.All.SelectMany(page => Page.Blocks(page, "sh|console")).SelectMany(block => RepositoryPath().Matches(block)).ToList();

        Assert.NotEmpty(paths);
        Assert.DoesNotContain(paths.Select(path => path.Value), path => !Path.Exists(Repository.PathOf(path)));
    }

    [Fact]
    public void The_command_line_page_names_every_command()
    {
        var page = File.ReadAllText(Repository.PathOf("docs/command-line.md"));

        Assert.All(CommandTree.Create().Subcommands, group =>
        {
            var row = Assert.Single(page.Split('\n'), line => line.StartsWith($"| `{group.Name}`", StringComparison.Ordinal));
            Assert.All(group.Subcommands, command => Assert.Contains($"`{command.Name}`", row));
        });
    }

    [Theory]
    [MemberData(nameof(Pages))]
    public void Every_link_of_a_page_leads_to_a_file_or_a_heading(string page) => Assert.All(Link().Matches(Page.Text(page)), link =>
    {
        var (file, anchor) = (link.Groups[1].Value, link.Groups[2].Value);
        var target = file.Length == 0 ? page : Path.Combine(Path.GetDirectoryName(page), file);

        Assert.True(Path.Exists(Repository.PathOf(target)) && (anchor.Length == 0 || Page.Anchors(target).Contains(anchor)), link.Value);
    });

    private static IEnumerable<string> Commands(string page) =>
        Page.Blocks(page, "sh").SelectMany(block => block.Split('\n')).Where(line => line.StartsWith("ogive ", StringComparison.Ordinal));

    [GeneratedRegex(@"\]\((?!https?:)([^)#]*)#?([^)]*)\)")]
    private static partial Regex Link();

    /// <summary>After a prompt, a pipe or kubectl's <c>--</c>, and up to a comment, a pipe or a redirection.</summary>
    [GeneratedRegex(@"(?:\$|\||--) ogive (.*?)(?= [#|>&]|$)", RegexOptions.Multiline)]
    private static partial Regex ToolArguments();

    [GeneratedRegex(@"(?<= )(?:src|tests|benchmarks|deploy|examples|samples|\.ci)/\S+")]
    private static partial Regex RepositoryPath();
}
