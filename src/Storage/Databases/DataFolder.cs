using Ogive.Estimation;

namespace Ogive.Storage.Databases;

/// <summary>The folder that holds a SQLite store. Only one process at a time may run grains on it.</summary>
public sealed class DataFolder(string path)
{
    public string FullPath { get; } = string.IsNullOrWhiteSpace(path)
        ? throw new InvalidInputException("The name of the data folder is empty. Give a folder, such as ./ogive-data.")
        : Path.GetFullPath(path);

    public string DatabasePath => PathOf("ogive.db");

    public string PathOf(string name) => Path.Combine(FullPath, name);

    /// <summary>Creates the folder if needed, for its owner alone.</summary>
    public void Create()
    {
        try
        {
            _ = OperatingSystem.IsWindows()
                ? Directory.CreateDirectory(FullPath)
                : Directory.CreateDirectory(FullPath, UnixFileMode.UserRead | UnixFileMode.UserWrite | UnixFileMode.UserExecute);
        }
        catch (Exception failure) when (failure is IOException or UnauthorizedAccessException)
        {
            throw Unusable(failure);
        }
    }

    /// <summary>
    /// Takes the folder's lock, or returns null where another process has it. The system frees it when its holder ends, however it ends.
    /// </summary>
    internal FileStream? TryLock()
    {
        Create();
        var lockPath = PathOf("ogive.lock");
        try
        {
            return new FileStream(lockPath, FileMode.OpenOrCreate, FileAccess.Read, FileShare.None);
        }
        catch (IOException) when (File.Exists(lockPath))
        {
            return null;
        }
        catch (Exception failure) when (failure is IOException or UnauthorizedAccessException)
        {
            throw Unusable(failure);
        }
    }

    private InvalidInputException Unusable(Exception failure) =>
        new($"{FullPath} cannot be used as the data folder: {failure.Message} Name a folder you can write to with --data.", failure);
}
