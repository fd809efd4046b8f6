using Ogive.Service.Benchmarks.Pages;
using Ogive.Service.Benchmarks.Platform;
using Ogive.Service.Benchmarks.Ratings;
using Ogive.Service.Benchmarks.Sessions;

return await Benchmark.RunNamedAsync(
    [.. EstimationBenchmarks.All, .. RatingBenchmarks.All, .. SessionBenchmarks.All, .. PageBenchmarks.All, .. PlatformBenchmarks.All], args);
