using Ogive.Contracts;
using Ogive.Contracts.Banks;
using Ogive.Contracts.Examinees;
using Ogive.Estimation.Items;
using Ogive.Estimation.Online;
using Ogive.Estimation.Scoring;
using Ogive.Grains.Banks;
using Ogive.Grains.Events;
using Ogive.Storage.Banks;
using Ogive.Storage.Bulk;
using Ogive.V1;
using Orleans.Concurrency;

namespace Ogive.Grains.Examinees;

/// <summary>
/// Keeps a copy of one examinee. Before each answer it asks the bank's writer, which knows from memory, whether the copy is
/// current: so a caller reads its own writes, and the store is read only after a change.
/// </summary>
[GrainType("examinee")]
[Reentrant]
[CollectionAgeLimit(Minutes = 2)]
internal sealed class ExamineeGrain(PosteriorLoader<ExamineeRecord> loader, BankStore store, BankVersions versions, TimeProvider clock)
    : Grain, IExamineeGrain
{
    private HeldPosterior<ExamineeRecord> Posterior => field ??= new(loader, Id);

    private ResourceKey Bank => ResourceKey.Parse(this.GetPrimaryKeyString());

    private string Id => ResourceKey.ParseMember(this.GetPrimaryKeyString());

    public async Task<Examinee> GetAsync() => await DescribeAsync(await RefreshAsync()) ?? throw Unknown();

    public async Task<Examinee?> WatchAsync(Examinee? seen, TimeSpan wait)
    {
        var start = clock.GetTimestamp();
        var copy = await RefreshAsync();
        while (true)
        {
            var (now, left) = (await DescribeAsync(copy), wait - clock.GetElapsedTime(start));
            if (!Equals(now, seen) || left <= TimeSpan.Zero)
            {
                return now;
            }

            copy = await RefreshAsync(copy.Head.Sequence, left);
        }
    }

    public async Task<PredictResponsesResponse> PredictAsync(string[] items) =>
        await GrainFactory.Bank(Bank).PredictAsync((await RefreshAsync()).Examinee?.Belief?.Ability.ToMessage(), items);

    public async Task<ExamineeScore> ScoreAsync(ScoreExamineeRequest request)
    {
        var estimator = request.Estimator switch
        {
            V1.Estimator.Unspecified or V1.Estimator.Eap => Estimation.Scoring.Estimator.Eap,
            V1.Estimator.Map => Estimation.Scoring.Estimator.Map,
            V1.Estimator.Ml => Estimation.Scoring.Estimator.Ml,
            V1.Estimator.Wle => Estimation.Scoring.Estimator.Wle,
            _ => throw ServiceException.Invalid("estimator", "This is not a known estimator. Give EAP, MAP, ML or WLE."),
        };
        var head = await RefreshAsync() is { Examinee: not null } copy ? copy.Head : throw Unknown();
        var (number, id) = (BankVersions.Resolve(Bank, head, request.Version), Id);
        var items = await versions.GetAsync(Bank, head.Id, number);
        var answers = await store.ReadAsync(new Scope(Bank.Tenant, head.Id), tables => LastAnswersAsync(tables, id, items));
        var score = new Scorer(items).Score(answers, estimator);
        return new ExamineeScore
        {
            Theta = score.Theta,
            Se = score.StandardError,
            Version = number,
            Count = answers.Length,
            AtBound = score.Status == ScoreStatus.AtBound,
        };
    }

    private static async Task<ItemResponse[]> LastAnswersAsync(BankTables tables, string examinee, ItemBank items)
    {
        var last = new Dictionary<int, ItemResponse>();
        await foreach (var entry in tables.ReadResponsesAsync(examinee))
        {
            if (entry.Answer is { Learning: not Learning.ItemOnly } answer
                && items.IndexOf(answer.Item) is >= 0 and var index && items[index].CategoryOf(answer.Code) is >= 0 and var category)
            {
                last[index] = new ItemResponse(index, category);
            }
        }

        return [.. last.Values];
    }

    private async Task<Copy> RefreshAsync(long after = 0, TimeSpan wait = default)
    {
        var (head, changedAt) = await GrainFactory.Bank(Bank).StampAsync(Id, after, wait);
        return new Copy(head, await Posterior.GetAsync(new Scope(Bank.Tenant, head.Id), head.Sequence, changedAt));
    }

    private async Task<Examinee?> DescribeAsync(Copy copy) =>
        copy.Examinee?.ToMessage(copy.Head.PublishedVersion, await versions.PublishedAsync(Bank, copy.Head.Id, copy.Head.PublishedVersion));

    private ServiceException Unknown() => new(ErrorCode.NotFound, $"Bank '{Bank.Name}' has no examinee '{Id}'. Ids are case-sensitive.");

    /// <summary>The examinee, or null if there is none, as it was at or after the head's position.</summary>
    private sealed record Copy(BankHead Head, ExamineeRecord? Examinee);
}
