namespace Ogive.Files.Tables;

/// <summary>A column that has no role but bears on the result, so that a saved reading must not ignore it.</summary>
internal static class ConsultedColumn
{
    /// <summary>How the evidence for such a column starts.</summary>
    public const string Prefix = "consulted for ";

    public static void Mark(Columns columns, int column, string purpose) => columns.LeaveOut(column, Prefix + purpose);
}
