using Ogive.Client;
using Ogive.Contracts.Events;
using Ogive.Estimation.Numerics;
using Ogive.Estimation.Ratings;
using Ogive.V1;

namespace Ogive.ConsoleTests;

/// <summary>Simulated data for the pages to show.</summary>
internal static class Samples
{
    public const string Films = "films";
    public const string Odd = "odd";
    public const string Shop = "shop";
    public const string Bank = "reading";
    public const string Test = "placement";
    public const string Miskeyed = "q13";
    public const int TestLength = 8;

    /// <summary>Ids and titles that mean something in HTML, SVG, a URL, a terminal or a spreadsheet.</summary>
    public static readonly string[] OddTexts =
        ["<script>alert(1)</script>", "=1+1", "a/b", "..", "\"it's\", ok", "👩‍🎨", "</text><image href=x>", "a?b=c&d#e%2F+f", "\u001b[31mred"];

    private static readonly string[] Adjectives =
        ["Quiet", "Last", "Northern", "Paper", "Burning", "Hollow", "Second", "Winter", "Glass", "Distant"];
    private static readonly string[] Nouns = ["Harbour", "Orchard", "Signal", "Crossing", "Lantern", "Tide"];

    public static async Task AddFilmsAsync(OgiveClient client)
    {
        var design = new RatingSimulation { Raters = 250, Products = 60, Ratings = 4000, PopularityOffset = 12, QualityDrift = 0.0005 };
        await client.Pools.CreatePoolAsync(new() { Pool = new() { Name = Films, DisplayName = "Films (simulated)" } });
        await client.SubmitRatingsAsync(Films, RatingSimulator.Simulate(design).Ratings.Select(rating => new RatingEvent
        {
            Rater = $"r{rating.Rater}",
            Product = $"f{rating.Product}",
            Rating = rating.Level + 1,
            Time = EventFields.ToTimestamp(rating.Time.Value),
        }));
        var titles = Enumerable.Range(0, design.Products)
            .ToDictionary(film => $"f{film}", film => $"The {Adjectives[film % 10]} {Nouns[film / 10]}");
        await client.Products.SetProductTitlesAsync(new() { Pool = Films, Titles = { titles } });
    }

    /// <summary>A pool whose first alert is about the product given.</summary>
    public static async Task AddBurstAsync(OgiveClient client, string pool, string product)
    {
        await client.Pools.CreatePoolAsync(new() { Pool = new() { Name = pool, DisplayName = "Shop (simulated)" } });
        await client.SubmitRatingsAsync(pool, [.. Bursts.History(product, 90), .. Bursts.Ones(product, 20)]);
    }

    public static async Task AddOddPoolAsync(OgiveClient client)
    {
        await client.Pools.CreatePoolAsync(
            new() { Pool = new() { Name = Odd, DisplayName = OddTexts[0], Scale = new() { Lowest = 0.5, Highest = 5, Step = 0.5 } } });
        await client.SubmitRatingsAsync(Odd, OddTexts.Index().SelectMany(product => OddTexts.Select((rater, turn) =>
            new RatingEvent { Rater = rater, Product = product.Item, Rating = 0.5 * (1 + Math.Min(9, product.Index + (turn % 3))) })));
        await client.Products.SetProductTitlesAsync(new() { Pool = Odd, Titles = { OddTexts.ToDictionary(text => text) } });
    }

    public static async Task AddBankAsync(OgiveClient client)
    {
        var random = new SeededRandom(7);
        var items = Enumerable.Range(1, 24)
            .Select(item => (Id: $"q{item}", Slope: 0.9 + (1.3 * random.NextUniform()), Difficulty: random.NextNormal())).ToList();
        var persons = Enumerable.Range(0, 300).Select(person => (Id: $"p{person}", Group: person % 2 == 0 ? "North" : "South")).ToList();
        await client.Banks.CreateBankAsync(new() { Bank = new() { Name = Bank, DisplayName = "Reading (simulated)" } });
        await client.Versions.CreateBankVersionAsync(new()
        {
            Bank = Bank,
            Publish = true,
            Items = { items.Select(
                item => new ItemParameters { Id = item.Id, Slope = item.Slope, Intercepts = { -item.Slope * item.Difficulty } }) },
        });
        await client.SubmitResponsesAsync(Bank, persons.SelectMany(person =>
        {
            var ability = random.NextNormal() + (person.Group == "North" ? 0.5 : -0.4);
            double Slope(string item, double slope) => item == Miskeyed ? -slope : slope;
            return items.Where(_ => random.NextUniform() < 0.5).Select(item => new ResponseEvent
            {
                Examinee = person.Id,
                Item = item.Id,
                Response = random.NextUniform() < 1 / (1 + Math.Exp(Slope(item.Id, item.Slope) * (item.Difficulty - ability))) ? 1 : 0,
            });
        }));
        await client.Examinees.SetExamineeGroupsAsync(
            new() { Bank = Bank, Labels = { persons.Select(person => new GroupLabel { Examinee = person.Id, Group = person.Group }) } });
        await client.WaitForJobAsync(await client.Banks.RecalibrateBankAsync(new() { Bank = Bank, Recalibration = new() { RefitAll = true } }));
        await client.WaitForJobAsync(await client.Populations.EstimatePopulationAsync(new() { Bank = Bank }));
        await client.Tests.CreateTestAsync(
            new() { Bank = Bank, Test = new() { Name = Test, Design = new() { Stop = new() { MaxLength = TestLength } } } });
        for (var examinee = 0; examinee < 6; examinee++)
        {
            var session = await client.Sessions.StartSessionAsync(new() { Bank = Bank, Test = Test, Examinee = $"s{examinee}" });
            while (session.Question is { } question)
            {
                session = await client.Sessions.AnswerQuestionAsync(
                    new() { Bank = Bank, Test = Test, Session = session.Id, Item = question.Item, Response = random.NextIndex(2) });
            }
        }
    }
}
