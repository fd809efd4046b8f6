using System.Runtime;

namespace Ogive.Cli;

/// <summary>
/// Most of a command's start goes on compiling some thousands of methods, one after another. The runtime can list them as it goes, and
/// the next time compile them ahead on a second processor. The lists, one to a command, are in the user's cache and hold no user's data.
/// </summary>
internal sealed class StartupProfile
{
    private readonly string folder;

    /// <summary>The runtime reads and writes one file in place, so commands that run at once must each have their own.</summary>
    private readonly string draft;

    private StartupProfile(string folder) => (this.folder, draft) = (folder, Path.Combine(folder, $"{Guid.NewGuid():N}.draft"));

    /// <summary>Null where there is no second processor or no cache to write to, which costs only time.</summary>
    public static StartupProfile? Begin(string[] arguments)
    {
        if (Environment.ProcessorCount < 2 || CacheFolder() is not { } cache)
        {
            return null;
        }

        try
        {
            var profile = new StartupProfile(Directory.CreateDirectory(Path.Combine(cache, "ogive", "startup")).FullName);
            profile.Play(arguments);
            return profile;
        }
        catch (Exception failure) when (failure is IOException or UnauthorizedAccessException)
        {
            return null;
        }
    }

    /// <param name="keepAs">The words of a command that did its work. Null drops the list, which is then not the usual one.</param>
    public void End(string[]? keepAs)
    {
        ProfileOptimization.StartProfile(null);
        try
        {
            if (keepAs is null)
            {
                File.Delete(draft);
            }
            else
            {
                File.Move(draft, PathOf(keepAs), overwrite: true);
            }
        }
        catch (Exception failure) when (failure is IOException or UnauthorizedAccessException)
        {
            // The next run starts more slowly.
        }
    }

    private static string? CacheFolder()
    {
        if (Environment.GetEnvironmentVariable("XDG_CACHE_HOME") is { } chosen && Path.IsPathFullyQualified(chosen))
        {
            return chosen;
        }

        var (home, below) = OperatingSystem.IsWindows()
            ? (Environment.SpecialFolder.LocalApplicationData, "")
            : (Environment.SpecialFolder.UserProfile, OperatingSystem.IsMacOS() ? "Library/Caches" : ".cache");
        return Environment.GetFolderPath(home) is { Length: > 0 } path ? Path.Combine(path, below) : null;
    }

    /// <summary>Parsing is itself worth compiling ahead, so the command is guessed from the first two words.</summary>
    private void Play(string[] arguments)
    {
        for (var words = Math.Min(2, arguments.Length); words > 0; words--)
        {
            if (string.Concat(arguments[..words]).All(char.IsAsciiLetterLower) && File.Exists(PathOf(arguments[..words])))
            {
                File.Copy(PathOf(arguments[..words]), draft);
                break;
            }
        }

        ProfileOptimization.SetProfileRoot(folder);
        ProfileOptimization.StartProfile(Path.GetFileName(draft));

        // A command that is killed, or that exits abruptly, must leave no draft behind. This one has been read by now.
        File.Delete(draft);
        AppDomain.CurrentDomain.ProcessExit += (_, _) => End(keepAs: null);
    }

    private string PathOf(string[] words) => Path.Combine(folder, $"{string.Join('-', words)}.profile");
}
