namespace Ogive.Service.Benchmarks.Sessions;

internal static class SessionBenchmarks
{
    public static IEnumerable<Benchmark> All =>
    [
        new("answers", "Durable session answers on PostgreSQL, beside a bare commit", () => Answering.RunAsync(Store.Postgres)),
        new("answers-sqlite", "The same on SQLite", () => Answering.RunAsync(Store.Sqlite)),
    ];
}
