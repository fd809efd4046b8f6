using System.Data.Common;
using Ogive.Estimation.Online;
using Ogive.Storage.Bulk;

namespace Ogive.Storage.Banks;

/// <summary>An item that has been published or answered.</summary>
/// <param name="Count">The stored responses.</param>
/// <param name="Belief">Null unless it has learned online.</param>
public sealed record ItemRecord(string Id, long Count = 0, ItemBelief? Belief = null)
{
    internal const string Select = $"SELECT id, count, belief FROM bank_items WHERE {BankStore.Owned}";

    internal static readonly BulkWrite<ItemRecord> Upsert = new(
        "bank_items", "bank",
        "ON CONFLICT (tenant, bank, id) DO UPDATE SET count = excluded.count, belief = excluded.belief",
        Column<ItemRecord>.Text("id", item => item.Id),
        Column<ItemRecord>.Integer("count", item => item.Count),
        Column<ItemRecord>.Bytes("belief", item => BeliefBytes.Of(item.Belief)));

    internal static ItemRecord Read(DbDataReader row) => new(row.GetString(0), row.GetInt64(1), row.BeliefAt(2));
}
