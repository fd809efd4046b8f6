using Ogive.Estimation;

namespace Ogive.Cli.Backups;

/// <summary>Opens a backup by its path, or standard input or output for <c>-</c>.</summary>
internal static class BackupFile
{
    public const string Standard = "-";

    public static Stream OpenRead(string path) => path switch
    {
        Standard when Console.IsInputRedirected => Console.OpenStandardInput(),
        Standard => throw new InvalidInputException("Standard input is the terminal. Pipe a backup in, or name a file."),
        _ => Open(path, "read", () => File.OpenRead(path)),
    };

    /// <summary>A file gets its name only once it is whole and on the disk, and only its owner can read it.</summary>
    public static async Task<T> WriteAsync<T>(string path, bool overwrite, Func<Stream, Task<T>> write)
    {
        if (path == Standard)
        {
            await using var output = Console.IsOutputRedirected
                ? Console.OpenStandardOutput()
                : throw new InvalidInputException("Standard output is the terminal. Pipe the backup somewhere, or name a file.");
            return await write(output);
        }

        var draft = $"{RequireFree(path, overwrite)}.{Path.GetRandomFileName()}";
        var file = Open(path, "written", () => new FileStream(draft, ForItsOwner()));
        try
        {
            T result;
            await using (file)
            {
                result = await write(file);
                file.Flush(flushToDisk: true);
            }

            File.Move(draft, path, overwrite);
            return result;
        }
        catch (IOException failure)
        {
            throw new IOException($"{path} could not be written: {failure.Message.Replace(draft, path)}. Nothing was kept of it.", failure);
        }
        finally
        {
            File.Delete(draft);
        }
    }

    // Devices and pipes report a length of 0, and renaming a file over one would destroy it.
    private static string RequireFree(string path, bool overwrite) => path switch
    {
        "" => throw new InvalidInputException("The name of the backup is empty. Give a file, such as acme.ogive."),
        _ when Directory.Exists(path) => throw new InvalidInputException($"{path} is a folder. Name a file in it."),
        _ when !File.Exists(path) => path,
        _ when new FileInfo(path) is { Length: 0 } or { LinkTarget: not null } =>
            throw new InvalidInputException(
                $"{path} exists, and is a link, a device or empty. To write through it, give - and redirect the output."),
        _ => overwrite ? path : throw new InvalidInputException($"{path} exists. Name another file, or add --overwrite."),
    };

    private static FileStreamOptions ForItsOwner()
    {
        var options = new FileStreamOptions { Mode = FileMode.CreateNew, Access = FileAccess.Write, BufferSize = 0 };
        if (!OperatingSystem.IsWindows())
        {
            options.UnixCreateMode = UnixFileMode.UserRead | UnixFileMode.UserWrite;
        }

        return options;
    }

    private static FileStream Open(string path, string use, Func<FileStream> open)
    {
        try
        {
            return open();
        }
        catch (Exception failure) when (failure is IOException or UnauthorizedAccessException or ArgumentException)
        {
            var cause = failure switch
            {
                FileNotFoundException or ArgumentException => "there is no such file",
                DirectoryNotFoundException => "its folder does not exist",
                UnauthorizedAccessException => Directory.Exists(path) ? "it is a folder" : "permission is denied",
                _ => failure.Message.TrimEnd('.'),
            };
            throw new InvalidInputException($"{path} cannot be {use}: {cause}. Check the path.", failure);
        }
    }
}
