namespace Ogive.Service.Benchmarks.Sessions;

internal static class SessionBenchmarks
{
    public static IEnumerable<Benchmark> All =>
    [
        new("answers", "Durable answers to adaptive sessions on PostgreSQL, beside a bare one-row commit", () => Answering.RunAsync(Store.Postgres)),
        new("answers-sqlite", "The same on SQLite", () => Answering.RunAsync(Store.Sqlite)),
    ];
}
