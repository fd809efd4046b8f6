using Ogive.Cli.Terminal;
using Ogive.Estimation;
using Ogive.Files;

namespace Ogive.Cli.Input;

/// <summary>Where the rows skipped under <c>--skip-bad-rows</c> go.</summary>
internal static class RejectsFile
{
    public static TextWriter Create(string inputPath, string? chosenPath)
    {
        if (chosenPath is not null && Path.GetFullPath(chosenPath) == Path.GetFullPath(inputPath))
        {
            throw new InvalidInputException($"--rejects would overwrite {inputPath}. Choose another path.");
        }

        var name = inputPath == InputFile.StandardInput ? "stdin.rejects.csv" : $"{Path.GetFileNameWithoutExtension(inputPath)}.rejects.csv";
        try
        {
            return Announced(chosenPath ?? Path.Combine(Path.GetDirectoryName(inputPath) ?? "", name));
        }
        catch (InvalidInputException) when (chosenPath is null)
        {
            // The input's folder may be read-only, or the input a pipe.
            return Announced(name);
        }
    }

    private static StreamWriter Announced(string path)
    {
        var writer = OutputFile.Create(path);
        Output.Warn($"Skipped rows go to {path}.");
        return writer;
    }
}
