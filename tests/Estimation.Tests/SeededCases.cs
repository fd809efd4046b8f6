using CsCheck;

namespace Ogive.Estimation.Tests;

internal static class SeededCases
{
    /// <summary>Checks the same cases in every run. They are drawn as one array, since a seed fixes only CsCheck's first draw.</summary>
    public static void ForEach<T>(this Gen<T> cases, int count, Action<T> check) =>
        cases.Array[count].Sample(all => Assert.All(all, check), seed: "0002tXP34JM1", iter: 1, threads: 1);
}
