using System.Security.Cryptography;
using System.Text;
using Ogive.Contracts.Ratings;
using Ogive.V1;
using static Ogive.Service.Tests.Ratings.TwinPool;

namespace Ogive.Service.Tests.Ratings;

public sealed class AnonymousSubmissionTests
{
    [Fact]
    public async Task Each_anonymous_rating_counts_once_under_a_rater_named_for_its_event()
    {
        var (pool, longId) = (await CreateAsync(), new string('x', 256));
        RatingEvent[] ratings = [Lamp("", 5, "a"), Lamp("guest", 4, "b"), Lamp("guest", 3, "c"), Lamp(" ", 2, longId)];

        var first = await pool.SendAsync(ratings);
        var again = await pool.SendAsync([.. ratings, Lamp("", 1, "a"), Lamp("guest", 1, "b")]);

        Assert.All(first, outcome => Assert.Equal(EventStatus.Accepted, outcome.Status));
        Assert.All(again.Take(4), outcome => Assert.Equal(EventStatus.Duplicate, outcome.Status));
        Assert.All(again.Skip(4), outcome => Assert.Equal(EventStatus.Conflict, outcome.Status));
        var hash = Convert.ToHexStringLower(SHA256.HashData(Encoding.UTF8.GetBytes(longId)));
        Assert.Equivalent(
            (string[])["anonymous~a", "anonymous~b", "anonymous~c", $"anonymous~{hash}"],
            (await pool.RatersAsync()).Select(rater => rater.Id),
            strict: true);
        Assert.Equal(3.5, (await pool.ProductAsync("lamp")).MeanRating);
        await pool.AssertVerifiesAsync();
    }

    [Fact]
    public async Task A_stream_takes_anonymous_ratings_without_event_ids()
    {
        var pool = await CreateAsync();
        using var stream = pool.Client.Ratings.StreamRatings();

        await stream.RequestStream.WriteAsync(new() { Pool = Name, Ratings = { Lamp("", 5, ""), Lamp("", 5, "") } });
        await stream.RequestStream.CompleteAsync();

        Assert.True(await stream.ResponseStream.MoveNext(default));
        Assert.Equal(2, (await pool.ProductAsync("lamp")).Count);
    }

    [Fact]
    public async Task An_anonymous_rating_is_retracted_or_forgotten_by_its_own_rater_only()
    {
        var pool = await CreateAsync();
        await pool.SendAsync(Lamp("guest", 5, "a"), Lamp("guest", 4, "b"), Lamp("guest", 1, "c"));

        var outcomes = await RetractAsync(pool, "guest", "", "anonymous~a");
        await pool.Client.Raters.ForgetRaterAsync(new() { Pool = Name, Rater = "anonymous~c" });

        Assert.All(outcomes.Take(2), outcome => Assert.Contains("'anonymous~' followed by", outcome.Reason));
        Assert.Equal(EventStatus.Accepted, outcomes[2].Status);
        Assert.Equal(4, (await pool.ProductAsync("lamp")).MeanRating);
    }

    [Fact]
    public async Task A_rating_that_an_earlier_release_logged_under_a_placeholder_is_still_a_duplicate()
    {
        var pool = await CreateAsync();
        RatingEvent[] old = [Lamp("guest", 5, "a"), Lamp("guest", 4, "b")];
        await pool.Tenant.Grains.Pool(pool.Tenant.Key(Name)).SubmitAsync(old);

        var outcomes = await pool.SendAsync([.. old, Lamp("guest", 1, "a"), Lamp("guest", 2, "c")]);

        Assert.Equal(
            [EventStatus.Duplicate, EventStatus.Duplicate, EventStatus.Conflict, EventStatus.Accepted],
            outcomes.Select(outcome => outcome.Status));
        Assert.Equal(3, (await pool.ProductAsync("lamp")).MeanRating);
        Assert.Equal(EventStatus.Accepted, Assert.Single(await RetractAsync(pool, "guest")).Status);
        await pool.AssertVerifiesAsync();
    }

    private static RatingEvent Lamp(string rater, int rating, string id) => Event(rater, "lamp", rating, id: id);

    private static async Task<IList<EventOutcome>> RetractAsync(TwinPool pool, params string[] raters)
    {
        var retractions = raters.Select(rater => new Retraction { Rater = rater, Product = "lamp" });
        var request = new RetractRatingsRequest { Pool = Name, Retractions = { retractions } };
        return (await pool.Client.Ratings.RetractRatingsAsync(request)).Outcomes;
    }
}
