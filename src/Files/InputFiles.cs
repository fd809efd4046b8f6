using Ogive.Files.Sources;

namespace Ogive.Files;

/// <summary>Opens the same bytes more than once, each time under other options.</summary>
public static class InputFiles
{
    /// <summary>A file over a stream that can seek, which stays open after it.</summary>
    public static InputFile Over(Stream stream, string name, ReadOptions options) =>
        InputFile.From(new StreamView(stream, options.Cancellation), name, options);

    /// <summary>A file over another, which must outlive it. A packed one is unpacked to a temporary file.</summary>
    public static InputFile Over(InputFile file, ReadOptions options) =>
        InputFile.From(file.Bytes.Open(), file.Name, options);
}
