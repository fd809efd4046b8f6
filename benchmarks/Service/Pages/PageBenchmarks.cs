namespace Ogive.Service.Benchmarks.Pages;

internal static class PageBenchmarks
{
    public static IEnumerable<Benchmark> All =>
    [
        new("ranking-page", "The console's ranking page on 100,000 products, beside 1,000", RankingPage.RunAsync),
        new("import-memory", "Peak memory of `ogive ratings import` on 10,000,000 rows, beside 1,000,000", ImportMemory.RunAsync),
        new("file-reading", "Reading ratings and responses, beside splitting the same lines", FileReading.SpeedAsync),
        new("file-refusals", "Refusing an over-long line, a too-wide table and a bomb, beside reading a small file", FileReading.RefusalsAsync),
    ];
}
