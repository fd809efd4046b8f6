using Ogive.Storage.Banks;
using Ogive.V1;

namespace Ogive.Grains.Banks.Writing;

/// <summary>Plans the changes to examinees that are not responses.</summary>
internal static class ExamineeChanges
{
    /// <summary>Of two labels for one examinee, the later holds. The result is how many changed.</summary>
    public static async Task<Change<int>> SetGroupsAsync(BankStore store, BankLedger ledger, IReadOnlyList<GroupLabel> labels, long now)
    {
        var known = await ledger.FindExamineesAsync(store, labels.Select(label => label.Examinee));
        ExamineeRecord[] changed =
        [
            .. from label in labels.Reverse().DistinctBy(label => label.Examinee)
               let examinee = known.GetValueOrDefault(label.Examinee) ?? new ExamineeRecord(label.Examinee)
               where examinee.Group != label.Group
               select examinee with { Group = label.Group },
        ];
        var after = ledger.Next with
        {
            ExamineeCount = ledger.Record.ExamineeCount + changed.Count(examinee => !known.ContainsKey(examinee.Id)),
            Population = ledger.Record.Population.Grown(0, now),
        };
        return new Change<int>(changed.Length, changed.Length == 0 ? null : new BankCommit(ledger.Record, after) { Examinees = changed });
    }

    /// <summary>The result is how many responses go.</summary>
    public static async Task<Change<long>> EraseAsync(BankStore store, BankLedger ledger, string id, long now)
    {
        if (!(await ledger.FindExamineesAsync(store, [id])).TryGetValue(id, out var examinee))
        {
            return new Change<long>(0);
        }

        var counts = await store.ReadAsync(ledger.Record.Scope, tables => tables.CountResponsesAsync(id));
        var after = ledger.Next with
        {
            ResponseCount = ledger.Record.ResponseCount - examinee.Count,
            ExamineeCount = ledger.Record.ExamineeCount - 1,
            Population = ledger.Record.Population.Grown(0, now),
        };
        return new Change<long>(examinee.Count, new BankCommit(ledger.Record, after)
        {
            Erasure = id,
            Items = [.. counts.Select(gone => ledger.Items[gone.Item] with { Count = ledger.Items[gone.Item].Count - gone.Count })],
        });
    }
}
