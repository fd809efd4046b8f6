using System.Diagnostics;
using System.Text.Json;
using Xunit;

namespace Ogive.Testing;

/// <summary>What one run of the tool left behind.</summary>
public sealed record ToolResult(int ExitCode, string Output, string Error);

/// <summary>Runs the built <c>ogive</c> executable, which the calling test project must reference.</summary>
public static class Tool
{
    private static readonly TimeSpan Patience = TimeSpan.FromMinutes(5);

    public static string Executable { get; } =
        Path.Combine(AppContext.BaseDirectory, OperatingSystem.IsWindows() ? "ogive.exe" : "ogive");

    public static ProcessStartInfo StartInfo(IEnumerable<string> arguments) => StartInfo(Executable, arguments);

    /// <summary>A program that finds the tool on its path, and that has neither the user's settings nor the user's cache.</summary>
    public static ProcessStartInfo StartInfo(string program, IEnumerable<string> arguments)
    {
        var start = new ProcessStartInfo(program, arguments)
        {
            RedirectStandardInput = true,
            RedirectStandardOutput = true,
            RedirectStandardError = true,
        };
        foreach (var name in start.Environment.Keys.Where(name => name.StartsWith("OGIVE_", StringComparison.Ordinal)).ToList())
        {
            start.Environment.Remove(name);
        }

        start.Environment.Remove("COLUMNS");
        start.Environment["PATH"] = $"{Path.GetDirectoryName(Executable)}{Path.PathSeparator}{start.Environment["PATH"]}";
        start.Environment["XDG_CACHE_HOME"] = Path.Combine(AppContext.BaseDirectory, "cache");
        return start;
    }

    public static Task<ToolResult> RunAsync(params string[] arguments) => RunAsync(StartInfo(arguments));

    /// <summary>Runs any program to its end, and ends it if it outlasts the tests' patience.</summary>
    public static async Task<ToolResult> RunAsync(ProcessStartInfo start, string input = "")
    {
        start.RedirectStandardInput = start.RedirectStandardOutput = start.RedirectStandardError = true;
        using var process = Process.Start(start)!;
        using var deadline = new CancellationTokenSource(Patience);
        using var ending = deadline.Token.Register(() => process.Kill(entireProcessTree: true));
        var output = process.StandardOutput.ReadToEndAsync();
        var error = process.StandardError.ReadToEndAsync();
        await process.StandardInput.WriteAsync(input);
        process.StandardInput.Close();
        await process.WaitForExitAsync();
        return new ToolResult(process.ExitCode, await output, await error);
    }

    /// <summary>Runs the tool with <c>--json</c>, requires success, and returns the object it printed.</summary>
    public static async Task<JsonElement> JsonAsync(params string[] arguments)
    {
        var result = await RunAsync([.. arguments, "--json"]);
        Assert.True(result.ExitCode == 0, $"ogive {string.Join(' ', arguments)} exited with {result.ExitCode}: {result.Error}");
        return JsonSerializer.Deserialize<JsonElement>(result.Output);
    }
}
