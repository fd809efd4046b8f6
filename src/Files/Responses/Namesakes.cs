using System.Text;
using Ogive.Files.Tables;

namespace Ogive.Files.Responses;

/// <summary>Keeps apart the rows of a wide file whose persons are known only by a name, which two can share.</summary>
internal sealed class Namesakes(Table table)
{
    private readonly HashSet<string> taken = new(StringComparer.Ordinal);

    /// <summary>The id of the current row's person: the name, followed by the row's number if it is taken.</summary>
    public string IdOf(string name)
    {
        var id = name;
        while (!taken.Add(id))
        {
            id = $"{id} (row {table.RowNumber})";
            table.File.Warn(
                "some names stand on several rows, which were read as different persons, such as 'NAME (row 7)'. "
                + $"If a name is always one person, give {ColumnRole.Person.Flag}.");
        }

        if (Encoding.UTF8.GetByteCount(id) > FileLimits.MaxIdBytes)
        {
            table.Reject($"the name {Wording.Quote(name)} is repeated, and too long to be numbered. Shorten it.");
        }

        return id;
    }
}
