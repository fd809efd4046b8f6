using Ogive.Estimation;

namespace Ogive.Files;

/// <summary>Writes a UTF-8 text file whole or not at all.</summary>
public static class OutputFile
{
    public const string StandardOutput = "-";

    /// <summary>Writes to a path, or to standard output for <c>-</c>. An older file stays until the new one is complete.</summary>
    public static void Write(string path, Action<StreamWriter> write)
    {
        if (path == StandardOutput || !CanBeReplaced(path))
        {
            using var direct = path == StandardOutput ? new StreamWriter(Console.OpenStandardOutput()) : Create(path);
            write(direct);
            return;
        }

        var draft = $"{path}.{Path.GetRandomFileName()}";
        var writer = Create(draft, shownAs: path);
        try
        {
            using (writer)
            {
                write(writer);
            }

            File.Move(draft, path, overwrite: true);
        }
        finally
        {
            File.Delete(draft);
        }
    }

    /// <summary>Writes a file that is not text in the same way.</summary>
    public static void WriteBytes(string path, Action<Stream> write) => Write(path, writer => write(writer.BaseStream));

    /// <summary>Opens a file to write as one goes.</summary>
    public static StreamWriter Create(string path) => Create(path, shownAs: path);

    // Devices and pipes report a length of 0. They and links must be written through, not replaced.
    private static bool CanBeReplaced(string path) =>
        path.Length > 0 && !Directory.Exists(path) && new FileInfo(path) is { Exists: false } or { LinkTarget: null, Length: > 0 };

    private static StreamWriter Create(string path, string shownAs)
    {
        try
        {
            return new StreamWriter(path);
        }
        catch (Exception failure) when (failure is IOException or UnauthorizedAccessException or ArgumentException)
        {
            var cause = Directory.Exists(path) ? "it is a folder" : failure switch
            {
                DirectoryNotFoundException => "its folder does not exist",
                UnauthorizedAccessException => "permission is denied",
                _ => failure.Message.TrimEnd('.'),
            };
            throw new InvalidInputException($"{shownAs}: the file cannot be written: {cause}. Choose another path.", failure);
        }
    }
}
