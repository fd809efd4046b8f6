using System.Data.Common;
using Ogive.Estimation.Online;
using Ogive.Storage.Bulk;
using Ogive.Storage.Databases;

namespace Ogive.Storage.Banks;

/// <summary>An answer as it was sent.</summary>
/// <param name="Time">Unix milliseconds.</param>
public sealed record StoredAnswer(string EventId, string Examinee, string Item, int Code, long? Time, Learning Learning);

/// <summary>One entry of a bank's log.</summary>
/// <param name="Answer">Null once the examinee is erased. The entry then only lets a replay step over what the item learned.</param>
/// <param name="Belief">The item's belief afterwards, if it learned from the answer.</param>
public sealed record ResponseEntry(long Sequence, string Item, StoredAnswer? Answer, ItemBelief? Belief)
{
    internal const string Select =
        $"SELECT sequence, item, belief, event_id, examinee, code, time, learning FROM response_log WHERE {BankStore.Owned}";

    internal static readonly BulkWrite<ResponseEntry> Append = new(
        "response_log", "bank", "",
        Column<ResponseEntry>.Integer("sequence", entry => entry.Sequence),
        Column<ResponseEntry>.Text("item", entry => entry.Item),
        Column<ResponseEntry>.Bytes("belief", entry => BeliefBytes.Of(entry.Belief)),
        Column<ResponseEntry>.Text("event_id", entry => entry.Answer?.EventId),
        Column<ResponseEntry>.Text("examinee", entry => entry.Answer?.Examinee),
        Column<ResponseEntry>.SmallInteger("code", entry => entry.Answer?.Code),
        Column<ResponseEntry>.Integer("time", entry => entry.Answer?.Time),
        Column<ResponseEntry>.SmallInteger("learning", entry => (int?)entry.Answer?.Learning));

    internal static readonly BulkRead<string, ResponseEntry> ByEvent =
        new($"{Select} AND event_id = @key_event LIMIT 1", Read, Column<string>.Text("event", id => id));

    internal static ResponseEntry Read(DbDataReader row)
    {
        var item = row.GetString(1);
        var answer = row.IsDBNull(3)
            ? null
            : new StoredAnswer(row.GetString(3), row.GetString(4), item, row.GetInt32(5), row.IntegerAt(6), (Learning)row.GetInt32(7));
        return new ResponseEntry(row.GetInt64(0), item, answer, row.BeliefAt(2));
    }
}
