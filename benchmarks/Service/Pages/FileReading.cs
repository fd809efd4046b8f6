using System.Diagnostics;
using System.IO.Compression;
using Ogive.Estimation;
using Ogive.Estimation.Numerics;
using Ogive.Estimation.Ratings;
using Ogive.Files;
using Ogive.Files.Ratings;
using Ogive.Files.Responses;

namespace Ogive.Service.Benchmarks.Pages;

internal static class FileReading
{
    private const int Items = 60;

    public static Task SpeedAsync()
    {
        using var folder = new TemporaryFolder();
        var random = new SeededRandom(1);
        int[] sizes = [100_000, 1_000_000];
        foreach (var size in sizes)
        {
            Compare($"{3 * size:N0} ratings, sorted, with ids", ImportMemory.WriteRatings(folder, 3 * size), file =>
            {
                using var ratings = RatingFile.Read(file, RatingScale.FiveStars);
                return ratings.Rows().Count();
            });
        }

        var path = folder.PathOf("responses.csv");
        string Row(Func<int, object> cell) => string.Join(',', Enumerable.Range(0, Items).Select(cell));
        var patterns = Enumerable.Range(0, 1000).Select(_ => Row(_ => random.NextIndex(2))).ToList();
        foreach (var persons in sizes)
        {
            var wide = Enumerable.Range(0, persons).Select(person => $"p{person},{patterns[person % 1000]}");
            File.WriteAllLines(path, wide.Prepend($"person,{Row(item => $"q{item}")}"));
            Compare($"{persons:N0} x {Items} responses, wide", path, file => ResponseFile.Read(file).Data.PersonCount);

            var rows =
                Enumerable.Range(0, 30 * persons).Select(row => $"p{row / 30},q{row % Items},{random.NextIndex(2)}");
            File.WriteAllLines(path, rows.Prepend("person,item,response"));
            Compare($"{30 * persons:N0} responses, long", path, file => ResponseFile.Read(file).Data.PersonCount);
        }

        return Task.CompletedTask;
    }

    public static Task RefusalsAsync()
    {
        using var folder = new TemporaryFolder();
        var megabyte = new MemoryStream();
        using (var gzip = new GZipStream(megabyte, CompressionLevel.Optimal))
        {
            gzip.Write([.. Enumerable.Repeat("a,b,3\n"u8.ToArray(), 175_000).SelectMany(row => row)]);
        }

        File.WriteAllBytes(folder.PathOf("bomb.gz"), [.. Enumerable.Repeat(megabyte.ToArray(), 10_000).SelectMany(member => member)]);
        (string Label, string Path)[] files =
        [
            ("one good row, first read", folder.Write("first.csv", "a,b,3\n")),
            ("one good row", folder.Write("good.csv", "a,b,3\n")),
            ("a line of 200 MB", folder.Write("long.csv", new string('x', 200_000_000))),
            ("200,000 columns", folder.Write("wide.csv", string.Concat(Enumerable.Repeat($"{string.Join(',', new int[200_000])}\n", 200)))),
            ("10 GB packed by gzip", folder.PathOf("bomb.gz")),
        ];
        foreach (var (label, path) in files)
        {
            var clock = Stopwatch.StartNew();
            var outcome = Outcome(path);
            Console.WriteLine($"{label,-26}{clock.ElapsedMilliseconds,6} ms   {outcome.Replace(folder.Path, "", StringComparison.Ordinal)}");
        }

        return Task.CompletedTask;
    }

    private static string Outcome(string path)
    {
        try
        {
            using var file = InputFile.Open(path);
            using var ratings = RatingFile.Read(file, RatingScale.FiveStars);
            return "read";
        }
        catch (InvalidInputException refusal)
        {
            return refusal.Message;
        }
    }

    private static void Compare(string label, string path, Func<InputFile, int> read)
    {
        var start = Environment.CpuUsage.TotalTime;
        var cells = File.ReadLines(path).Sum(line => (long)line.Split(',').Length);
        var split = (Environment.CpuUsage.TotalTime - start).TotalSeconds;
        GC.Collect(2, GCCollectionMode.Aggressive);

        start = Environment.CpuUsage.TotalTime;
        using var file = InputFile.Open(path);
        read(file);
        var seconds = (Environment.CpuUsage.TotalTime - start).TotalSeconds;
        using var self = Process.GetCurrentProcess();
        Console.WriteLine(
            $"{label,-38}{seconds,6:0.00} CPU s, "
            + $"{seconds / split:0.0} times the {split:0.0} s of splitting its {cells:N0} cells; "
            + $"peak so far {self.PeakWorkingSet64 / 1e6:0} MB");
    }
}
