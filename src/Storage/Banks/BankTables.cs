using System.Data.Common;
using System.Runtime.CompilerServices;
using Ogive.Storage.Bulk;
using Ogive.Storage.Databases;

namespace Ogive.Storage.Banks;

/// <summary>Reads what one bank holds, on a connection that lasts as long as the call that gave it out.</summary>
public sealed class BankTables
{
    private const int PageSize = 20_000;
    private const string Versions = $"FROM bank_versions WHERE {BankStore.Owned}";

    private readonly DbConnection connection;
    private readonly Scope bank;

    internal BankTables(DbConnection connection, Scope bank) => (this.connection, this.bank) = (connection, bank);

    public Task<VersionRecord?> FindVersionAsync(int number) => connection.QueryFirstAsync(
        $"SELECT job, summary, items {Versions} AND number = @number",
        row => new VersionRecord(number, row.TextAt(0), row.GetFieldValue<byte[]>(1), row.GetFieldValue<byte[]>(2)),
        bank.And(("number", number)));

    /// <summary>The number of the version that a job made, or zero.</summary>
    public Task<int> FindVersionByJobAsync(string job) =>
        connection.QueryFirstAsync($"SELECT number {Versions} AND job = @job", row => row.GetInt32(0), bank.And(("job", job)));

    /// <summary>The summaries of the versions before a number, newest first.</summary>
    public Task<List<byte[]>> ListSummariesAsync(int before, int limit) => connection.QueryAsync(
        $"SELECT summary {Versions} AND number < @before ORDER BY number DESC LIMIT @limit",
        row => row.GetFieldValue<byte[]>(0),
        bank.And(("before", before), ("limit", limit)));

    /// <summary>Oldest first.</summary>
    public Task<List<Publication>> ListPublicationsAsync() => connection.QueryAsync(
        $"SELECT sequence, version, is_rollback FROM bank_publications WHERE {BankStore.Owned} ORDER BY sequence",
        row => new Publication(row.GetInt64(0), row.GetInt32(1), row.GetInt32(2) == 1),
        bank.And());

    public Task<byte[]?> FindPopulationAsync() =>
        connection.QueryFirstAsync(
            $"SELECT estimate FROM populations WHERE {BankStore.Owned}", row => row.GetFieldValue<byte[]>(0), bank.And());

    public Task<List<ItemRecord>> ListItemsAsync(string afterId = "", int limit = int.MaxValue) =>
        PageAsync(ItemRecord.Select, "id", ItemRecord.Read, afterId, limit);

    public Task<List<CodingRecord>> ListCodingsAsync(string afterItem, int limit) =>
        PageAsync(CodingRecord.Select, "item", CodingRecord.Read, afterItem, limit);

    /// <summary>How many codings there are, and their length in all.</summary>
    public Task<(long Count, long Characters)> MeasureCodingsAsync() => connection.QueryFirstAsync(
        $"SELECT count(*), coalesce(sum(length(coding)), 0) FROM item_codings WHERE {BankStore.Owned}",
        row => (row.GetInt64(0), row.GetInt64(1)),
        bank.And());

    public Task<List<ExamineeRecord>> ListExamineesAsync(string afterId, int limit) =>
        PageAsync(ExamineeRecord.Select, "id", ExamineeRecord.Read, afterId, limit);

    /// <summary>The entries that hold an answer, by one examinee if given, oldest first.</summary>
    public Task<List<ResponseEntry>> ListResponsesAsync(string? examinee, long after, int limit) => connection.QueryAsync(
        $"{ResponseEntry.Select} AND {(examinee is null ? "code IS NOT NULL" : "examinee = @id")} "
        + "AND sequence > @after ORDER BY sequence LIMIT @limit",
        ResponseEntry.Read,
        bank.And(("id", examinee ?? ""), ("after", after), ("limit", limit)));

    /// <summary>How many stored responses an examinee has to each item.</summary>
    public Task<List<(string Item, long Count)>> CountResponsesAsync(string examinee) => connection.QueryAsync(
        $"SELECT item, count(*) FROM response_log WHERE {BankStore.Owned} AND examinee = @id GROUP BY item",
        row => (row.GetString(0), row.GetInt64(1)),
        bank.And(("id", examinee)));

    /// <summary>The whole log in order, erased entries included.</summary>
    public IAsyncEnumerable<ResponseEntry> ReadLogAsync(CancellationToken cancellation = default) =>
        ReadAllAsync(
            after => PageAsync(ResponseEntry.Select, "sequence", ResponseEntry.Read, after, PageSize), 0L, entry => entry.Sequence, cancellation);

    public IAsyncEnumerable<ResponseEntry> ReadResponsesAsync(string examinee, CancellationToken cancellation = default) =>
        ReadAllAsync(after => ListResponsesAsync(examinee, after, PageSize), 0L, entry => entry.Sequence, cancellation);

    public IAsyncEnumerable<ExamineeRecord> ReadExamineesAsync(CancellationToken cancellation = default) =>
        ReadAllAsync(after => ListExamineesAsync(after, PageSize), "", examinee => examinee.Id, cancellation);

    private static async IAsyncEnumerable<TRow> ReadAllAsync<TRow, TKey>(
        Func<TKey, Task<List<TRow>>> readPage, TKey after, Func<TRow, TKey> keyOf, [EnumeratorCancellation] CancellationToken cancellation)
    {
        List<TRow> page;
        do
        {
            cancellation.ThrowIfCancellationRequested();
            page = await readPage(after);
            foreach (var row in page)
            {
                after = keyOf(row);
                yield return row;
            }
        }
        while (page.Count == PageSize);
    }

    private Task<List<TRow>> PageAsync<TRow>(string select, string key, Func<DbDataReader, TRow> read, object after, int limit) =>
        connection.QueryAsync($"{select} AND {key} > @after ORDER BY {key} LIMIT @limit", read, bank.And(("after", after), ("limit", limit)));
}
