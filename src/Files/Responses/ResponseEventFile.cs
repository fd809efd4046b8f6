using System.Text;
using Ogive.Estimation.Items;
using Ogive.Files.Codings;
using Ogive.Files.Events;
using Ogive.Files.Tables;

namespace Ogive.Files.Responses;

/// <summary>One response of a file. Its time is in Unix milliseconds. Its event id is derived from its content if the file gave none.</summary>
public readonly record struct ResponseRow(int Line, string Person, string Item, int Response, long? Time, string? Group, string EventId);

/// <summary>A response file, wide or long, checked to its end and ready to send. Its memory follows its persons and items.</summary>
public sealed class ResponseEventFile : IDisposable
{
    /// <summary>The most persons that the counts of a file may add up to.</summary>
    public const int MaxCounted = 1_000_000;

    private readonly EventSpool events;
    private readonly bool inTimeOrder;
    private readonly List<long> latestTimes = [];
    private readonly Dictionary<string, string> groups = new(StringComparer.Ordinal);
    private readonly HashSet<string> polytomous = [];
    private readonly IdTable groupNames = new();
    private double counted;
    private bool isOutOfOrder;

    private ResponseEventFile(bool inTimeOrder) =>
        (events, this.inTimeOrder) = (new EventSpool(inTimeOrder), inTimeOrder);

    public long Count => events.Count;

    /// <summary>Each person's group from the file's group column.</summary>
    public IReadOnlyDictionary<string, string> Groups => groups;

    /// <summary>The items that have a code other than 0 and 1.</summary>
    public IReadOnlySet<string> PolytomousItems => polytomous;

    /// <summary>How each item's answers were coded.</summary>
    public IReadOnlyDictionary<string, Coding> Codings { get; private set; } = new Dictionary<string, Coding>();

    /// <summary>Some of the names in the leading column, where an id further on was preferred to them.</summary>
    public IReadOnlyList<string> PassedOver { get; private set; } = [];

    /// <summary>A row with a count of n becomes n persons, named with #1 to #n after the row's id or number.</summary>
    public static ResponseEventFile Read(InputFile file) => Read(file, held: null, keepsLeadingPerson: false);

    /// <param name="file">The file.</param>
    /// <param name="held">The calibrated items of the bank that it goes to, whose codes its answers must match.</param>
    /// <param name="keepsLeadingPerson">
    /// Whether persons are named by the column that would be <see cref="PassedOver"/>.
    /// </param>
    public static ResponseEventFile Read(InputFile file, ItemBank? held, bool keepsLeadingPerson)
    {
        file.BadRows.Restart();
        ResponseTable Open(bool isWhole) => new(file, bank: null, new ResponsePass(isWhole, keepsLeadingPerson), held);
        return ResponsePass.Run(file, Open, rows =>
        {
            var inFileOrder = Read(rows, inTimeOrder: false);
            if (inFileOrder is not null || rows.Surprised)
            {
                return inFileOrder;
            }

            file.BadRows.Restart();
            using var again = Open(rows.Plan.IsWhole);
            return Read(again, inTimeOrder: true);
        });
    }

    /// <summary>
    /// The responses in file order, or in time order if the file has some person's later answers first.
    /// </summary>
    public IEnumerable<ResponseRow> Rows() => events.Events().Select(row => new ResponseRow(
        row.Line,
        row.Subject,
        row.Target,
        (int)row.Value,
        row.Time,
        groups.GetValueOrDefault(row.Subject),
        row.EventId));

    public void Dispose() => events.Dispose();

    /// <summary>Null where the rows are surprised, or out of order.</summary>
    private static ResponseEventFile? Read(ResponseTable rows, bool inTimeOrder)
    {
        var responses = new ResponseEventFile(inTimeOrder);
        var isRead = false;
        try
        {
            var times = new RowTimes(rows);
            while (!responses.isOutOfOrder && rows.Read())
            {
                responses.Add(rows, times.Time(), times.Order());
            }

            isRead = !responses.isOutOfOrder && !rows.Surprised && responses.Settle(rows, times);
            return isRead ? responses : null;
        }
        finally
        {
            (isRead ? null : responses)?.Dispose();
        }
    }

    private bool Settle(ResponseTable rows, RowTimes times)
    {
        var (file, persons) = (rows.Table.File, events.Subjects.Count);
        var fewestRepeats = Count - ((long)persons * events.Targets.Count);
        RepeatCheck.Run(rows, fewestRepeats, Count);
        if (times.HasDoubtfulDates && fewestRepeats > 0)
        {
            throw times.DoubtfulOrder();
        }

        rows.Settle(Count, persons);
        (Codings, PassedOver) = (rows.Table.Columns.Codings, rows.Plan.Person.PassedOver);
        events.Subjects.WarnOfLookalikes(file, "person");
        if (rows.Table.Columns[ColumnRole.Person] == Columns.None)
        {
            file.Warn(
                "it has no person column, so persons are named by row number. "
                + "The same number in another file is the same person.");
        }

        return true;
    }

    private void CheckOrder(int person, long time)
    {
        while (latestTimes.Count <= person)
        {
            latestTimes.Add(long.MinValue);
        }

        isOutOfOrder |= time < latestTimes[person];
        latestTimes[person] = time;
    }

    private void Add(ResponseTable rows, long? time, long? order)
    {
        var table = rows.Table;
        var id = rows.Person.IsEmpty ? $"{table.RowNumber}" : rows.Person.ToString();
        var eventId = table.Text(table.Columns[ColumnRole.EventId], ColumnRole.EventId).ToString();
        if (rows.Count != 1)
        {
            CheckCount(rows, id, eventId);
        }

        if (rows.Group is not null && groups.TryGetValue(id, out var earlier) && earlier != rows.Group)
        {
            table.RejectSecondGroup(id, earlier);
        }

        for (var copy = 1; copy <= rows.Count && table.IsSound; copy++)
        {
            table.File.RequireRoom(events.Count + rows.Answers.Count, events.IdCount);
            var person = events.Subjects.Add(rows.Count == 1 ? id : $"{id}#{copy}");
            if (!inTimeOrder && (time ?? order) is { } when)
            {
                CheckOrder(person, when);
            }

            if (rows.Group is not null)
            {
                groups[events.Subjects[person]] = groupNames[groupNames.Add(rows.Group)];
            }

            foreach (var (item, code) in rows.Answers)
            {
                events.Add(table.Line, person, events.Targets.Add(rows.ItemIds[item]), code, time, eventId, order);
                if (code is not (0 or 1))
                {
                    polytomous.Add(rows.ItemIds[item]!);
                }
            }
        }
    }

    private void CheckCount(ResponseTable rows, string id, string eventId)
    {
        if (!double.IsInteger(rows.Count) || eventId != "" || Encoding.UTF8.GetByteCount($"{id}#{rows.Count}") > FileLimits.MaxIdBytes)
        {
            rows.Table.Reject(
                $"the row cannot be sent as {rows.Count} persons, which takes a whole number, a short id and no event id. "
                + "Correct it, or leave the count out with --ignore-columns.");
        }
        else if ((counted += rows.Count) > MaxCounted)
        {
            throw rows.Table.File.Fault(rows.Table.Line, $"the counts add up to more than the limit of {MaxCounted:N0} persons. Split the file.");
        }
    }
}
