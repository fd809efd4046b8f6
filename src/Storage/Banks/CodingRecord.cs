using System.Data.Common;
using Ogive.Storage.Bulk;

namespace Ogive.Storage.Banks;

/// <summary>How files write an item's answers.</summary>
/// <param name="Coding">JSON, which may hold the answer key.</param>
public sealed record CodingRecord(string Item, string Coding)
{
    internal const string Select = $"SELECT item, coding FROM item_codings WHERE {BankStore.Owned}";

    internal static readonly BulkWrite<CodingRecord> Upsert = new(
        "item_codings", "bank",
        "ON CONFLICT (tenant, bank, item) DO UPDATE SET coding = excluded.coding",
        Column<CodingRecord>.Text("item", record => record.Item),
        Column<CodingRecord>.Text("coding", record => record.Coding));

    internal static readonly BulkRead<string, CodingRecord> ByItem =
        new($"{Select} AND item = @key_item LIMIT 1", Read, Column<string>.Text("item", item => item));

    internal static CodingRecord Read(DbDataReader row) => new(row.GetString(0), row.GetString(1));
}
