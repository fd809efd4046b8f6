using Ogive.Files.Tables;

namespace Ogive.Files.Ratings;

/// <summary>Reads products' titles from a file of their own, such as MovieLens's <c>movies.csv</c> or <c>u.item</c>.</summary>
public static class TitleFile
{
    public static IReadOnlyDictionary<string, string> Read(InputFile file) =>
        Lookup.Read(file, ColumnRole.Product, ColumnRole.Title, FileLimits.MaxTitleBytes, isMissing: (_, title) => title is "" or "NA");
}
