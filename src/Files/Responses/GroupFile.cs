using Ogive.Files.Events;
using Ogive.Files.Tables;

namespace Ogive.Files.Responses;

/// <summary>Reads which group each person belongs to. A person whose group is missing is in none.</summary>
public static class GroupFile
{
    public static IReadOnlyDictionary<string, string> Read(InputFile file)
    {
        var groups = Lookup.Read(
            file, ColumnRole.Person, ColumnRole.Group, FileLimits.MaxIdBytes, (table, group) => PersonCells.IsNoGroup(table, group));
        var names = new IdTable();
        foreach (var group in groups.Values)
        {
            names.Add(group);
        }

        names.WarnOfLookalikes(file, "group");
        return groups;
    }
}
