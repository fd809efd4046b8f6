using Ogive.Storage.Databases;

namespace Ogive.Cli.Hosting;

/// <summary>
/// What a server leaves in its data folder, so that commands on that folder go through it. The key dies with the server,
/// and only the folder's owner, who could read the whole store anyway, can read it.
/// </summary>
internal sealed class ServerNote(Uri address, string key)
{
    private const string FileName = "ogive.server";

    public Uri Address => address;

    public string Key => key;

    public static ServerNote? Read(DataFolder folder)
    {
        try
        {
            return File.ReadAllText(folder.PathOf(FileName)).Split('\n') is [var address, var key, ""]
                ? new ServerNote(new Uri(address), key)
                : null;
        }
        catch (Exception absent) when (absent is IOException or UnauthorizedAccessException)
        {
            return null;
        }
    }

    /// <summary>Whoever takes the folder does this first, since a server that was killed leaves its note behind.</summary>
    public static void Remove(DataFolder folder) => File.Delete(folder.PathOf(FileName));

    public void Write(DataFolder folder)
    {
        var options = new FileStreamOptions { Mode = FileMode.CreateNew, Access = FileAccess.Write };
        if (!OperatingSystem.IsWindows())
        {
            options.UnixCreateMode = UnixFileMode.UserRead | UnixFileMode.UserWrite;
        }

        using var file = new StreamWriter(folder.PathOf(FileName), options);
        file.Write($"{address}\n{key}\n");
    }
}
