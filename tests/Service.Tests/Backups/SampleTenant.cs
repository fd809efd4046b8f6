using System.Text.Json;
using Google.Protobuf.WellKnownTypes;
using Ogive.Client;
using Ogive.Storage.State;
using Ogive.V1;

namespace Ogive.Service.Tests.Backups;

/// <summary>
/// Simulated use of everything that a tenant can store, and what the tenant does next.
/// The stored releases hold the outcome of <see cref="ContinueAsync"/>, so the events that it sends must never change.
/// </summary>
internal sealed class SampleTenant(TestTenant tenant)
{
    private const string Bank = "maths";
    private const string Test = "entry";

    public OgiveClient Client { get; } = new(tenant.Invoker, RetryPolicy.None);

    /// <summary>Ratings from a fixed stream, in which later ones replace some earlier ones.</summary>
    public static RatingEvent[] Ratings(Range range)
    {
        var random = new Random(1);
        return Enumerable.Range(0, 600).Select(index =>
        {
            var (rater, product) = (random.Next(20), random.Next(15));
            return new RatingEvent
            {
                EventId = $"e{index}",
                Rater = $"r{rater}",
                Product = $"p{product}",
                Rating = Math.Clamp((product / 4) + (rater % 2) + random.Next(3), 1, 5),
                Time = DateTime.UnixEpoch.AddYears(49).AddHours(index).ToTimestamp(),
            };
        }).ToArray()[range];
    }

    /// <summary>Returns once all of it is in the store.</summary>
    public async Task FillAsync()
    {
        await tenant.Admin.CreateKeyAsync(new() { DisplayName = "reports", Role = Role.Read });
        await FillPoolsAsync();
        await FillCatalogueAsync();
        await FillAlertsAsync();
        await FillBankAsync();
        await Client.Tests.CreateTestAsync(new() { Bank = Bank, Test = new() { Name = Test, Design = new() { Stop = new() { MaxLength = 4 } } } });
        await AnswerAsync(await StartAsync("ended"), 1, 0, 1, 1);
        await AnswerAsync(await StartAsync("open"), 0, 1);

        // A session's answers and a test's exposures are stored a moment after they are acknowledged.
        await Wait.UntilAsync(async () =>
            (await Client.Responses.ListResponsesAsync(new() { Bank = Bank, Examinee = "open" })).Responses.Count == 2);
        await Wait.UntilAsync(async () =>
            await new GrainStateTable(tenant.Database).FindAsync(tenant.Name, "test-exposures", tenant.Key(Bank).Member(Test)) is { } row
            && JsonElement.Parse(row.Payload).GetProperty("counts").EnumerateObject().Sum(item => item.Value.GetInt32()) == 4 + 3);
    }

    /// <summary>Sends old events again among new ones, takes back what was done before, and finishes the open session.</summary>
    public async Task ContinueAsync()
    {
        foreach (var pool in (string[])["teas", "kettles"])
        {
            var ratings = await Client.SubmitRatingsAsync(pool, Ratings(280..600).Where(rating => rating.Rater != "r2"));
            Assert.Equal((0, Ratings(280..300).Count(rating => rating.Rater != "r2")), (ratings.Rejected, ratings.Duplicates));
            await RetractAsync(pool, 10);
        }

        await Client.Raters.ReinstateRaterAsync(new() { Pool = "teas", Rater = "r1" });
        var responses = await Client.SubmitResponsesAsync(Bank, Responses(380..500));
        Assert.Equal((100, 20), (responses.Accepted, responses.Duplicates));
        await AnswerAsync(await Client.Sessions.GetSessionAsync(new() { Bank = Bank, Test = Test, Session = "open" }), 1, 1);
        await AnswerAsync(await StartAsync("later"), 0, 0, 1, 0);
    }

    /// <summary>Each examinee answers eight items, of which two are not published and learn online.</summary>
    private static ResponseEvent[] Responses(Range range)
    {
        var random = new Random(2);
        return Enumerable.Range(0, 500).Select(index => new ResponseEvent
        {
            EventId = $"a{index}",
            Examinee = $"s{index / 8}",
            Item = $"i{index % 8}",
            Response = (index / 8 % 5) + random.Next(6) > 2 + (index % 8 / 2) ? 1 : 0,
        }).ToArray()[range];
    }

    private async Task FillPoolsAsync()
    {
        await Client.Pools.CreatePoolAsync(new() { Pool = new() { Name = "teas", DisplayName = "Simulated teas" } });
        await Client.Pools.CreatePoolAsync(new()
        {
            Pool = new() { Name = "kettles", Preset = PoolPreset.WengCoadDynamic, Drift = DriftUnit.PerDay, AnchorProduct = "p14" },
        });
        await Client.Products.SetProductTitlesAsync(new() { Pool = "teas", Titles = { ["p1"] = "Lóngjǐng 龙井", ["unrated"] = "Assam" } });
        await Client.SubmitRatingsAsync("kettles", Ratings(..300));
        await Client.SubmitRatingsAsync("teas", Ratings(..200));
        await Client.Raters.ForgetRaterAsync(new() { Pool = "teas", Rater = "r2" });
        await SucceedAsync(await Client.Pools.RefinePoolAsync(new() { Pool = "teas" }));
        await Client.SubmitRatingsAsync("teas", Ratings(200..300).Where(rating => rating.Rater != "r2"));
        await RetractAsync("teas", 0);
        await Client.Raters.ExcludeRaterAsync(new() { Pool = "teas", Rater = "r1" });
    }

    private async Task FillCatalogueAsync()
    {
        const string Pool = "cups";
        await Client.Pools.CreatePoolAsync(new() { Pool = new() { Name = Pool } });
        await Client.SubmitRatingsAsync(Pool, Ratings(..100));
        var members = Enumerable.Range(0, 8).Select(index =>
            new ProductCategories { Product = $"p{index}", Categories = { "瓷器", $"set {index % 2}" } });
        await Client.Catalogue.SetProductCategoriesAsync(new() { Pool = Pool, Products = { members } });
        await Client.Catalogue.HideProductAsync(new() { Pool = Pool, Product = "p1" });
        await Client.Catalogue.DeleteProductAsync(new() { Pool = Pool, Product = "p2" });
        await Client.Catalogue.MergeProductsAsync(new() { Pool = Pool, Product = "p3", Into = "p4" });
        await Client.Catalogue.MergeRatersAsync(new() { Pool = Pool, Rater = "r5", Into = "r6" });
    }

    /// <summary>An alert in each state that has an effect, a rating sent again, and one without a time.</summary>
    private async Task FillAlertsAsync()
    {
        const string Pool = "jugs";
        await Client.Pools.CreatePoolAsync(new() { Pool = new() { Name = Pool } });
        foreach (var product in (string[])["p1", "p2", "p3"])
        {
            await Client.SubmitRatingsAsync(Pool, [.. Bursts.History(product, 30), .. Bursts.Ones(product, 10)]);
        }

        await Client.Alerts.DismissAlertAsync(new() { Pool = Pool, Alert = 2 });
        await Client.Alerts.UpholdAlertAsync(new() { Pool = Pool, Alert = 3 });
        var again = Bursts.History("p1", 1)[0];
        await Client.SubmitRatingsAsync(
            Pool,
            [
                new(again) { EventId = "again", Time = Bursts.Start.AddHours(1).ToTimestamp() },
                new() { EventId = "untimed", Rater = "r1", Product = "p4", Rating = 4 },
            ]);
    }

    private async Task FillBankAsync()
    {
        await Client.Banks.CreateBankAsync(new() { Bank = new() { Name = Bank, Recalibration = new() { MinResponses = 20 } } });
        var items = Enumerable.Range(0, 6)
            .Select(index => new ItemParameters { Id = $"i{index}", Slope = 1 + (index / 10.0), Intercepts = { 1 - (index / 3.0) } });
        await Client.Versions.CreateBankVersionAsync(new() { Bank = Bank, Items = { items }, Publish = true });
        var coding = new ItemCoding { Item = "i0", Coding = """{"key": "B"}""" };
        await Client.Banks.AddItemCodingsAsync(new() { Bank = Bank, Codings = { coding } });
        await Client.SubmitResponsesAsync(Bank, Responses(..400));
        var labels = Enumerable.Range(0, 50).Select(index => new GroupLabel { Examinee = $"s{index}", Group = index % 2 == 0 ? "north" : "south" });
        await Client.Examinees.SetExamineeGroupsAsync(new() { Bank = Bank, Labels = { labels } });
        await Client.Examinees.EraseExamineeAsync(new() { Bank = Bank, Examinee = "s3" });
        await SucceedAsync(await Client.Banks.RecalibrateBankAsync(new() { Bank = Bank }));
        await SucceedAsync(await Client.Populations.EstimatePopulationAsync(new() { Bank = Bank }));
    }

    private async Task RetractAsync(string pool, int index)
    {
        var rating = Ratings(index..).First(rating => rating.Rater is not ("r1" or "r2"));
        var retraction = new Retraction { EventId = $"back{index}", Rater = rating.Rater, Product = rating.Product };
        Assert.Equal(1, (await Client.RetractRatingsAsync(pool, [retraction])).Accepted);
    }

    private async Task SucceedAsync(Job job)
    {
        job = await Client.WaitForJobAsync(job);
        Assert.True(job.State == JobState.Succeeded, job.Message);
    }

    private Task<Session> StartAsync(string id) =>
        Client.Sessions.StartSessionAsync(new() { Bank = Bank, Test = Test, Session = id, Examinee = id }).ResponseAsync;

    private async Task AnswerAsync(Session session, params int[] responses)
    {
        foreach (var response in responses)
        {
            session = await Client.Sessions.AnswerQuestionAsync(
                new() { Bank = Bank, Test = Test, Session = session.Id, Item = session.Question.Item, Response = response });
        }
    }
}
