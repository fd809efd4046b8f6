using Ogive.Estimation;
using Ogive.Estimation.Items;
using Ogive.Estimation.Responses;

namespace Ogive.Files.Responses;

/// <summary>A response file held in memory, for calibration and scoring.</summary>
/// <param name="Data">The answers.</param>
/// <param name="Groups">Each person's group from the file's group column. Empty where it has none.</param>
public sealed record ResponseFile(ResponseData Data, IReadOnlyDictionary<string, string> Groups)
{
    /// <summary>Reads a wide or long file. With a bank, other items are left out, and a code that the bank lacks makes its row bad.</summary>
    public static ResponseFile Read(InputFile file, ItemBank? bank = null)
    {
        using var rows = new ResponseTable(file, bank);
        var builder = new ResponseDataBuilder();
        var groups = new Dictionary<string, string>(StringComparer.Ordinal);
        var items = new List<int>();
        long answers = 0;
        while (rows.Read())
        {
            // The builder numbers persons without ids by itself, but knows nothing of skipped rows.
            var id = (rows.Group is not null || file.BadRowCount > 0) && rows.Person.IsEmpty ? $"{rows.Table.RowNumber}" : rows.Person;
            if (rows.Group is { } group && !groups.TryAdd(id.ToString(), group) && groups[id.ToString()] is var earlier && earlier != group)
            {
                rows.Table.RejectSecondGroup(id, earlier);
                continue;
            }

            try
            {
                Add(builder, rows, id, items);
                answers += rows.Answers.Count;
            }
            catch (InvalidInputException pastLimit)
            {
                throw file.Fault(rows.Table.Line, pastLimit.Message);
            }
        }

        rows.Settle(answers);
        var data = builder.Build();
        if (data.Repeats > 0)
        {
            file.Warn($"a person answers the same item again in {Wording.Count(data.Repeats, "row")}. The later answer counts.");
        }

        return new ResponseFile(data, groups);
    }

    private static void Add(ResponseDataBuilder builder, ResponseTable rows, ReadOnlySpan<char> id, List<int> items)
    {
        while (items.Count < rows.ItemIds.Count)
        {
            items.Add(rows.ItemIds[items.Count] is { } item ? builder.Item(item) : -1);
        }

        var person = rows.IsWide ? builder.AddPerson(id) : builder.Person(id);
        if (rows.Count != 1)
        {
            builder.SetWeight(person, rows.Count);
        }

        foreach (var (item, code) in rows.Answers)
        {
            builder.Add(person, items[item], code);
        }
    }
}
