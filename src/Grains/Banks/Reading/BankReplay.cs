using Ogive.Estimation;
using Ogive.Estimation.Online;
using Ogive.Storage.Banks;
using Ogive.V1;

namespace Ogive.Grains.Banks.Reading;

/// <summary>Runs a snapshot of a bank's log through the library alone, and compares the outcome with everything stored beside it.</summary>
internal sealed class BankReplay(BankRecord bank, BankTables tables)
{
    private const double Tolerance = 1e-9;
    private const int MaxProblems = 20;

    private readonly OnlineBank online = new(bank.ToMessage().Online());
    private readonly Dictionary<string, long> examineeCounts = [];
    private readonly Dictionary<string, long> itemCounts = [];
    private readonly BankVerification result = new();

    public async Task<BankVerification> RunAsync(CancellationToken cancellation)
    {
        var publications = new Queue<Publication>(await tables.ListPublicationsAsync());
        await foreach (var entry in tables.ReadLogAsync(cancellation))
        {
            while (publications.TryPeek(out var next) && next.Sequence < entry.Sequence)
            {
                var version = await tables.FindVersionAsync(publications.Dequeue().Version);
                Require(version is not null, $"Version {next.Version} was published, but is not stored.");
                online.Publish(version is null ? null : BankVersions.Read(version));
            }

            Replay(entry);
        }

        await foreach (var examinee in tables.ReadExamineesAsync(cancellation))
        {
            result.ExamineeCount++;
            var replayed = online.Examinees.TryGetValue(examinee.Id, out var belief) ? Numbers(belief) : [];
            Compare($"Examinee '{examinee.Id}'", Numbers(examinee.Belief), replayed, examinee.Count, examineeCounts, examinee.Id);
        }

        foreach (var item in await tables.ListItemsAsync())
        {
            result.ItemCount++;
            var replayed = online.Items.TryGetValue(item.Id, out var belief) ? Numbers(belief) : [];
            Compare($"Item '{item.Id}'", Numbers(item.Belief), replayed, item.Count, itemCounts, item.Id);
        }

        Require(examineeCounts.Count + itemCounts.Count == 0,
            $"{examineeCounts.Count} examinees and {itemCounts.Count} items of the log are not stored.");
        Require(
            (bank.ResponseCount, bank.ExamineeCount, (long)bank.ItemCount) == (result.ResponseCount, result.ExamineeCount, result.ItemCount),
            "The bank's counts of responses, examinees and items are not those of its rows.");
        return result;
    }

    private static double[] Numbers(AbilityBelief? belief) =>
        belief is { } known ? [known.Ability.Mean, known.Ability.Variance, known.Time ?? 0] : [];

    private static double[] Numbers(ItemBelief? belief) =>
        belief is { } known ? [known.Slope.Mean, known.Slope.Variance, known.Intercept.Mean, known.Intercept.Variance, known.Covariance] : [];

    private void Replay(ResponseEntry entry)
    {
        if (entry.Answer is not { } answer)
        {
            online.Restore(entry.Item, entry.Belief!.Value);
            return;
        }

        result.ResponseCount++;
        examineeCounts[answer.Examinee] = examineeCounts.GetValueOrDefault(answer.Examinee) + 1;
        itemCounts[answer.Item] = itemCounts.GetValueOrDefault(answer.Item) + 1;
        try
        {
            var step = online.Learn(answer.Examinee, answer.Item, answer.Code, answer.Time, answer.Learning);
            if (!Agree(Numbers(entry.Belief), Numbers(step.Item)))
            {
                Require(false, $"Item '{entry.Item}' replays to another belief than was logged at position {entry.Sequence}.");
            }
        }
        catch (InvalidInputException refusal)
        {
            Require(false, $"The response at position {entry.Sequence} cannot be replayed. {refusal.Message}");
        }
    }

    /// <summary>Also strikes the id off its counts, so that those left are the ones without a row.</summary>
    private void Compare(string subject, double[] stored, double[] replayed, long storedCount, Dictionary<string, long> counts, string id)
    {
        counts.Remove(id, out var count);
        Require(count == storedCount, $"{subject} has {count} responses in the log, but {storedCount} are counted.");
        Require(Agree(stored, replayed), $"{subject} is stored with another posterior than the log gives.");
    }

    private bool Agree(double[] stored, double[] replayed)
    {
        var gap = stored.Zip(replayed, (first, second) => Math.Abs(first - second)).DefaultIfEmpty().Max();
        result.MaxDifference = Math.Max(result.MaxDifference, gap);
        return stored.Length == replayed.Length && gap <= Tolerance;
    }

    private void Require(bool condition, string problem)
    {
        if (!condition && result.Problems.Count < MaxProblems)
        {
            result.Problems.Add(problem);
        }
    }
}
