using Ogive.Estimation;
using Ogive.Estimation.Items;
using Ogive.Estimation.Responses;
using Ogive.Files.Codings;
using Ogive.Files.Tables;

namespace Ogive.Files.Responses;

/// <summary>A response file held in memory, for calibration and scoring.</summary>
/// <param name="Data">The answers.</param>
/// <param name="Groups">Each person's group from the file's group column. Empty where it has none.</param>
public sealed record ResponseFile(ResponseData Data, IReadOnlyDictionary<string, string> Groups)
{
    /// <summary>How each item's answers were coded, by its id in the file.</summary>
    public IReadOnlyDictionary<string, Coding> Codings { get; private init; } = new Dictionary<string, Coding>();

    /// <summary>Reads a wide or long file. With a bank, other items are left out, and a code that the bank lacks makes its row bad.</summary>
    public static ResponseFile Read(InputFile file, ItemBank? bank = null) => Read(file, bank, held: null);

    /// <summary>Reads all of a file's items, and codes those that a bank has as they were coded for it.</summary>
    public static ResponseFile ReadBeside(InputFile file, ItemBank? anchors) => Read(file, bank: null, anchors);

    /// <summary>A bank that was calibrated on these answers, with each item's coding.</summary>
    public ItemBank WithCodings(ItemBank bank) => new(
        bank.Items.Select(item => Codings.GetValueOrDefault(item.Id) is { IsPlain: false } coding
            ? item with { Coding = CodingJson.Write(coding) }
            : item),
        bank.Latent);

    private static ResponseFile Read(InputFile file, ItemBank? bank, ItemBank? held)
    {
        ResponseTable Open(bool isWhole) => new(file, bank, new ResponsePass(isWhole), held);
        return ResponsePass.Run(file, Open, rows =>
        {
            var read = Read(rows, latest: null, out var answers);
            if (rows.Surprised)
            {
                return null;
            }

            var (repeats, isTimed) = (read.Data.Repeats, RowTimes.AreIn(rows));
            RepeatCheck.Run(rows, repeats, answers);
            if (repeats > 0 && isTimed)
            {
                // Times matter only between repeats, so only a file that has some pays for reading and keeping them.
                file.BadRows.Restart();
                using var again = Open(rows.Plan.IsWhole);
                read = Read(again, new LatestAnswers(), out answers);
                if (again.Surprised)
                {
                    return null;
                }
            }

            rows.Settle(answers, read.Data.TotalWeight);
            if (repeats > 0)
            {
                file.Warn(
                    $"a person answers the same item again in {Wording.Count(repeats, "row")}. "
                    + (isTimed ? "The later answer in time counts." : "The later answer counts."));
            }

            if (rows.Plan.Person is { Repeats: true, MayBeShared: false })
            {
                file.Warn("some ids stand on several rows. Each row counts as a sitting of its own.");
            }

            return read with { Codings = rows.Table.Columns.Codings };
        });
    }

    private static ResponseFile Read(ResponseTable rows, LatestAnswers? latest, out long answers)
    {
        var file = rows.Table.File;
        var times = latest is null ? null : new RowTimes(rows);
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

            var time = times?.Time() ?? times?.Order();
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

        if (times is { HasDoubtfulDates: true })
        {
            throw times.DoubtfulOrder();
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
