using Ogive.Contracts;
using Ogive.Contracts.Events;
using Ogive.Grains.Ratings.Messages;
using Ogive.Grains.Ratings.Reading;
using Ogive.Storage.Ratings;
using Ogive.V1;

namespace Ogive.Grains.Ratings.Alerts;

/// <summary>Reads alerts and their ratings from the store.</summary>
internal sealed class AlertListings(RatingStore store)
{
    public static ServiceException NoAlert(string pool, long id) =>
        new(ErrorCode.NotFound, $"Pool '{pool}' has no alert {id}. List its alerts to see their ids.");

    public async Task<ListAlertsResponse> ListAsync(PoolSight pool, ListAlertsRequest request)
    {
        var size = Paging.Size(request.PageSize);
        var state = PoolEnums.AlertStates.Read(request.State, "state");
        var query = new AlertQuery(state, request.Product, Paging.After(request.PageToken, long.MaxValue), size + 1);
        var found = await store.Alerts.ListAsync(pool.Scope, query);
        return new()
        {
            NextPageToken = Paging.Trim(found, size, record => record.Alert.Id),
            Alerts = { found.Select(record => Show(pool, record)) },
        };
    }

    public async Task<Alert> GetAsync(PoolSight pool, GetAlertRequest request) =>
        Show(pool, await RequireAsync(pool, request.Pool, request.Alert));

    public async Task<ListAlertRatingsResponse> RatingsAsync(PoolSight pool, ListAlertRatingsRequest request)
    {
        var size = Paging.Size(request.PageSize);
        var after = Paging.After(request.PageToken, new RatingKey(long.MinValue, ""));
        var alert = (await RequireAsync(pool, request.Pool, request.Alert)).Alert;
        AlertVerdict.RequireFewRatings(alert);

        var latest = await store.Log.FindLatestInWindowAsync(pool.Scope, pool.Sequence, alert);
        var excluded = (await store.Raters.ListExcludedAsync(pool.Scope)).ToHashSet();
        var members = latest.Within(alert)
            .Where(entry => after.Precedes(entry) && !excluded.Contains(entry.Rater))
            .Take(size + 1)
            .ToList();
        var token = Paging.Trim(members, size, RatingKey.Of);
        var raters = await store.Raters.FindAsync(pool.Scope, [.. members.Select(member => member.Rater)]);
        var counts = raters.ToDictionary(rater => rater.Id, rater => rater.State.Count);
        var ratings = members.Select(member => new AlertRating
        {
            Rater = member.Rater,
            Rating = pool.View.Settings.Scale.ValueOf(member.Level),
            Time = EventFields.ToTimestamp(member.Dated.GetValueOrDefault()),
            OtherRatingCount = Math.Max(0, counts.GetValueOrDefault(member.Rater) - (member.Counts ? 1 : 0)),
        });
        return new() { NextPageToken = token, Ratings = { ratings } };
    }

    public async Task<AlertChanges> ChangesAsync(PoolSight pool, string token)
    {
        var after = Paging.After(token, new ChangeKey(pool.PoolId, Sequence: 0, Id: 0), field: "token");
        if (after.Pool != pool.PoolId)
        {
            // The pool was deleted and made again, or restored, so its positions mean something else.
            after = new ChangeKey(pool.PoolId, Sequence: 0, Id: 0);
        }

        var found = await store.Alerts.ListChangedAsync(pool.Scope, after.Sequence, after.Id, Paging.MaxSize);
        var next = found is [.., var last] ? after with { Sequence = last.Sequence, Id = last.Alert.Id } : after;
        return new() { NextToken = Paging.TokenOf(next), Alerts = { found.Select(record => Show(pool, record)) } };
    }

    private static Alert Show(PoolSight pool, AlertRecord record) => record.ToMessage(pool.View.Settings.Scale);

    private async Task<AlertRecord> RequireAsync(PoolSight pool, string name, long id) =>
        await store.Alerts.FindAsync(pool.Scope, id) ?? throw NoAlert(name, id);

    private sealed record ChangeKey(long Pool, long Sequence, long Id);

    private sealed record RatingKey(long Time, string Rater)
    {
        public static RatingKey Of(LogEntry entry) => new(entry.Dated.GetValueOrDefault(), entry.Rater);

        public bool Precedes(LogEntry entry) =>
            Time < entry.Dated || (Time == entry.Dated && string.CompareOrdinal(Rater, entry.Rater) < 0);
    }
}
