using Ogive.Contracts.Events;
using Ogive.Estimation.Items;
using Ogive.Grains.Examinees;
using Ogive.Storage.Banks;
using Ogive.V1;

namespace Ogive.Grains.Banks.Writing;

/// <summary>Applies a batch of responses, in order, to copies of the posteriors that it touches.</summary>
internal sealed class ResponseBatch(
    BankLedger ledger, Dictionary<string, StoredAnswer> events, Dictionary<string, ExamineeRecord> storedExaminees)
{
    private readonly List<ResponseEntry> entries = [];
    private readonly Dictionary<string, ExamineeRecord> examinees = [];
    private readonly Dictionary<string, ItemRecord> items = [];
    private int itemCount = ledger.Record.ItemCount;

    public static async Task<Change<EventOutcome[]>> PlanAsync(BankStore store, BankLedger ledger, ResponseEvent[] responses, long now)
    {
        var earlier = store.FindEventsAsync(ledger.Record.Scope, [.. responses.Select(response => response.EventId).Distinct()]);
        var examinees = ledger.FindExamineesAsync(store, responses.Select(response => response.Examinee));
        await Task.WhenAll(earlier, examinees);
        var batch = new ResponseBatch(
            ledger, (await earlier).ToDictionary(entry => entry.Answer!.EventId, entry => entry.Answer!), await examinees);

        // Off the grain's scheduler, so that reads go on meanwhile.
        return await Task.Run(() => new Change<EventOutcome[]>(Array.ConvertAll(responses, batch.Apply), batch.ToCommit(now)));
    }

    private EventOutcome Apply(ResponseEvent response)
    {
        var answer = response.ToAnswer();
        if (events.TryGetValue(answer.EventId, out var earlier))
        {
            // The use is left out: a sender may choose it by what is published, which can change before a retry.
            return earlier with { Learning = answer.Learning } == answer ? Outcomes.Duplicate : Outcomes.Conflict(answer.EventId);
        }

        if (ledger.Model.FaultOf(answer.Item, answer.Code, answer.Learning) is { } fault)
        {
            return Outcomes.Rejected("response", $"{fault} Correct it, or send it as stored only, to keep it for calibration.");
        }

        var item = items.GetValueOrDefault(answer.Item) ?? ledger.Items.GetValueOrDefault(answer.Item);
        if (item is null && itemCount >= ItemBank.MaxItems)
        {
            return Outcomes.Rejected("item", $"The bank already has {ItemBank.MaxItems:N0} items. Check the id, or start another bank.");
        }

        itemCount += item is null ? 1 : 0;
        return Learn(answer, item ?? new ItemRecord(answer.Item)) is { } logProbability
            ? Outcomes.Learned(logProbability)
            : Outcomes.Accepted;
    }

    private double? Learn(StoredAnswer answer, ItemRecord item)
    {
        var examinee = examinees.GetValueOrDefault(answer.Examinee) ?? storedExaminees.GetValueOrDefault(answer.Examinee)
            ?? new(answer.Examinee);
        var step = ledger.Model.Learn(examinee.Belief, item.Id, item.Belief, answer.Code, answer.Time, answer.Learning);
        examinees[examinee.Id] = examinee with
        {
            Count = examinee.Count + 1,
            Belief = step.Examinee ?? examinee.Belief,
            Version = step.Examinee is null ? examinee.Version : ledger.Record.PublishedVersion,
        };
        items[item.Id] = item with { Count = item.Count + 1, Belief = step.Item ?? item.Belief };
        events[answer.EventId] = answer;
        entries.Add(new ResponseEntry(ledger.Record.Sequence + entries.Count + 1, item.Id, answer, step.Item));
        return step.LogProbability;
    }

    private BankCommit? ToCommit(long now)
    {
        var before = ledger.Record;
        var after = before with
        {
            Sequence = before.Sequence + entries.Count,
            ResponseCount = before.ResponseCount + entries.Count,
            ExamineeCount = before.ExamineeCount + examinees.Keys.Count(id => !storedExaminees.ContainsKey(id)),
            ItemCount = itemCount,
            Recalibration = before.Recalibration.Grown(entries.Count, now),
            Population = before.Population.Grown(entries.Count, now),
        };
        return entries.Count == 0
            ? null
            : new BankCommit(before, after) { Responses = [.. entries], Examinees = [.. examinees.Values], Items = [.. items.Values] };
    }
}
