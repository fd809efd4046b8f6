using System.Diagnostics;
using Ogive.Estimation.Adaptive;
using Ogive.Estimation.Items;
using Ogive.Estimation.Scoring;
using Ogive.Files;
using Ogive.Files.Banks;

namespace Ogive.Estimation.Benchmarks.Adaptive;

/// <summary>Times whole simulated tests on one thread, so a step also bears its share of starting the session and drawing the answer.</summary>
internal static class StepBenchmark
{
    private const int Length = 30;
    private const int Examinees = 2_000;
    private const int Rounds = 5;

    /// <summary>Long enough for the runtime to compile the hot paths in their final form.</summary>
    private static readonly TimeSpan WarmUp = TimeSpan.FromSeconds(0.7);

    public static async Task RunAsync()
    {
        var path = Benchmark.ReferenceFile("cat/bank150.csv");
        if (!File.Exists(path))
        {
            throw new FileNotFoundException($"Needs {path}.");
        }

        using var file = InputFile.Open(path, new ReadOptions());
        var bank = BankFile.Read(file);
        Console.WriteLine($"Microseconds to a step, in tests of {Length} from {bank.Count} items.");
        Console.WriteLine($"{"Selection",-18}{"Estimator",-11}{"Ogive",8}{"catR",9}{"Ratio",8}");
        foreach (var estimator in Enum.GetValues<Estimator>())
        {
            var peer = await CatR.MicrosecondsPerStepAsync(path, estimator, Length);
            Report(bank, ItemSelection.MaxInfo, estimator, peer);
        }

        foreach (var selection in Enum.GetValues<ItemSelection>().Except([ItemSelection.MaxInfo]))
        {
            Report(bank, selection, Estimator.Ml, peer: null);
        }
    }

    private static void Report(ItemBank bank, ItemSelection selection, Estimator estimator, double? peer)
    {
        var test = new AdaptiveTest(bank, new() { Selection = selection, Estimator = estimator, Stop = new() { MaxLength = Length } });
        for (var warming = Stopwatch.StartNew(); warming.Elapsed < WarmUp;)
        {
            MicrosecondsPerStep(test);
        }

        var median = Enumerable.Range(0, Rounds).Select(_ => MicrosecondsPerStep(test)).Order().ElementAt(Rounds / 2);
        Console.WriteLine($"{selection,-18}{estimator,-11}{median,8:0.00}{peer,9:0}{(peer is null ? "" : $"1/{peer / median:0}"),8}");
    }

    private static double MicrosecondsPerStep(AdaptiveTest test)
    {
        var clock = Stopwatch.StartNew();
        var report = new Simulation { Examinees = Examinees, MaxThreads = 1 }.Run(test);
        return clock.Elapsed.TotalMicroseconds / (Examinees * report.Recovery.MeanLength);
    }
}
