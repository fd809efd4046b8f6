using Ogive.Estimation.Responses;
using Ogive.Grains.Jobs;
using Ogive.Storage.Banks;

namespace Ogive.Grains.Banks;

/// <summary>What a job reads of a bank, all as of one moment: each examinee's last answer to each item, and the groups.</summary>
/// <param name="Groups">The labels of the examinees who have one, if the job asked for them.</param>
internal sealed record BankSample(BankRecord Bank, ResponseData Responses, List<ItemRecord> Items, Dictionary<string, string> Groups)
{
    /// <summary>The share of a job's progress that reading stands for.</summary>
    public const double ReadingShare = 0.3;

    /// <summary>At four bytes each, and as much again while they are sorted.</summary>
    private const long MaxResponses = 200_000_000;

    public static async Task<BankSample> ReadAsync(BankStore store, JobContext job, bool withGroups) =>
        await store.ReadSnapshotAsync(job.Resource.Tenant, job.Resource.Name, async (bank, tables) =>
        {
            if (bank.ResponseCount > MaxResponses)
            {
                throw new Estimation.InvalidInputException(
                    $"A job reads at most {MaxResponses:N0} responses. Calibrate from an exported sample instead.");
            }

            var builder = new ResponseDataBuilder();
            await foreach (var entry in tables.ReadLogAsync(job.Cancellation))
            {
                if (entry.Answer is { } answer)
                {
                    builder.Add(answer.Examinee, answer.Item, answer.Code);
                    job.Report(ReadingShare * entry.Sequence / bank.Sequence);
                }
            }

            var labelled = tables.ReadExamineesAsync(job.Cancellation).Where(examinee => examinee.Group.Length > 0);
            var groups = withGroups ? await labelled.ToDictionaryAsync(examinee => examinee.Id, examinee => examinee.Group) : [];
            return new BankSample(bank, builder.Build(), await tables.ListItemsAsync(), groups);
        })
        ?? throw BankSettings.NotFound(job.Resource);
}
