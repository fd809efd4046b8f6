using System.Diagnostics;

namespace Ogive.EndToEnd.Tests.Faults;

/// <summary>A file system of a few megabytes in memory, mounted on a new folder for one test.</summary>
internal sealed class SmallDisk : IAsyncDisposable
{
    private const int Megabytes = 16;

    private readonly TemporaryFolder folder = new();

    public string Path => folder.Path;

    /// <summary>Skips the test where it may not mount. The folder's owner is the user that the tests' PostgreSQL runs as.</summary>
    public static async Task<SmallDisk> MountAsync()
    {
        Assert.SkipUnless(OperatingSystem.IsLinux() && Environment.IsPrivilegedProcess, "Needs to be root on Linux, to mount a small disk.");
        var disk = new SmallDisk();
        var mounted = await Tool.RunAsync(
            new ProcessStartInfo("mount", ["-t", "tmpfs", "-o", $"size={Megabytes}m,uid=nobody,mode=700", "tmpfs", disk.Path]));
        if (mounted.ExitCode != 0)
        {
            disk.folder.Dispose();
            Assert.Skip($"Needs to mount a small disk. {mounted.Error}");
        }

        return disk;
    }

    public void Fill()
    {
        using var ballast = new FileStream(folder.PathOf("ballast"), FileMode.Create, FileAccess.Write, FileShare.None, bufferSize: 0);
        Assert.Throws<IOException>(() => ballast.Write(new byte[Megabytes << 20]));
    }

    public void Free() => File.Delete(folder.PathOf("ballast"));

    public async ValueTask DisposeAsync()
    {
        await Tool.RunAsync(new ProcessStartInfo("umount", ["--lazy", Path]));
        folder.Dispose();
    }
}
