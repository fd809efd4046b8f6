namespace Ogive.Files.Ratings;

internal static class Shortlist
{
    /// <summary>The columns that pass a test, or all of them if none does.</summary>
    public static List<ColumnProfile> Preferring(this List<ColumnProfile> columns, Predicate<ColumnProfile> test) =>
        columns.Exists(test) ? columns.FindAll(test) : columns;
}
