using Xunit;

namespace Ogive.Testing;

/// <summary>Other people's data sets and results, which their licences keep outside the repository.</summary>
public static class ReferenceData
{
    /// <summary>The path of a file under <c>../shared/data</c>. Skips the calling test where the file is absent.</summary>
    public static string PathOf(string relativePath)
    {
        var path = Repository.PathOf(Path.Combine("..", "shared", "data", relativePath));
        Assert.SkipUnless(File.Exists(path), $"Needs the reference file ../shared/data/{relativePath}.");
        return path;
    }
}
