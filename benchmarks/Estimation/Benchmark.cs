namespace Ogive.Estimation.Benchmarks;

/// <summary>One measurement, which prints each of its figures beside a baseline from the same run.</summary>
public sealed record Benchmark(string Name, string Summary, Func<Task> RunAsync)
{
    /// <summary>The path of a file under <c>../shared/data</c>, seen from the root of the checkout.</summary>
    public static string ReferenceFile(string relativePath) => Path.Combine("..", "shared", "data", relativePath);

    /// <summary>Runs the benchmarks that are named, or all of them, and returns the exit code.</summary>
    public static async Task<int> RunNamedAsync(IReadOnlyList<Benchmark> all, string[] names)
    {
        if (names.Except(all.Select(benchmark => benchmark.Name)).Any())
        {
            Console.Error.WriteLine("Name any of these, or none to run them all:");
            foreach (var benchmark in all)
            {
                Console.Error.WriteLine($"  {benchmark.Name,-22}{benchmark.Summary}");
            }

            return 2;
        }

        foreach (var benchmark in all.Where(benchmark => names.Length == 0 || names.Contains(benchmark.Name)))
        {
            Console.WriteLine($"\n== {benchmark.Name}: {benchmark.Summary}");
            try
            {
                await benchmark.RunAsync();
            }
            catch (IOException missing) when (missing is FileNotFoundException or DirectoryNotFoundException)
            {
                Console.WriteLine($"Skipped. {missing.Message}");
            }
        }

        return 0;
    }
}
