using Ogive.Files;

namespace Ogive.Cli.Demo;

/// <summary>The simulated files of the samples folder, which the tool carries inside it.</summary>
internal static class Samples
{
    /// <summary>The name of the pool, the bank and the test that the demo makes.</summary>
    public const string Name = "demo";

    public static InputFile Open(string name) => InputFile.From(typeof(Samples).Assembly.GetManifestResourceStream($"samples/{name}")!, name);

    public static T Read<T>(string name, Func<InputFile, T> read)
    {
        using var file = Open(name);
        return read(file);
    }
}
