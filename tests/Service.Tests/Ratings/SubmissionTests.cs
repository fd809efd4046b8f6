using Grpc.Core;
using Ogive.Storage.Databases;
using Ogive.V1;
using static Ogive.Service.Tests.Ratings.TwinPool;

namespace Ogive.Service.Tests.Ratings;

public sealed class SubmissionTests
{
    [Theory]
    [EachStore]
    public async Task An_invalid_event_is_rejected_alone_with_its_field_and_reason(Store store)
    {
        var pool = await CreateAsync(store);
        RatingEvent[] sound = [Event("ana", "lamp", 4), Event("bo", "lamp", 2)];

        var outcomes = await pool.SendAsync(
            sound[0],
            Event("ana", "desk", 3.5),
            Event("ana", "desk", double.NaN),
            new RatingEvent { Rater = "ana", Product = "desk" },
            Event("a\0na", "desk", 3),
            Event("ana", new string('é', 129), 3),
            Event("ana", "de\0sk", 3),
            Event("ana", "desk", 3, id: new string('x', 257)),
            new RatingEvent(Event("ana", "desk", 3)) { Time = new() { Seconds = 1_700_000_000_000 } },
            sound[1]);

        Assert.Equal(["", "rating", "rating", "rating", "rater", "product", "product", "event_id", "time", ""], outcomes.Select(outcome => outcome.Field));
        Assert.All(outcomes.Skip(1).SkipLast(1), outcome => Assert.Equal((EventStatus.Rejected, true), (outcome.Status, outcome.Reason.Length > 20)));
        pool.TellTwin(sound);
        await pool.AssertAgreesAsync();
    }

    [Theory]
    [EachStore]
    public async Task A_retried_batch_changes_nothing(Store store)
    {
        var (pool, batch) = (await CreateAsync(store), Simulated(300));
        await pool.RateAsync(batch);
        var before = await pool.GetAsync();

        var outcomes = await pool.SendAsync(batch);

        Assert.All(outcomes, outcome => Assert.Equal(EventStatus.Duplicate, outcome.Status));
        Assert.Equal(before, await pool.GetAsync());
    }

    [Theory]
    [EachStore]
    public async Task An_event_id_with_other_content_is_a_conflict_in_the_same_batch_or_a_later_one(Store store)
    {
        var pool = await CreateAsync(store);

        var first = await pool.SendAsync(Event("ana", "lamp", 4, id: "e"), Event("ana", "lamp", 4, id: "e"), Event("ana", "lamp", 5, id: "e"));
        var samePair = await pool.SendAsync(Event("ana", "lamp", 4, time: 5, id: "e"));
        var otherPair = await pool.SendAsync(Event("bo", "lamp", 4, id: "e"), Event("bo", "desk", 2));

        Assert.Equal(
            [EventStatus.Accepted, EventStatus.Duplicate, EventStatus.Conflict, EventStatus.Conflict, EventStatus.Conflict, EventStatus.Accepted],
            first.Concat(samePair).Concat(otherPair).Select(outcome => outcome.Status));
        pool.TellTwin([Event("ana", "lamp", 4), Event("bo", "desk", 2)]);
        await pool.AssertAgreesAsync();
    }

    [Fact]
    public async Task A_newer_rating_replaces_the_older_and_an_older_one_changes_nothing()
    {
        var pool = await CreateAsync();

        RatingEvent[] ratings = [Event("ana", "lamp", 1, time: 1_000), Event("ana", "lamp", 5, time: 3_000), Event("ana", "lamp", 2, time: 2_000)];
        foreach (var rating in ratings)
        {
            await pool.RateAsync(rating);
        }

        Assert.All(await pool.SendAsync(ratings), outcome => Assert.Equal(EventStatus.Duplicate, outcome.Status));
        Assert.Equal((1, 5), await CountAndMeanAsync(pool));
    }

    [Fact]
    public async Task A_retraction_is_accepted_once_and_its_retry_spares_a_newer_rating()
    {
        var pool = await CreateAsync();
        var request = new RetractRatingsRequest { Pool = Name, Retractions = { new Retraction { EventId = "undo", Rater = "ana", Product = "lamp" } } };
        async Task<EventStatus> RetractAsync() => (await pool.Client.Ratings.RetractRatingsAsync(request)).Outcomes[0].Status;

        Assert.Equal(EventStatus.Rejected, await RetractAsync());
        await pool.SendAsync(Event("ana", "lamp", 1));
        Assert.Equal(EventStatus.Accepted, await RetractAsync());
        Assert.Empty(await pool.ProductsAsync());
        await pool.SendAsync(Event("ana", "lamp", 4));
        Assert.Equal(EventStatus.Duplicate, await RetractAsync());
        Assert.Equal((1, 4), await CountAndMeanAsync(pool));
    }

    [Theory]
    [EachStore]
    public async Task A_stream_acknowledges_every_request_in_order(Store store)
    {
        var (pool, ratings) = (await CreateAsync(store), Simulated(2_000));
        var requests = ratings.Chunk(30).Select((some, index) => some.Concat(Enumerable.Repeat(Event("x", "y", 9), index % 3)).ToArray()).ToArray();
        using var stream = pool.Client.Ratings.StreamRatings();

        var answers = stream.ResponseStream.ReadAllAsync().ToListAsync();
        foreach (var request in requests)
        {
            await stream.RequestStream.WriteAsync(new() { Pool = Name, Ratings = { request } });
        }

        await stream.RequestStream.CompleteAsync();

        Assert.Equal(
            requests.Select(request => request.Select(rating => rating.Rating == 9 ? EventStatus.Rejected : EventStatus.Accepted)),
            (await answers).Select(answer => answer.Outcomes.Select(outcome => outcome.Status)));
        pool.TellTwin(ratings);
        await pool.AssertAgreesAsync();
    }

    [Fact]
    public async Task A_stream_that_turns_to_another_pool_is_ended_after_what_came_before_is_acknowledged()
    {
        var pool = await CreateAsync();
        using var stream = pool.Client.Ratings.StreamRatings();

        await stream.RequestStream.WriteAsync(new() { Pool = Name, Ratings = { Event("ana", "lamp", 4) } });
        await stream.RequestStream.WriteAsync(new() { Pool = "other", Ratings = { Event("bo", "lamp", 4) } });

        Assert.True(await stream.ResponseStream.MoveNext());
        await Refused.WithAsync(StatusCode.InvalidArgument, stream.ResponseStream.MoveNext());
        Assert.Equal((1, 4), await CountAndMeanAsync(pool));
    }

    [Fact]
    public async Task A_batch_past_the_limit_or_for_no_pool_is_refused_whole()
    {
        var pool = await CreateAsync();

        var tooMany = await Refused.WithAsync(StatusCode.InvalidArgument, pool.SendAsync(Enumerable.Repeat(Event("ana", "lamp", 4), 10_001)));
        await Refused.WithAsync(StatusCode.NotFound, pool.Client.Ratings.SubmitRatingsAsync(new() { Pool = "other", Ratings = { Event("ana", "lamp", 4) } }));

        Assert.Contains("10,000", tooMany.Status.Detail);
        Assert.Equal(0, (await pool.GetAsync()).RatingCount);
    }

    [Theory]
    [EachStore]
    public async Task A_writer_that_has_been_overtaken_stores_nothing_and_then_recovers(Store store)
    {
        var (pool, ratings) = (await CreateAsync(store), Simulated(200));
        await pool.RateAsync(ratings[..100]);
        await pool.Tenant.Database.WriteAsync(connection =>
            connection.ExecuteAsync("UPDATE pools SET sequence = sequence + 1 WHERE tenant = @tenant", ("tenant", pool.Tenant.Name)));

        await Refused.WithAsync(StatusCode.Unavailable, pool.SendAsync(ratings[100..]));

        await pool.AssertAgreesAsync();
        await pool.RateAsync(ratings[100..]);
        await pool.AssertAgreesAsync();
    }

    private static async Task<(long, double)> CountAndMeanAsync(TwinPool pool)
    {
        var lamp = await pool.ProductAsync("lamp");
        return (lamp.Count, lamp.MeanRating);
    }
}
