using Ogive.Estimation;
using Ogive.Estimation.Items;
using Ogive.Estimation.Responses;
using Ogive.Files.Tables;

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
        var read = Read(rows, latest: null, out var answers);
        var repeats = read.Data.Repeats;
        var isTimed = rows.Table.Columns[ColumnRole.Time] != Columns.None;
        if (repeats > 0 && isTimed)
        {
            // Times matter only between repeats, so only a file that has some pays for reading and keeping them.
            file.BadRows.Restart();
            using var again = new ResponseTable(file, bank);
            read = Read(again, new LatestAnswers(), out answers);
        }

        rows.Settle(answers);
        if (repeats > 0)
        {
            file.Warn(
                $"a person answers the same item again in {Wording.Count(repeats, "row")}. "
                + (isTimed ? "The later answer in time counts." : "The later answer counts."));
        }

        return read;
    }

    private static ResponseFile Read(ResponseTable rows, LatestAnswers? latest, out long answers)
    {
        var file = rows.Table.File;
        var times = latest is null ? null : new TimeColumn(rows.Table);
        var builder = new ResponseDataBuilder();
        var groups = new Dictionary<string, string>(StringComparer.Ordinal);
        var items = new List<int>();
        answers = 0;
        while (rows.Read())
        {
            // The builder numbers persons without ids by itself, but knows nothing of skipped rows.
            var id = (rows.Group is not null || file.BadRowCount > 0) && rows.Person.IsEmpty ? $"{rows.Table.RowNumber}" : rows.Person;
            if (rows.Group is { } group && !groups.TryAdd(id.ToString(), group) && groups[id.ToString()] is var earlier && earlier != group)
            {
                rows.Table.RejectSecondGroup(id, earlier);
                continue;
            }

            var time = times?.Read();
            if (!rows.Table.IsSound)
            {
                continue;
            }

            try
            {
                Add(builder, rows, id, items, latest, time);
                answers += rows.Answers.Count;
            }
            catch (InvalidInputException pastLimit)
            {
                throw file.Fault(rows.Table.Line, pastLimit.Message);
            }
        }

        return new ResponseFile(builder.Build(), groups);
    }

    private static void Add(
        ResponseDataBuilder builder,
        ResponseTable rows,
        ReadOnlySpan<char> id,
        List<int> items,
        LatestAnswers? latest,
        long? time)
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
            if (latest?.Admit(person, item, time) != false)
            {
                builder.Add(person, items[item], code);
            }
        }
    }
}
