using System.CommandLine;
using System.CommandLine.Parsing;
using System.Diagnostics;
using System.Text.RegularExpressions;
using Ogive.Cli;

namespace Ogive.EndToEnd.Tests.Manual;

/// <summary>Runs the commands in the manual's <c>sh</c> blocks, and parses those in its <c>console</c> blocks, which need a server or a person.</summary>
public sealed partial class ManualTests
{
    public static TheoryData<string> Pages => [.. AllPages];

    public static TheoryData<string> PagesWithCommands => [.. AllPages.Where(page => Commands(page, "sh").Any())];

    private static IEnumerable<string> AllPages => ((string[])["docs", "samples", "deploy"])
        .SelectMany(folder => Directory.GetFiles(Repository.PathOf(folder), "*.md", SearchOption.AllDirectories))
        .Select(path => Path.GetRelativePath(Repository.Root, path))
        .Append("README.md");

    [Theory]
    [MemberData(nameof(PagesWithCommands))]
    public async Task The_commands_of_a_page_succeed_in_order(string page)
    {
        using var folder = new TemporaryFolder();
        Directory.CreateSymbolicLink(folder.PathOf("samples"), Repository.PathOf("samples"));
        foreach (var command in Commands(page, "sh"))
        {
            var start = new ProcessStartInfo("sh", ["-c", command]) { WorkingDirectory = folder.Path };
            start.Environment["PATH"] = $"{Path.GetDirectoryName(Tool.Executable)}{Path.PathSeparator}{start.Environment["PATH"]}";

            var result = await Tool.RunAsync(start);

            Assert.True(result.ExitCode == 0, $"{command}\n{result.Error}");
        }
    }

    [Fact]
    public void Commands_that_cannot_be_run_here_name_real_commands_and_flags()
    {
        var commands = AllPages.SelectMany(page => Commands(page, "console")).ToList();

        Assert.NotEmpty(commands);
        Assert.All(commands, command =>
            Assert.Empty(CommandTree.Create().Parse([.. CommandLineParser.SplitCommandLine(ShellTail().Replace(command, "")).Skip(1)]).Errors));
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
    public void Every_link_of_a_page_leads_to_a_file(string page)
    {
        var targets = Link().Matches(File.ReadAllText(Repository.PathOf(page))).Select(link => Path.Combine(Path.GetDirectoryName(page), link.Groups[1].Value));

        Assert.DoesNotContain(targets, target => !Path.Exists(Repository.PathOf(target)));
    }

    private static IEnumerable<string> Commands(string page, string language) =>
        Regex.Matches(File.ReadAllText(Repository.PathOf(page)), $"^```{language}\n(.*?)^```", RegexOptions.Multiline | RegexOptions.Singleline)
            .SelectMany(block => block.Groups[1].Value.Replace("\\\n", " ").Split('\n'))
            .Where(line => line.StartsWith(language == "console" ? "$ ogive " : "ogive ", StringComparison.Ordinal))
            .Select(line => line.TrimStart('$', ' '));

    [GeneratedRegex(@"\]\((?!https?:)([^)#]+)[^)]*\)")]
    private static partial Regex Link();

    [GeneratedRegex(@"\s[#|>&].*$")]
    private static partial Regex ShellTail();
}
