using Ogive.Estimation;
using Ogive.Files;

namespace Ogive.Cli.Ratings;

/// <summary>A file that keeps a reader's place in the change feed between runs.</summary>
internal static class TokenFile
{
    /// <summary>Far more than any token, so that a wrong file is not read whole.</summary>
    private const int MaxBytes = 4_096;

    /// <summary>The token, or "" where the file is not there yet.</summary>
    public static string Read(string path)
    {
        if (!File.Exists(path))
        {
            return "";
        }

        if (new FileInfo(path).Length > MaxBytes)
        {
            throw new InvalidInputException($"{path}: this is too long to be a token. Check --token-file.");
        }

        return File.ReadAllText(path).Trim();
    }

    public static void Write(string? path, string token)
    {
        if (path is not null)
        {
            OutputFile.Write(path, writer => writer.WriteLine(token));
        }
    }
}
