using System.Diagnostics;

namespace Ogive.EndToEnd.Tests.Deployment;

/// <summary>Other people's programs that check the deployment files. None of them needs, or asks, a cluster or a container engine.</summary>
internal static class OfflineTools
{
    private static readonly string Folder = Repository.PathOf("tests/tools");

    public static async Task<string> RenderAsync(string overlay)
    {
        var (program, verb) = Find("kustomize") is { } kustomize ? (kustomize, "build") : (FindKubectl(), "kustomize");
        Assert.SkipWhen(program is null, "Needs kustomize 5, or kubectl 1.27 or later.");
        var rendered = await Tool.RunAsync(new ProcessStartInfo(program, [verb, Repository.PathOf($"deploy/k8s/overlays/{overlay}")]));
        Assert.True(rendered is { ExitCode: 0, Error: "" }, rendered.Error);
        return rendered.Output;
    }

    /// <param name="schema">kubernetes or compose.</param>
    public static Task<ToolResult> CheckSchemaAsync(string schema, string yaml) => NodeAsync(["check-schema.mjs", schema], yaml);

    public static Task<ToolResult> NodeAsync(string[] arguments, string input = "")
    {
        Assert.SkipUnless(Find("node") is not null
            && Directory.Exists(Path.Combine(Folder, "node_modules")), "Needs Node, and `npm ci` in tests/tools.");
        return Tool.RunAsync(new ProcessStartInfo("node", arguments) { WorkingDirectory = Folder }, input);
    }

    /// <summary>Google Cloud's kubectl first asks a cluster for its version, whatever the command. The plain ones beside it do not.</summary>
    private static string FindKubectl()
    {
        if (Find("kubectl") is not { } path)
        {
            return null;
        }

        var real = File.ResolveLinkTarget(path, returnFinalTarget: true)?.FullName ?? path;
        return Directory.GetFiles(Path.GetDirectoryName(real), "kubectl.1.*").Max() ?? real;
    }

    private static string Find(string program) =>
        (Environment.GetEnvironmentVariable("PATH") ?? "")
            .Split(Path.PathSeparator).Select(folder => Path.Combine(folder, program)).FirstOrDefault(File.Exists);
}
