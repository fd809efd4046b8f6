using System.Diagnostics;
using Ogive.Contracts.Events;
using Ogive.Estimation.Ratings;
using Ogive.Files;
using Ogive.Files.Ratings;
using Ogive.Gateway.Events;
using Ogive.V1;

namespace Ogive.Service.Benchmarks.Ratings;

/// <summary>One client sends one ordered stream to one pool, in full batches.</summary>
internal static class Ingestion
{
    private const int Million = 1_000_000;
    private const int Rounds = 3;

    public static async Task MovieLensAsync()
    {
        var ratings = Read("movielens-100k.tsv");
        foreach (var store in (Store[])[Store.Postgres, Store.Sqlite])
        {
            await using var rig = await Rig.StartAsync(store);
            await SendAsync(rig, "warm-up", auto: true, ratings);
            List<double> fixedRates = [], autoRates = [], bareRates = [];
            for (var round = 0; round < Rounds; round++)
            {
                fixedRates.Add((await SendAsync(rig, $"fixed-{round}", auto: false, ratings)).Rate);
                autoRates.Add((await SendAsync(rig, $"auto-{round}", auto: true, ratings)).Rate);
                bareRates.Add(store == Store.Postgres ? await BareCopy.RateAsync(rig, $"fixed-{round}") : double.NaN);
            }

            Report($"{store}, median of {Rounds}", Median(fixedRates), Median(autoRates), Median(bareRates));
        }
    }

    /// <summary>
    /// Under the auto preset, beside the release whose tool <c>BASELINE_TOOL</c> names. They take turns.
    /// </summary>
    public static async Task AgainstReleaseAsync()
    {
        const int Turns = 21;
        var baseline = Environment.GetEnvironmentVariable("BASELINE_TOOL");
        if (!File.Exists(baseline))
        {
            throw new FileNotFoundException("Set BASELINE_TOOL to the path of another release's published tool.");
        }

        foreach (var store in (Store[])[Store.Postgres, Store.Sqlite])
        {
            foreach (var name in (string[])["movielens-100k.tsv", "amazon-electronics.csv.gz"])
            {
                var ratings = Read(name);
                await using var ours = await Rig.StartAsync(store);
                await using var theirs = await Rig.StartAsync(store, baseline);
                List<(double Ours, double Theirs)> rates = [];
                for (var turn = 0; turn < Turns + 2; turn++)
                {
                    var ourRate = (await SendAsync(ours, $"auto-{turn}", auto: true, ratings)).Rate;
                    rates.Add((ourRate, (await SendAsync(theirs, $"auto-{turn}", auto: true, ratings)).Rate));
                }

                // The first two turns warm the servers up.
                rates.RemoveRange(0, 2);
                Console.WriteLine(
                    $"{store}, {name}, median of {Turns}: {Median(rates.ConvertAll(rate => rate.Ours)):N0} ratings/s, "
                    + $"{Median(rates.ConvertAll(rate => rate.Ours / rate.Theirs)):0.00} of the baseline's");
            }
        }
    }

    public static async Task WideAsync()
    {
        var simulated = RatingSimulator.Simulate(new RatingSimulation
        {
            Raters = Million,
            Products = 100_000,
            Ratings = 10 * Million,
            PopularityExponent = 1,
            PopularityOffset = 0,
            SittingLength = 1,
        }).Ratings;
        var ratings = simulated.Select((rating, index) => Event($"e{index:d9}", $"r{rating.Rater}", $"p{rating.Product}", rating.Level + 1, rating.Time));

        await using var rig = await Rig.StartAsync(Store.Postgres);
        await SendAsync(rig, "small", auto: false, ratings.Take(10_000));
        var smallRestart = await RestartAsync(rig, "small");
        var (rate, byMillion) = await SendAsync(rig, "fixed", auto: false, ratings);
        var peak = Rig.UsageOf(rig.Server).PeakResident;
        Console.WriteLine($"Last million against the second: {byMillion[^1] / byMillion[1]:0.00}. Peak resident memory {peak:N0} MB");
        Console.WriteLine($"From restart to first answer: {await RestartAsync(rig, "fixed"):0.00} s, against {smallRestart:0.00} s with 10,000 ratings");
        Report("Postgres", rate, double.NaN, await BareCopy.RateAsync(rig, "fixed"));

        await using var fresh = await Rig.StartAsync(Store.Postgres);
        var autoSecond = (await SendAsync(fresh, "auto", auto: true, ratings.Take(2 * Million))).ByMillion[1];
        Console.WriteLine($"auto over the second million: {autoSecond:N0} ratings/s, {autoSecond / byMillion[1]:0.00} of fixed settings");
    }

    private static RatingEvent[] Read(string name)
    {
        var path = Benchmark.ReferenceFile($"ratings/{name}");
        if (!File.Exists(path))
        {
            throw new FileNotFoundException($"It needs {path}.");
        }

        using var file = InputFile.Open(path);
        using var rows = RatingFile.Read(file, RatingScale.FiveStars);
        return [.. rows.Rows().Select(FileEvents.ToEvent)];
    }

    private static RatingEvent Event(string id, string rater, string product, double rating, long? time) =>
        new() { EventId = id, Rater = rater, Product = product, Rating = rating, Time = EventFields.ToTimestamp(time) };

    private static async Task<(double Rate, List<double> ByMillion)> SendAsync(Rig rig, string pool, bool auto, IEnumerable<RatingEvent> ratings)
    {
        await rig.Client.Pools.CreatePoolAsync(new()
        {
            Pool = new Pool { Name = pool, Preset = auto ? PoolPreset.Auto : PoolPreset.WengCoadDynamic, TuningPaused = !auto, RefineAfterQuiet = new() },
        });
        var (clock, lap, byMillion) = (Stopwatch.StartNew(), Stopwatch.StartNew(), new List<double>());
        var sent = await rig.Client.SubmitRatingsAsync(pool, ratings, sofar =>
        {
            if (sofar.Total >= (byMillion.Count + 1L) * Million)
            {
                byMillion.Add(Million / lap.Elapsed.TotalSeconds);
                lap.Restart();
                Console.WriteLine($"  {pool}, million {byMillion.Count}: {byMillion[^1]:N0} ratings/s, {Rig.UsageOf(rig.Server).Resident:N0} MB");
            }
        });
        return sent.Accepted == sent.Total
            ? (sent.Total / clock.Elapsed.TotalSeconds, byMillion)
            : throw new InvalidOperationException("Ratings were refused.");
    }

    /// <summary>The seconds from starting a killed server until it has acknowledged a rating and shown its product.</summary>
    private static async Task<double> RestartAsync(Rig rig, string pool)
    {
        await rig.Server.KillAsync();
        var clock = Stopwatch.StartNew();
        await rig.Server.RestartAsync();
        await rig.Client.SubmitRatingsAsync(pool, [Event("restart", "r1", "p1", 3, null)]);
        await rig.Client.Products.GetProductAsync(new() { Pool = pool, Product = "p1" });
        return clock.Elapsed.TotalSeconds;
    }

    private static double Median(List<double> rates) => rates.Order().ElementAt(rates.Count / 2);

    private static void Report(string label, double fixedRate, double autoRate, double bareRate) => Console.WriteLine(
        $"{label}: fixed settings {fixedRate:N0} ratings/s"
        + (double.IsNaN(bareRate) ? "" : $", {fixedRate / bareRate:0.00} of a bare COPY's {bareRate:N0}")
        + (double.IsNaN(autoRate) ? "" : $"; auto {autoRate:N0}, {autoRate / fixedRate:0.00} of fixed"));
}
